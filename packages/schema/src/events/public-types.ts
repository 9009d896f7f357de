import type { ShownTerms } from '../generated/entry-shapes.js';
import type { InstrumentInput } from '../messages/instrument.js';
import type { RejectReason } from '../refusal.js';
import type {
  CancelReason,
  Condition,
  EntryType,
  Phase,
  Restriction,
  Role,
  Side,
  TradeKind,
} from '../vocabulary.js';
import type { EventBody } from './types.js';

// The events as users see them. Prices are decimal text, and times are ISO 8601 in UTC.

interface OnInstrument<Name extends string> {
  event: Name;
  time: string;
  instrument: string;
}

export interface PublicOrderRef {
  id: string;
  member: string;
  /** Who entered the order, unless that is the member's first user. */
  user?: string;
  orderId: string;
  /** The open quantity after the event, hidden part included. */
  remaining: number;
}

export interface PublicOrderState<
  Name extends string = 'accepted' | 'modified' | 'triggered' | 'restated',
>
  extends OnInstrument<Name>, PublicOrderRef, ShownTerms {
  side: Side;
  type: EntryType;
  price: string | null;
  /** The total, executions included. */
  quantity: number;
  condition?: Condition;
  /** On the final answer to a held command, as in its `held` event. */
  heldId?: number;
}

export interface PublicCancelled extends OnInstrument<'cancelled'>, PublicOrderRef {
  side: Side;
  price: string | null;
  /** What was taken off. Self-match prevention can leave a `remaining` part. */
  quantity: number;
  reason: CancelReason;
  heldId?: number;
}

export interface PublicTrade extends OnInstrument<'trade'> {
  tradeId: string;
  price: string;
  quantity: number;
  kind: TradeKind;
  aggressor?: Side;
  /** A member sees only its own side. */
  buy?: PublicOrderRef;
  sell?: PublicOrderRef;
  /** The other member, for a party to an off-book trade. */
  counterparty?: string;
  settlementDate: string;
}

export interface PublicRejected {
  event: 'rejected';
  time: string;
  instrument?: string;
  id?: string;
  member?: string;
  reason: RejectReason;
  message: string;
  heldId?: number;
}

export interface PublicPhase extends OnInstrument<'phase'> {
  phase: Phase;
  /** The broken invariant, if that is what halted the instrument. Only the operator sees it. */
  fault?: string;
}

export interface PublicAuction {
  price: string;
  quantity: number;
  surplus: number;
  surplusSide: Side | null;
}

export interface PublicIndicative extends OnInstrument<'indicative'> {
  auction?: PublicAuction;
  bid?: { price: string; quantity: number };
  ask?: { price: string; quantity: number };
}

export interface PublicPriceWithoutTurnover extends OnInstrument<'price-without-turnover'> {
  price: string;
}

export interface PublicCrossRequest extends OnInstrument<'cross-request'> {
  /** `id` and `member` are shown only to the member who asked. */
  id?: string;
  member?: string;
  quantity: number;
  /** The window in which the orders of the cross are to be entered. */
  from: string;
  until: string;
}

export interface PublicBookEntry {
  id: string;
  member: string;
  price: string | null;
  quantity: number;
  hidden: number;
}

export interface PublicWaitingEntry extends PublicBookEntry {
  side: Side;
  type: EntryType;
  stopPrice?: string;
  restriction?: Restriction;
}

/** A command that waits for the end of a freeze, with the fields that it has. */
export interface HeldEntry {
  heldId: number;
  op: string;
  member: string;
  id?: string;
  side?: Side;
  type?: EntryType;
  price?: string;
  stopPrice?: string;
  quantity?: number;
  remaining?: number;
}

export interface PublicBook extends OnInstrument<'book'> {
  phase: Phase;
  referencePrice: string | null;
  bids: PublicBookEntry[];
  asks: PublicBookEntry[];
  waiting: PublicWaitingEntry[];
  /** Only in a freeze. */
  held?: HeldEntry[];
  /** Only if the command asked for it. */
  definition?: InstrumentInput;
  auction?: PublicAuction;
}

export interface PublicUser {
  id: string;
  role: Role;
  businessUnit: string;
  traderGroup: string | null;
  riskGroup: string | null;
  highFrequency: boolean;
  tradeAtClose: boolean;
  hasToken: boolean;
}

export interface PublicMember {
  id: string;
  clearer: string | null;
  bestExecutor?: string;
  clients: string[];
  selfMatchPrevention: boolean;
  users: PublicUser[];
}

export interface MemberList {
  event: 'members';
  members: PublicMember[];
  /** The `after` that gives the next page, if there is one. */
  next?: string;
}

export interface PublicDone {
  event: 'done';
  time: string;
  op: string;
  instrument?: string;
}

export type VenueEvent =
  | PublicOrderState<'accepted'>
  | PublicOrderState<'modified'>
  | PublicOrderState<'triggered'>
  | PublicOrderState<'restated'>
  | PublicCancelled
  | PublicTrade
  | PublicRejected
  | PublicPhase
  | PublicIndicative
  | PublicPriceWithoutTurnover
  | PublicCrossRequest
  | PublicBook
  | PublicDone
  | (EventBody & { time: string });
