export { putBlock } from '../encoding/block-cache.js';
export * from '../encoding/halves.js';
export * from '../encoding/names.js';
export * from '../encoding/packed.js';
export * from '../encoding/record.js';
export * from '../encoding/stored-values.js';
export * from '../encoding/text.js';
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
export * from './commands.js';
export * from './event-output.js';
export * from './notes.js';
export * from './output.js';
export { isAnswer, readEvent, strategyPartOf } from './read-event.js';
export { markAnswer, writeEvent } from './write-event.js';
