import { DamagedError } from '@parkett/log';
import {
  PLAIN_TERMS,
  withTerms,
  type CancelledEvent,
  type MarketEvent,
  type OrderRef,
  type OrderStateEvent,
  type RejectedEvent,
  type RejectReason,
  type TradeEvent,
} from '@parkett/schema';
import {
  CANCEL_REASONS,
  CONDITIONS,
  ENTRY_TYPES,
  nameOf,
  readJson,
  readPrice,
  readTerms,
  SIDES,
  TRADE_KINDS,
} from './values.js';

const AS_JSON = 0;
/** The kinds 1 to 4. */
const ORDER_STATES = ['accepted', 'modified', 'triggered', 'restated'] as const;
const CANCELLED = 5;
const TRADE = 6;
const REJECTED = 7;

type StoredRef = [
  id: string,
  /** A member's first user has the member's id. */
  owner: string | [member: string, user: string],
  orderId: number,
  onlySession: number,
  remaining: number,
];

function readRef(stored: unknown): OrderRef {
  const [id, owner, orderId, onlySession, remaining] = stored as StoredRef;
  const [member, user] = typeof owner === 'string' ? [owner, owner] : owner;
  return { id, member, user, orderId, onlySession, remaining };
}

function readOrderState(stored: readonly unknown[]): OrderStateEvent {
  const event = nameOf(ORDER_STATES, stored[0]);
  if (event === undefined) {
    throw new DamagedError('an event in format 1', `is of unknown kind ${String(stored[0])}`);
  }
  return {
    event,
    instrument: stored[1] as string,
    ...readRef(stored.slice(2)),
    side: nameOf(SIDES, stored[7])!,
    price: readPrice(stored[8]),
    type: nameOf(ENTRY_TYPES, stored[9])!,
    executed: stored[10] as number,
    condition: nameOf(CONDITIONS, stored[11]),
    terms: readTerms(stored[12]),
  };
}

function readCancelled(stored: readonly unknown[]): CancelledEvent {
  return {
    event: 'cancelled',
    instrument: stored[1] as string,
    ...readRef(stored.slice(2)),
    side: nameOf(SIDES, stored[7])!,
    price: readPrice(stored[8]),
    quantity: stored[9] as number,
    reason: nameOf(CANCEL_REASONS, stored[10])!,
  };
}

function readTrade(stored: readonly unknown[]): TradeEvent {
  return {
    event: 'trade',
    instrument: stored[1] as string,
    tradeId: stored[2] as number,
    price: stored[3] as number,
    quantity: stored[4] as number,
    kind: nameOf(TRADE_KINDS, stored[5])!,
    aggressor: nameOf(SIDES, stored[6]),
    buy: readRef(stored[7]),
    sell: readRef(stored[8]),
    settlementDate: stored[9] as string,
  };
}

function readRejected(stored: readonly unknown[]): RejectedEvent {
  return {
    event: 'rejected',
    instrument: (stored[1] as string | null) ?? undefined,
    id: (stored[2] as string | null) ?? undefined,
    member: (stored[3] as string | null) ?? undefined,
    reason: stored[4] as RejectReason,
    message: stored[5] as string,
  };
}

function readRare(text: unknown): MarketEvent {
  const event = readJson<MarketEvent>(text);
  return 'terms' in event ? { ...event, terms: withTerms(PLAIN_TERMS, event.terms!) } : event;
}

/** Today's event for one that format 1 stored. */
export function readEvent(stored: readonly unknown[]): MarketEvent {
  switch (stored[0]) {
    case AS_JSON:
      return readRare(stored[1]);
    case CANCELLED:
      return readCancelled(stored);
    case TRADE:
      return readTrade(stored);
    case REJECTED:
      return readRejected(stored);
    default:
      return readOrderState(stored);
  }
}
