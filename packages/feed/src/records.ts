import type { Side } from '@parkett/schema';
import type { FeedInstrument, FeedPhase, FeedRequest } from './wire/data.js';

export const BUY = 0;
export const SELL = 1;
export const NO_SIDE = 2;

export function sideCode(side: Side | undefined): number {
  if (side === undefined) return NO_SIDE;
  return side === 'buy' ? BUY : SELL;
}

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

/** The public records that are packed. Each names its instrument by number, and the first defines it. */
export type PublicNews =
  | [kind: 'definition', instrument: number, definition: FeedInstrument]
  /** It takes all orders and the summary out of view. */
  | [kind: 'phase', instrument: number, phase: FeedPhase]
  | [kind: 'summary', instrument: number, summary: Summary]
  /** The best prices that pairs of orders in other books make. */
  | [kind: 'synthetic', instrument: number, prices: Readonly<StoredQuote>]
  /** The instrument goes on in the feed of partition `log`. */
  | [kind: 'departure', instrument: number, route: { move: number; log: string }]
  /** It comes from there. All but its history is told afresh. */
  | [kind: 'arrival', instrument: number, route: { move: number; log: string; id: string }]
  /** A trading day begins. */
  | [kind: 'day', instrument: number, date: string]
  | [kind: 'request', instrument: number, request: FeedRequest]
  /** A trade on the book is taken back. */
  | [
      kind: 'reversal',
      instrument: number,
      trade: [tradeId: number, price: number, quantity: number, kind: number],
    ];
