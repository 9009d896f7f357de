import type { Phase } from '@parkett/schema';
import type {
  Candle,
  CandleInterval,
  FeedAuction,
  FeedBest,
  FeedInstrument,
  FeedLevels,
  FeedPhase,
  FeedQuote,
  FeedStatistics,
  FeedTrade,
} from './data.js';

// The bodies of the HTTP routes. They need no token. A failure is `{reason, message}`.
// `GET /v1/orders/ID`, `/best/ID`, `/phase/ID`, `/auction/ID`, `/quote/ID`, `/requests/ID` and
// `/statistics/ID` give the `data` of that channel's snapshot.

/** `GET /v1/books/ID?depth=10` */
export interface BookBody extends FeedLevels {
  phase: Phase;
  auction?: FeedAuction;
  quote?: FeedQuote;
  range?: FeedPhase['range'];
}

/** `GET /v1/instruments/ID` */
export interface InstrumentBody
  extends
    FeedInstrument,
    FeedBest,
    Pick<FeedStatistics, 'last' | 'previousClose' | 'referencePrice' | 'volume'> {
  phase: Phase;
}

/** `GET /v1/instruments?search=TEXT&phase=A,B&limit=100&after=ID`, in the order of ids. */
export interface InstrumentsBody {
  instruments: InstrumentBody[];
  /** How many match, on all pages. */
  total: number;
  /** The `after` that gives the next page, if there is one. */
  next?: string;
}

/** `GET /v1/trades/ID?limit=100`: the latest, oldest first. */
export interface TradesBody {
  trades: FeedTrade[];
}

/** `GET /v1/candles/ID?interval=1m&limit=500`: the latest, oldest first. */
export interface CandlesBody {
  interval: CandleInterval;
  candles: Candle[];
}
