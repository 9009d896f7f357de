import { NO_PRICE, type CancelReason } from '@parkett/schema';
import { matchIdOf, SIDE_CODES } from '@parkett/t7';
import { clientIdIn, firmOf, sessionIdOf, toOrderId, traderOf } from '../ids.js';
import type { EtiValues } from '../request.js';
import { isWaitingStop, ordTypeOf, showTerms } from '../terms.js';
import { listingAt, type Audience } from './channel.js';
import type { Fill, OrderNews } from './order-news.js';

/** The values of ExecRestatementReason. */
export const REASONS = {
  restated: 1,
  accepted: 101,
  modified: 102,
  cancelled: 103,
  ioc: 105,
  fok: 107,
  filled: 108,
  triggered: 172,
  boc: 212,
  'stop-moved': 213,
  pendingNew: 138,
  pendingReplace: 139,
  pendingCancel: 197,
} as const;

const CANCEL_CODES: Partial<Record<CancelReason, number>> = {
  expired: 148,
  auction: 122,
  halted: 122,
  suspended: 122,
  'corporate-action': 0,
  'subscription-right': 294,
  stopped: 261,
};
const EXEC_TYPES = {
  accepted: '0',
  modified: '5',
  triggered: 'L',
  restated: 'D',
  'stop-moved': 'D',
  cancelled: '4',
  filled: 'F',
};
const SELF_MATCH = 100;
const MAX_FILL_EXEC_ID = 2 ** 31 - 1;

export function cancelCodeOf(reason: CancelReason | undefined): number {
  return CANCEL_CODES[reason!] ?? REASONS.cancelled;
}

function ordStatusOf({ remaining, executed, cancelled }: OrderNews): string {
  if (remaining > 0) return executed > 0 ? '1' : '0';
  return cancelled > 0 ? '4' : '2';
}

function execTypeOf(news: OrderNews): string {
  if (news.fills.length > 0) return EXEC_TYPES.filled;
  if (news.remaining === 0) return EXEC_TYPES.cancelled;
  return EXEC_TYPES[news.what === 'cancelled' ? 'modified' : news.what];
}

function reasonOf({ what, reason, remaining }: OrderNews): number {
  if (what === 'cancelled' && remaining > 0) return REASONS.modified;
  return reason === 'ioc' && what !== 'triggered' ? REASONS.ioc : REASONS[what];
}

/** What every message about an order has. */
export function showOrder(audience: Audience, news: OrderNews, timeUs: number): EtiValues {
  const { securityId, marketSegmentId } = listingAt(audience, news.instrument);
  const { terms, remaining, priority } = news;
  const hasStop = terms.stopPrice !== NO_PRICE;
  return {
    OrderID: toOrderId(news.instrument, news.orderId),
    ClOrdID: clientIdIn(news.id),
    SecurityID: securityId,
    MarketSegmentID: marketSegmentId,
    ExecID: timeUs,
    TrdRegTSEntryTime: priority,
    TrdRegTSTimePriority: priority,
    LeavesQty: remaining,
    CumQty: news.executed,
    CxlQty: news.cancelled,
    DisplayQty: terms.peak > 0 ? Math.min(terms.peak, remaining) : undefined,
    StopPx: hasStop ? terms.stopPrice : undefined,
    OrderIDSfx: 1 + (terms.revision ?? 0),
    Side: SIDE_CODES[news.side],
    OrdStatus: ordStatusOf(news),
    ExecType: execTypeOf(news),
    ExecRestatementReason: reasonOf(news),
    CrossedIndicator: Number(news.selfMatched > 0),
    Triggered: Number(hasStop && !isWaitingStop(news.type) && news.type !== 'oco'),
    TransactionDelayIndicator: 0,
  };
}

export function showOwner({ gateway }: Audience, { member, user, session }: OrderNews): EtiValues {
  const { names } = gateway.control.state;
  const named = names.user(user)!;
  return {
    PartyIDExecutingUnit: member,
    PartyIDSessionID: sessionIdOf(session),
    PartyIDExecutingTrader: user,
    PartyExecutingFirm: firmOf(names, named.member),
    PartyExecutingTrader: traderOf(names, named.member, named.user),
  };
}

/** The rest of the order, for those who have not seen its request. */
export function showWhole(audience: Audience, news: OrderNews): EtiValues {
  return {
    ...showTerms(news.terms, news.condition),
    ...showOwner(audience, news),
    Price: news.price,
    OrdType: ordTypeOf(news.type, news.price),
    OrderQty: news.executed + news.remaining + news.cancelled,
  };
}

/** Tells the two sides of a trade apart. */
export function execIdOf(tradeId: number, side: 'buy' | 'sell'): number {
  return (2 * tradeId + SIDE_CODES[side] - 2) % MAX_FILL_EXEC_ID;
}

/** 1 is added liquidity, 2 removed, and 4 an auction. */
export function liquidityOf({ aggressor, kind }: Fill, side: 'buy' | 'sell'): number {
  if (kind === 'auction') return 4;
  return aggressor === side ? 2 : 1;
}

export function matchTypeOf(fill: Fill, side: 'buy' | 'sell'): number {
  if (fill.kind === 'midpoint') return 12;
  return { 1: 11, 2: 4, 4: 7 }[liquidityOf(fill, side)]!;
}

export function showFills(news: OrderNews, fills: readonly Fill[], isLast: boolean): EtiValues {
  const { side, selfMatched, what } = news;
  const FillsGrp = fills.map((fill) => ({
    FillPx: fill.price,
    FillQty: fill.quantity,
    FillMatchID: matchIdOf(fill.tradeId),
    FillExecID: execIdOf(fill.tradeId, side),
    FillLiquidityInd: what === 'triggered' ? 5 : liquidityOf(fill, side),
  }));
  const prevented = {
    OrderEventQty: selfMatched,
    OrderEventMatchID: 0,
    OrderEventReason: SELF_MATCH,
  };
  return {
    LastFragment: Number(isLast),
    MatchType: fills[0] && matchTypeOf(fills[0], side),
    groups: { FillsGrp, OrderEventGrp: isLast && selfMatched > 0 ? [prevented] : [] },
  };
}
