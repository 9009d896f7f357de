import type { Party } from '@parkett/machine';
import {
  CANCELLED_RECORD,
  getWhole,
  isNone,
  NO_NUMBER,
  ORDER_STATE_AT,
  ORDER_STATE_RECORD,
  ORDER_STATES,
  REJECTED_RECORD,
  TRADE_AT,
  TRADE_RECORD,
  type Names,
  type ReportScope,
  type Visibility,
} from '@parkett/schema';
import type { OutputReader } from './output-reader.js';

/** How much of a fixed record a session may see. Only a trade has parts. */
export type Share = 'buy' | 'sell' | 'all';

/** The codes of a choice count from 1. */
const RESTATED = ORDER_STATES.indexOf('restated') + 1;
const STOP_MOVED = ORDER_STATES.indexOf('stop-moved') + 1;

/** Where an order's owner stands in a header. */
interface OwnerAt {
  readonly member: number;
  readonly user: number;
  readonly onlySession: number;
}

/** A cancellation's header is the same as an order state's. */
const OWNER_AT: OwnerAt = {
  member: ORDER_STATE_AT.member,
  user: ORDER_STATE_AT.user,
  onlySession: ORDER_STATE_AT.onlySession,
};
const BUYER_AT: OwnerAt = {
  member: TRADE_AT.buyMember,
  user: TRADE_AT.buyUser,
  onlySession: TRADE_AT.buyOnlySession,
};
const SELLER_AT: OwnerAt = {
  member: TRADE_AT.sellMember,
  user: TRADE_AT.sellUser,
  onlySession: TRADE_AT.sellOnlySession,
};

/** Whether the event's record has a header that says who may hear of it. */
export function hasHeader({ record: { kind } }: OutputReader): boolean {
  return (
    kind === ORDER_STATE_RECORD ||
    kind === CANCELLED_RECORD ||
    kind === TRADE_RECORD ||
    kind === REJECTED_RECORD
  );
}

function isState({ record }: OutputReader, code: number): boolean {
  return (
    record.kind === ORDER_STATE_RECORD && record.bytes[record.at + ORDER_STATE_AT.event] === code
  );
}

export function isStopMove(events: OutputReader): boolean {
  return isState(events, STOP_MOVED);
}

/** The owner of an order or a buyer, by number. A rejection is for no member as a whole. */
export function firstMemberOf(events: OutputReader): number {
  const { kind } = events.record;
  if (kind === REJECTED_RECORD) return NO_NUMBER;
  return events.numberAt(kind === TRADE_RECORD ? BUYER_AT.member : OWNER_AT.member);
}

/** The seller, if the event is a trade. */
export function secondMemberOf(events: OutputReader): number {
  return events.record.kind === TRADE_RECORD ? events.numberAt(SELLER_AT.member) : NO_NUMBER;
}

/** Decides what a session may see of an event from its record's header, by the rules of `reportFor`. */
export class Viewer {
  /** `NO_NUMBER` for the operator. */
  readonly memberNumber: number;
  private readonly userNumber: number;

  constructor(
    readonly party: Party,
    readonly visibility: Visibility,
    readonly scope: ReportScope,
    names: Names,
  ) {
    const { member, user } = party;
    this.memberNumber = member === null ? NO_NUMBER : names.memberNumber(member);
    this.userNumber = member === null ? NO_NUMBER : names.userNumber(member, user);
  }

  /** False only if it is plain, with the event unread, that the session gets nothing of it. */
  mayConcern(events: OutputReader): boolean {
    if (events.session === this.party.session) return true;
    if (this.scope !== 'all') return false;
    if (this.party.member === null || !hasHeader(events)) return true;
    return (
      firstMemberOf(events) === this.memberNumber || secondMemberOf(events) === this.memberNumber
    );
  }

  /**
   * Whether an event that the session has caused counts as its member's work. One that concerns
   * another member does not, or that member could spend this one's share with tiny peaks or stops.
   */
  isOwnWork(events: OutputReader): boolean {
    const { kind } = events.record;
    if (kind === REJECTED_RECORD || !hasHeader(events)) return true;
    return (
      firstMemberOf(events) === this.memberNumber &&
      (kind !== TRADE_RECORD || secondMemberOf(events) === this.memberNumber)
    );
  }

  /** The event must have a header. */
  shareOf(events: OutputReader): Share | undefined {
    const { kind } = events.record;
    const own = events.session === this.party.session;
    const ownAnswer = own && events.isAnswer;
    if (!ownAnswer && !this.wants(events, own)) return undefined;
    if (this.party.member === null) return 'all';
    if (kind === TRADE_RECORD) {
      const buys = this.sees(events, BUYER_AT, ownAnswer);
      const sells = this.sees(events, SELLER_AT, ownAnswer);
      if (buys === sells) return buys ? 'all' : undefined;
      return buys ? 'buy' : 'sell';
    }
    const seen = ownAnswer || (kind !== REJECTED_RECORD && this.sees(events, OWNER_AT, false));
    return seen ? 'all' : undefined;
  }

  private wants(events: OutputReader, own: boolean): boolean {
    if (own) return this.scope !== 'none';
    // A restatement answers one session's question, and is no news to any other.
    return this.scope === 'all' && !isState(events, RESTATED);
  }

  private sees(events: OutputReader, at: OwnerAt, wholeMember: boolean): boolean {
    if (events.numberAt(at.member) !== this.memberNumber) return false;
    if (wholeMember) return true;
    const { view } = events.record;
    const sessionAt = events.record.at + at.onlySession;
    const isLean = !isNone(view, sessionAt);
    if (isLean && getWhole(view, sessionAt, 'onlySession') !== this.party.session) return false;
    const user = events.numberAt(at.user);
    return user === this.userNumber || this.visibility.seesUser(events.names.user(user)!.user);
  }
}
