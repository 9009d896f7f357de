/**
 * The stored form of the public events: one flat list, in which each code is followed by its
 * fields. A matcher writes one for nearly each command, and so allocates nothing for it. Prices are
 * millionths, or `NO_PRICE`. A side is 0 for buy, 1 for sell and 2 for none.
 */
export type PublicRecords = unknown[];

/** `timeMs` of the records that follow. */
export const TIME = 0;
/** `id` of the instrument that the following records are about. */
export const INSTRUMENT = 1;
/** `id, side, price, quantity` */
export const ADD = 2;
/** `id, quantity` that is left */
export const REDUCE = 3;
/** `id, quantity` that is left */
export const EXECUTE = 4;
/** `tradeId, price, quantity, kind, aggressor` */
export const TRADE = 5;
/** `price` */
export const REFERENCE = 6;
/** `phase`, a `FeedPhase` in JSON. It takes all orders and the summary out of view. */
export const PHASE = 7;
/** `summary` */
export const SUMMARY = 8;
/** `definition`, a `FeedInstrument` in JSON */
export const DEFINITION = 9;
/** `date` on which a trading day begins */
export const DAY = 10;
/** `request`, a `FeedRequest` in JSON */
export const REQUEST = 11;
/** `tradeId, price, quantity, kind` of a trade on the book that is taken back */
export const REVERSAL = 12;

export const BUY = 0;
export const SELL = 1;
export const NO_SIDE = 2;

/** `orders` is 0 if the phase does not disclose it. */
export type StoredLevel = [price: number, quantity: number, orders: number];
export type StoredAuction = [price: number, quantity: number, surplus: number, side: number];
export type StoredQuote = [bid: number, bidQuantity: number, ask: number, askQuantity: number];

/** What shows of a book that is not open order by order. */
export type Summary = [
  bid: StoredLevel | null,
  ask: StoredLevel | null,
  auction: StoredAuction | null,
  quote: StoredQuote | null,
];

export const NO_SUMMARY: Summary = [null, null, null, null];
