import type { OrderTerms } from '../generated/terms.js';
import type { EventBody } from '../messages/events.js';
import type { InstrumentCommand } from '../messages/instrument-types.js';
import type { OrderRef, TradeEvent } from '../messages/trade-event.js';
import type { RejectReason } from '../rejection.js';
import type {
  CancelReason,
  Condition,
  EntryType,
  ORDER_STATES,
  Phase,
  Restriction,
  Side,
} from '../vocabulary.js';
import type { HeldEntry } from './public-types.js';

// The inner events. Prices are millionths (`NO_PRICE` if absent), and they carry no time.

interface MayBeHeld {
  /** Set on the final answer to a command that a freeze has held. */
  readonly heldId?: number;
}

export interface OrderStateEvent extends OrderRef, MayBeHeld {
  readonly event: (typeof ORDER_STATES)[number];
  readonly instrument: string;
  readonly side: Side;
  readonly type: EntryType;
  readonly price: number;
  readonly executed: number;
  readonly condition: Condition | undefined;
  readonly terms: OrderTerms;
}

export interface CancelledEvent extends OrderRef, MayBeHeld {
  readonly event: 'cancelled';
  readonly instrument: string;
  readonly side: Side;
  readonly price: number;
  readonly quantity: number;
  readonly reason: CancelReason;
  /** Only ETI shows these two. */
  readonly executed?: number;
  readonly type?: EntryType;
}

export type { EventBody, OrderRef, TradeEvent };

/** All users of a member, or those of one business unit, or those who see what is one user's. */
export interface Recipient {
  readonly member: string;
  readonly businessUnit?: string | undefined;
  readonly user?: string | undefined;
  /** What this recipient sees in place of the full body. */
  readonly body?: EventBody | undefined;
}

/** An event that is stored as users see it, and says who they are. The operator sees `body`. */
export interface AddressedEvent {
  readonly event: 'addressed';
  readonly body: EventBody;
  /** A session gets the first of these that it fits. */
  readonly to: readonly Recipient[];
  /** What all other members see: the full body, or this one. */
  readonly everyone?: true | EventBody | undefined;
  /** The reply to a query or a restatement. Only the session that asked gets it, as `body`. */
  readonly askerOnly?: true;
}

export interface RejectedEvent extends MayBeHeld {
  readonly event: 'rejected';
  readonly instrument?: string | undefined;
  readonly id?: string | undefined;
  readonly member?: string | undefined;
  /** Who gave a held command. Its rejection is no direct answer, and must find its own way. */
  readonly user?: string;
  readonly reason: RejectReason;
  readonly message: string;
}

export interface PhaseEvent {
  readonly event: 'phase';
  readonly instrument: string;
  readonly phase: Phase;
  /** The broken invariant, if that is what halted the instrument. */
  readonly fault?: string | undefined;
}

/** What an auction would give if its call ended now. */
export interface AuctionResult {
  readonly price: number;
  readonly quantity: number;
  readonly surplus: number;
  readonly surplusSide?: Side | undefined;
}

export interface BestLimit {
  readonly price: number;
  readonly quantity: number;
}

/** Has `auction` if the book is executable, and the best visible limits if it is not. */
export interface IndicativeEvent {
  readonly event: 'indicative';
  readonly instrument: string;
  readonly auction?: AuctionResult | undefined;
  readonly bid?: BestLimit | undefined;
  readonly ask?: BestLimit | undefined;
}

export interface PriceWithoutTurnoverEvent {
  readonly event: 'price-without-turnover';
  readonly instrument: string;
  readonly price: number;
}

export interface CrossRequestEvent {
  readonly event: 'cross-request';
  readonly instrument: string;
  readonly id?: string | undefined;
  readonly member: string;
  readonly quantity: number;
  /** The instrument's own window, counted from now. */
  readonly fromMs?: number | undefined;
  readonly untilMs?: number | undefined;
}

export interface BookEntry {
  readonly id: string;
  readonly member: string;
  readonly price: number;
  readonly quantity: number;
  readonly hidden: number;
}

export interface WaitingEntry extends BookEntry {
  readonly side: Side;
  readonly type: EntryType;
  readonly stopPrice: number;
  readonly restriction?: Restriction | undefined;
}

export interface BookEvent {
  readonly event: 'book';
  readonly instrument: string;
  readonly phase: Phase;
  readonly referencePrice: number;
  readonly bids: readonly BookEntry[];
  readonly asks: readonly BookEntry[];
  readonly waiting: readonly WaitingEntry[];
  readonly held?: readonly HeldEntry[] | undefined;
  readonly definition?: InstrumentCommand | undefined;
  readonly auction?: AuctionResult | undefined;
}

/** Answers a command that has no answer of its own. */
export interface DoneEvent {
  readonly event: 'done';
  readonly op: string;
  readonly instrument?: string | undefined;
  /** The fields that a new definition of the instrument no longer has. */
  readonly dropped?: string[];
}

export type MarketEvent =
  | OrderStateEvent
  | CancelledEvent
  | TradeEvent
  | RejectedEvent
  | PhaseEvent
  | IndicativeEvent
  | PriceWithoutTurnoverEvent
  | CrossRequestEvent
  | BookEvent
  | AddressedEvent
  | DoneEvent;
