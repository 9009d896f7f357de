import type { Leg, ModelName, Phase, PublicAuction, Side, TradeKind } from '@parkett/schema';

// What the public sees. Prices and amounts are decimal text, and times are ISO 8601 in UTC.

/** An order's visible part. A market order's `price` is null. */
export interface FeedOrder {
  /** Counts up in the instrument with no gaps, and has nothing to do with the owner's `orderId`. */
  id: number;
  price: string | null;
  quantity: number;
}

/** Both sides in priority order. They are empty unless the book is open. */
export interface FeedOrders {
  bids: FeedOrder[];
  asks: FeedOrder[];
}

export type OrderChange =
  /**
   * `add` goes to the back of its level, and the others keep their place. `quantity` is what is
   * visible afterwards: with 0 the order is gone. `execute` is by a trade, `reduce` by anything else.
   */
  | ({ action: 'add' | 'reduce' | 'execute'; time: string; side: Side } & FeedOrder)
  /** The book has closed, or is about to be listed afresh. */
  | { action: 'clear'; time: string };

export interface FeedLevel {
  price: string | null;
  quantity: number;
  /** Null where the phase does not disclose the number, as in a call. */
  orders: number | null;
}

/** Both sides, best first. Market orders come before all limits. */
export interface FeedLevels {
  bids: FeedLevel[];
  asks: FeedLevel[];
}

/** A level as it is now. With `quantity` 0 it is gone, or has left the depth that was asked for. */
export interface LevelChange extends FeedLevel {
  side: Side;
}

/** The best limits. */
export interface FeedBest {
  bid: FeedLevel | null;
  ask: FeedLevel | null;
  /** The best that pairs of orders in other books offer here. Absent while they offer nothing. */
  synthetic?: { bid: FeedOffer | null; ask: FeedOffer | null };
}

export interface FeedOffer {
  price: string;
  quantity: number;
}

/** How much of the book a phase shows. */
export type BookView =
  /** Each order, and so each level. */
  | 'orders'
  /** The best level of each side. */
  | 'best'
  /** The best limits, unless the book is executable. */
  | 'call'
  /** The quote of the issuer or specialist, as one level a side. */
  | 'quote'
  /** The volume that takes part in Trade-at-Close, at the closing price. */
  | 'closing-price'
  | 'none';

export interface FeedPhase {
  phase: Phase;
  book: BookView;
  /** The price range of an IPO auction. */
  range?: { low: string; high: string };
  /** After a knock-out, members can only sell. */
  knockedOut?: true;
  /** With pro-rata, each level shows as one order, and no count of orders is given. */
  levelsOnly?: true;
  /** The instrument has been taken off the lists. */
  delisted?: true;
}

/** The quote of an issuer or specialist. A side's quantity may be 0, and after a knock-out it has no ask. */
export interface FeedQuote {
  bid: { price: string; quantity: number };
  ask: { price: string; quantity: number } | null;
}

/** What the call would give if it ended now. In market balancing, the surplus that is on offer. */
export type FeedAuction = PublicAuction;

export interface FeedTrade {
  /** A reversal repeats the trade that it takes back, with the time of the reversal. */
  event: 'trade' | 'trade-reversed';
  time: string;
  tradeId: string;
  price: string;
  quantity: number;
  kind: TradeKind;
  aggressor?: Side;
}

export type FeedRequest =
  | { event: 'cross-request'; time: string; quantity: number; from: string; until: string }
  | { event: 'quote-request'; time: string; side?: Side; quantity?: number };

/** Of the trades on the book in the present trading day. Prices are null until there is one. */
export interface FeedStatistics {
  /** The date on which the trading day began. Null before the instrument's first. */
  day: string | null;
  open: string | null;
  high: string | null;
  low: string | null;
  last: string | null;
  /** The price of the closing auction. */
  close: string | null;
  /** The reference price at the start of the day. */
  previousClose: string | null;
  referencePrice: string | null;
  volume: number;
  turnover: string;
  averagePrice: string | null;
  trades: number;
}

export const CANDLE_INTERVALS = ['5s', '1m', '5m', '1h', '1d'] as const;
export type CandleInterval = (typeof CANDLE_INTERVALS)[number];

/** An interval with no trade has no candle. One that reversals have emptied is sent with `trades` 0. */
export interface Candle {
  /** The start of its interval. */
  time: string;
  open: string;
  high: string;
  low: string;
  close: string;
  volume: number;
  trades: number;
}

/** An instrument's static data. It names no member, and no price range. */
export interface FeedInstrument {
  id: string;
  mnemonic?: string;
  name?: string;
  product: string;
  /** Its ids in ETI and EOBI. One that the first release listed has them from its next definition. */
  securityId?: number;
  marketSegmentId?: number;
  currency: string;
  model: ModelName;
  quotation: 'unit' | 'percent';
  lot: number;
  minimumQuantity: number;
  /** Either one `tick`, or `ticks` as `[below, tick]` rows whose last `below` is null. */
  tick?: string;
  ticks?: [below: string | null, tick: string][];
  settlementDays: number;
  schedule?: string;
  multiplier?: string;
  lastTradingDay?: string;
  /** Of a strategy. */
  legs?: Leg[];
}
