import {
  BUY,
  SELL,
  type InstrumentState,
  type ShownOrder,
  type StoredLevel,
  type Summary,
} from '@parkett/feed';
import { NO_PRICE, parsePrice, parseSignedPrice, type Phase } from '@parkett/schema';
import { EOBI } from '@parkett/t7';
import type { EobiMessage, EobiValues } from './channel.js';

// The feed's states and figures in EOBI's codes.

/** Of orders, in a field of 16 bits. */
export const MAX_COUNT = 0xfffe;
const MARKET_ORDER = 1;
const SECURITY = { active: 1, knockedOut: 6, suspended: 9, knockedOutAndSuspended: 12 };
const EXTENDED = 10;
/** By the code of the side with the surplus. */
const IMBALANCES = [7, 8];
const SESSIONS = { pre: 1, trading: 3, closing: 4, post: 5, quiescent: 7 };
const SESSION_STATUSES = { open: 2, closed: 3 };
const DAY = 1;
const ON_BOOK = 0;
const TRADE_VOLUME = 66;
const STATISTICS = { last: 2, open: 4, close: 5, high: 7, low: 8, previousClose: 101 } as const;

interface PhaseCodes {
  /** SecurityTradingStatus */
  status: number;
  /** TradingSessionSubID. A phase with none leaves the product's state as it is. */
  session?: number;
  /** The MatchSubType of the trades that end it. */
  auction?: number;
}

export const PHASE_CODES: Record<Phase, PhaseCodes> = {
  'pre-trading': { status: 202, session: SESSIONS.pre },
  'opening-auction': { status: 204, session: SESSIONS.trading, auction: 1 },
  continuous: { status: 203, session: SESSIONS.trading },
  'intraday-auction': { status: 206, session: SESSIONS.trading, auction: 3 },
  'between-auctions': { status: 202, session: SESSIONS.trading },
  'volatility-interruption': { status: 208, auction: 4 },
  'extended-interruption': { status: 208, auction: 4 },
  'closing-auction': { status: 210, session: SESSIONS.closing, auction: 2 },
  'trade-at-close': { status: 217, session: SESSIONS.closing },
  'post-trading': { status: 202, session: SESSIONS.post },
  closed: { status: 200, session: SESSIONS.quiescent },
  halted: { status: 2 },
  suspended: { status: 201 },
  'ipo-auction': { status: 212, session: SESSIONS.trading, auction: 5 },
  'pre-call': { status: 214, session: SESSIONS.trading },
  call: { status: 215, session: SESSIONS.trading },
  freeze: { status: 216, session: SESSIONS.trading },
  'pre-auction': { status: 218, session: SESSIONS.trading },
  'mini-auction': { status: 219, session: SESSIONS.trading, auction: 6 },
  'sponsor-balancing': { status: 207 },
  'market-balancing': { status: 207 },
};

export function showSession(session: number = SESSIONS.trading): EobiValues {
  return {
    TradingSessionID: DAY,
    TradingSessionSubID: session,
    TradSesStatus: session === SESSIONS.quiescent ? SESSION_STATUSES.closed : SESSION_STATUSES.open,
    MarketCondition: 0,
    FastMarketIndicator: 0,
  };
}

export function showPhase({ phase: { phase, range, knockedOut } }: InstrumentState): EobiValues {
  const ifSuspended = knockedOut ? SECURITY.knockedOutAndSuspended : SECURITY.suspended;
  const otherwise = knockedOut ? SECURITY.knockedOut : SECURITY.active;
  return {
    SecurityStatus: phase === 'suspended' ? ifSuspended : otherwise,
    SecurityTradingStatus: PHASE_CODES[phase].status,
    SecurityTradingEvent: phase === 'extended-interruption' ? EXTENDED : undefined,
    MarketCondition: 0,
    FastMarketIndicator: 0,
    HighPx: range && parsePrice(range.high),
    LowPx: range && parsePrice(range.low),
  };
}

const ordTypeOf = (price: number | undefined): number | undefined =>
  price === NO_PRICE ? MARKET_ORDER : undefined;

export function showOrder({ id, side, price, quantity, priority }: ShownOrder): EobiValues {
  return {
    // The first release published no priority. Its ids are unique too, and in the same order.
    TrdRegTSTimePriority: priority || id,
    DisplayQty: quantity,
    Side: side + 1,
    OrdType: ordTypeOf(price),
    Price: price,
  };
}

/** What shows of a book that is not open order by order, or of an open one in a call. */
export function showSummary({ phase }: InstrumentState, summary: Summary): EobiMessage {
  const [bid, ask, auction] = [summary[BUY], summary[SELL], summary[2]];
  if (auction) {
    const [LastPx, LastQty, ImbalanceQty, side] = auction;
    return [
      EOBI.AuctionClearingPrice,
      { LastPx, LastQty, ImbalanceQty, SecurityTradingStatus: IMBALANCES[side] },
    ];
  }
  const countOf = (level: StoredLevel | null): number | undefined =>
    level?.[2] ? Math.min(level[2], MAX_COUNT) : undefined;
  const isCall = phase.book === 'call' || phase.book === 'orders' || phase.book === 'none';
  return [
    isCall ? EOBI.AuctionBBO : EOBI.TopOfBook,
    {
      BidPx: bid?.[0],
      BidSize: bid?.[1],
      BidOrdType: ordTypeOf(bid?.[0]),
      NumberOfBuyOrders: countOf(bid),
    },
    {
      OfferPx: ask?.[0],
      OfferSize: ask?.[1],
      OfferOrdType: ordTypeOf(ask?.[0]),
      NumberOfSellOrders: countOf(ask),
    },
  ];
}

/** Those that a reversal's message has room for. */
export function showCorrected(state: InstrumentState): EobiValues[] {
  return showStatistics(state).filter(
    ({ MDEntryType }) => MDEntryType !== STATISTICS.previousClose && MDEntryType !== TRADE_VOLUME,
  );
}

export function showStatistics(state: InstrumentState): EobiValues[] {
  const statistics = state.statistics();
  const prices = Object.entries(STATISTICS).flatMap(([name, MDEntryType]) => {
    const price = statistics[name as keyof typeof STATISTICS];
    return price === null
      ? []
      : { MDEntryType, MDEntryPx: parseSignedPrice(price), MDOriginType: ON_BOOK };
  });
  if (statistics.volume === 0) return prices;
  return [
    ...prices,
    { MDEntryType: TRADE_VOLUME, MDEntrySize: statistics.volume, MDOriginType: ON_BOOK },
  ];
}
