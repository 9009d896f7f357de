export * from './cursor.js';
export * from './messages.js';
export type * from './status.js';
export { checkShape } from './message-shape.js';
export * from './traffic.js';
export * from './idempotency.js';
export { decodeAscii } from './ascii.js';
export * from './record-messages.js';
export * from '../generated/session-records.js';
