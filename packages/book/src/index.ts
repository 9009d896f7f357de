export { BookSide } from './book-side.js';
export { IdTable, type Identified } from './id-table.js';
export { Ladder, type Direction } from './ladder.js';
export { reduce, type Level, type Queued } from './level.js';
export { SpanIndex, type Span } from './span-index.js';
export { Ticket } from './ticket.js';
