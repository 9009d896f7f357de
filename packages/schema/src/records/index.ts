export * from '../generated/entry-records.js';
export * from '../generated/event-records.js';
export {
  changedTerms,
  getTerms,
  PLAIN_TERMS,
  withTerms,
  type OrderTerms,
  type TermValues,
} from '../generated/terms.js';
export { putBlock } from './block-cache.js';
export * from './commands.js';
export * from './halves.js';
export * from './names.js';
export * from './output.js';
export * from './packed.js';
export { isAnswer, readEvent } from './read-event.js';
export * from './record.js';
export * from './stored-values.js';
export * from './text.js';
export { markAnswer, writeEvent } from './write-event.js';
export * from './event-output.js';
