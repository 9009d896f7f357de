export { DeskMachine } from './desk-machine.js';
export { deskRole } from './desk-role.js';
export {
  askPrices,
  askSize,
  checkMinimum,
  checkRange,
  checkSize,
  readPrices,
  valueAbove,
  type Size,
} from './off-book/checks.js';
export { Directory, OPERATOR, type Trader } from './off-book/directory.js';
export { OffBookDesk, type Deal, type Dealer, type Replies } from './off-book/off-book-desk.js';
export { compareRefs, listKey, listKeysOf, RefLists } from './off-book/ref-lists.js';
export {
  MAX_OPEN_PER_MEMBER,
  overtaken,
  takesPart,
  type Finished,
  type Workflow,
} from './off-book/register.js';
