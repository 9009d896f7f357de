export { instrumentFor, readFlow, type Recording } from './flow.js';
export { MAKER, TAKER, type Replayed } from './recorded-book.js';
