import { decodeTerms, encodeTerms } from '../commands/terms.js';
import { PLAIN_TERMS } from '../generated/terms.js';
import type { RejectReason } from '../refusal.js';
import { codeOf, nameOf } from '../stored-names.js';
import { CANCEL_REASONS, CONDITIONS, ENTRY_TYPES, SIDES, TRADE_KINDS } from '../vocabulary.js';
import type {
  CancelledEvent,
  MarketEvent,
  OrderRef,
  OrderStateEvent,
  TradeEvent,
} from './types.js';

// As with commands, the frequent events are stored by position and the rare ones as JSON text.
// Each kind spells out the fields of its order, since every event passes through here and a spread
// would allocate a second object.

const OTHER = 0;
/** The kinds 1 to 4. */
const ORDER_STATES = ['accepted', 'modified', 'triggered', 'restated'] as const;
const CANCELLED = 5;
const TRADE = 6;
const REJECTED = 7;

type StoredOwner = string | [member: string, user: string];

/** Most orders are those of a member's first user, whose id then takes no room. */
function encodeOwner({ member, user }: OrderRef): StoredOwner {
  return user === member ? member : [member, user];
}

function memberOf(owner: unknown): string {
  return typeof owner === 'string' ? owner : (owner as string[])[0]!;
}

function userOf(owner: unknown): string {
  return typeof owner === 'string' ? owner : (owner as string[])[1]!;
}

function encodeOrderState(event: OrderStateEvent): unknown[] {
  const stored: unknown[] = [
    codeOf(ORDER_STATES, event.event),
    event.instrument,
    event.id,
    encodeOwner(event),
    event.orderId,
    event.onlySession,
    event.remaining,
    codeOf(SIDES, event.side),
    event.price,
    codeOf(ENTRY_TYPES, event.type),
    event.executed,
    codeOf(CONDITIONS, event.condition),
  ];
  if (event.terms !== PLAIN_TERMS) stored.push(encodeTerms(event.terms));
  return stored;
}

function decodeOrderState(stored: readonly unknown[]): OrderStateEvent {
  const event = nameOf(ORDER_STATES, stored[0]);
  if (!event) throw new Error(`stored event of unknown kind ${String(stored[0])}`);
  return {
    event,
    instrument: stored[1] as string,
    id: stored[2] as string,
    member: memberOf(stored[3]),
    user: userOf(stored[3]),
    orderId: stored[4] as number,
    onlySession: stored[5] as number,
    remaining: stored[6] as number,
    side: nameOf(SIDES, stored[7])!,
    price: stored[8] as number,
    type: nameOf(ENTRY_TYPES, stored[9])!,
    executed: stored[10] as number,
    condition: nameOf(CONDITIONS, stored[11]),
    terms: stored.length > 12 ? decodeTerms(stored[12]) : PLAIN_TERMS,
  };
}

function encodeCancelled(event: CancelledEvent): unknown[] {
  return [
    CANCELLED,
    event.instrument,
    event.id,
    encodeOwner(event),
    event.orderId,
    event.onlySession,
    event.remaining,
    codeOf(SIDES, event.side),
    event.price,
    event.quantity,
    codeOf(CANCEL_REASONS, event.reason),
  ];
}

function decodeCancelled(stored: readonly unknown[]): CancelledEvent {
  return {
    event: 'cancelled',
    instrument: stored[1] as string,
    side: nameOf(SIDES, stored[7])!,
    id: stored[2] as string,
    member: memberOf(stored[3]),
    user: userOf(stored[3]),
    orderId: stored[4] as number,
    price: stored[8] as number,
    onlySession: stored[5] as number,
    remaining: stored[6] as number,
    quantity: stored[9] as number,
    reason: nameOf(CANCEL_REASONS, stored[10])!,
  };
}

function encodeRef(ref: OrderRef): unknown[] {
  return [ref.id, encodeOwner(ref), ref.orderId, ref.onlySession, ref.remaining];
}

function decodeRef(stored: unknown): OrderRef {
  const [id, owner, orderId, onlySession, remaining] = stored as [
    string,
    StoredOwner,
    number,
    number,
    number,
  ];
  return { id, member: memberOf(owner), user: userOf(owner), orderId, onlySession, remaining };
}

function encodeTrade(event: TradeEvent): unknown[] {
  return [
    TRADE,
    event.instrument,
    event.tradeId,
    event.price,
    event.quantity,
    codeOf(TRADE_KINDS, event.kind),
    codeOf(SIDES, event.aggressor),
    encodeRef(event.buy),
    encodeRef(event.sell),
    event.settlementDate,
  ];
}

function decodeTrade(stored: readonly unknown[]): TradeEvent {
  return {
    event: 'trade',
    instrument: stored[1] as string,
    tradeId: stored[2] as number,
    price: stored[3] as number,
    quantity: stored[4] as number,
    kind: nameOf(TRADE_KINDS, stored[5])!,
    aggressor: nameOf(SIDES, stored[6]),
    buy: decodeRef(stored[7]),
    sell: decodeRef(stored[8]),
    settlementDate: stored[9] as string,
  };
}

function asText(event: MarketEvent): unknown[] {
  return [OTHER, JSON.stringify(event)];
}

export function encodeEvent(event: MarketEvent): unknown[] {
  switch (event.event) {
    case 'accepted':
    case 'modified':
    case 'triggered':
    case 'restated':
      return event.heldId ? asText(event) : encodeOrderState(event);
    case 'cancelled':
      return event.heldId ? asText(event) : encodeCancelled(event);
    case 'trade':
      return event.offBook ? asText(event) : encodeTrade(event);
    case 'rejected':
      if (event.heldId) return asText(event);
      return [
        REJECTED,
        event.instrument ?? null,
        event.id ?? null,
        event.member ?? null,
        event.reason,
        event.message,
      ];
    default:
      return asText(event);
  }
}

/** Spares a reader who wants only trades the decoding of orders' events. */
export function isStoredTrade(stored: readonly unknown[]): boolean {
  return stored[0] === TRADE || (stored[0] === OTHER && decodeEvent(stored).event === 'trade');
}

/** The same for a reader who only counts them. */
export function glanceAtTrade(
  stored: readonly unknown[],
): Pick<TradeEvent, 'kind' | 'quantity'> | undefined {
  if (stored[0] === TRADE) {
    return { kind: nameOf(TRADE_KINDS, stored[5])!, quantity: stored[4] as number };
  }
  const event = stored[0] === OTHER ? decodeEvent(stored) : undefined;
  return event?.event === 'trade' ? event : undefined;
}

export function decodeEvent(stored: readonly unknown[]): MarketEvent {
  switch (stored[0]) {
    case CANCELLED:
      return decodeCancelled(stored);
    case TRADE:
      return decodeTrade(stored);
    case REJECTED:
      return {
        event: 'rejected',
        instrument: (stored[1] as string | null) ?? undefined,
        id: (stored[2] as string | null) ?? undefined,
        member: (stored[3] as string | null) ?? undefined,
        reason: stored[4] as RejectReason,
        message: stored[5] as string,
      };
    case OTHER:
      return JSON.parse(stored[1] as string) as MarketEvent;
    default:
      return decodeOrderState(stored);
  }
}
