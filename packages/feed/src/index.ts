export * from './client/feed-client.js';
export * from './client/local-books.js';
export * from './client/transport.js';
export * from './wire/data.js';
export type * from './wire/http.js';
export * from './wire/messages.js';

export * from './generated/public-records.js';
export * from './records.js';
export { KEPT_CANDLES, presentBar } from './state/candles.js';
export { Changes } from './state/changes.js';
export { InstrumentState } from './state/instrument-state.js';
export type { ShownOrder } from './state/shown-orders.js';
export {
  arrivalInFeed,
  PublicState,
  type History,
  type PublicListener,
} from './state/public-state.js';
export { KEPT_TRADES, presentBookTrade, type BookTrade } from './state/trades.js';
