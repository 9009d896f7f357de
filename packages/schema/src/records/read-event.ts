import { NO_NUMBER, type NamedUser, type NameReader } from '../encoding/names.js';
import { PACKED, RecordError, type RecordReader } from '../encoding/record.js';
import { eventOfPlain, type PlainEvent } from '../events/plain-event.js';
import type {
  CancelledEvent,
  MarketEvent,
  OrderStateEvent,
  RejectedEvent,
  TradeEvent,
} from '../events/types.js';
import {
  CANCELLED_RECORD,
  ORDER_STATE_AT,
  ORDER_STATE_RECORD,
  readCancelledRecord,
  readOrderStateRecord,
  readRejectedRecord,
  readTradeRecord,
  REJECTED_RECORD,
  TRADE_RECORD,
  type TradeRecord,
} from '../generated/event-records.js';
import type { StrategyPart } from '../messages/trade-event.js';
import type { RejectReason } from '../reasons.js';
import { PACKED_ANSWER_AT, PACKED_TRUE } from './write-event.js';

export function instrumentOf(names: NameReader, number: number): string {
  const id = names.instrument(number);
  if (id === undefined) throw new RecordError(`no instrument has the number ${number}`);
  return id;
}

export function userOf(names: NameReader, memberNumber: number, number: number): NamedUser {
  const user = names.user(number);
  if (user?.memberNumber !== memberNumber) {
    throw new RecordError(`member number ${memberNumber} has no user with the number ${number}`);
  }
  return user;
}

function orderStateOf(reader: RecordReader, names: NameReader): OrderStateEvent {
  const record = readOrderStateRecord(reader);
  const { member, user } = userOf(names, record.member, record.user);
  return {
    event: record.event,
    instrument: instrumentOf(names, record.instrument),
    id: record.id.toString(),
    member,
    user,
    orderId: record.orderId,
    onlySession: record.onlySession,
    remaining: record.remaining,
    side: record.side,
    price: record.price,
    type: record.type,
    executed: record.executed,
    condition: record.condition,
    priority: record.priority,
    session: record.session,
    terms: record.terms,
  };
}

function cancelledOf(reader: RecordReader, names: NameReader): CancelledEvent {
  const record = readCancelledRecord(reader);
  const { member, user } = userOf(names, record.member, record.user);
  return {
    event: 'cancelled',
    instrument: instrumentOf(names, record.instrument),
    side: record.side,
    id: record.id.toString(),
    member,
    user,
    orderId: record.orderId,
    price: record.price,
    onlySession: record.onlySession,
    remaining: record.remaining,
    quantity: record.quantity,
    reason: record.reason,
    executed: record.executed,
    type: record.type,
    priority: record.priority,
    session: record.session,
    terms: record.terms,
  };
}

export function strategyPartOf({
  strategy,
}: Pick<TradeRecord, 'strategy'>): StrategyPart | undefined {
  return strategy.length > 0 ? (JSON.parse(strategy) as StrategyPart) : undefined;
}

function tradeOf(reader: RecordReader, names: NameReader): TradeEvent {
  const record = readTradeRecord(reader);
  const buyer = userOf(names, record.buyMember, record.buyUser);
  const seller = userOf(names, record.sellMember, record.sellUser);
  return {
    event: 'trade',
    instrument: instrumentOf(names, record.instrument),
    tradeId: record.tradeId,
    price: record.price,
    quantity: record.quantity,
    kind: record.kind,
    aggressor: record.aggressor,
    buy: {
      id: record.buyId.toString(),
      member: buyer.member,
      user: buyer.user,
      orderId: record.buyOrderId,
      onlySession: record.buyOnlySession,
      remaining: record.buyRemaining,
      priority: record.buyPriority,
      session: record.buySession,
      terms: record.buyTerms,
    },
    sell: {
      id: record.sellId.toString(),
      member: seller.member,
      user: seller.user,
      orderId: record.sellOrderId,
      onlySession: record.sellOnlySession,
      remaining: record.sellRemaining,
      priority: record.sellPriority,
      session: record.sellSession,
      terms: record.sellTerms,
    },
    settlementDate: record.settlementDate,
    ...strategyPartOf(record),
  };
}

function rejectedOf(reader: RecordReader, names: NameReader): RejectedEvent {
  const { instrument, member, id, reason, message } = readRejectedRecord(reader);
  return {
    event: 'rejected',
    instrument: instrument === NO_NUMBER ? undefined : instrumentOf(names, instrument),
    id: id?.toString(),
    member: member === NO_NUMBER ? undefined : userOf(names, member, member).member,
    reason: reason as RejectReason,
    message,
  };
}

function unpackEvent(reader: RecordReader): MarketEvent {
  const pair = reader.unpack();
  try {
    const [answer, plain] = pair as [unknown, PlainEvent];
    if (typeof answer === 'boolean' && typeof plain.event === 'string') return eventOfPlain(plain);
  } catch {
    // Whatever is wrong with its shape, it is no event.
  }
  throw new RecordError(`the packed record at byte ${reader.at} holds no event`);
}

/** The present record as a new object, which may be kept. */
export function readEvent(reader: RecordReader, names: NameReader): MarketEvent {
  switch (reader.kind) {
    case ORDER_STATE_RECORD:
      return orderStateOf(reader, names);
    case CANCELLED_RECORD:
      return cancelledOf(reader, names);
    case TRADE_RECORD:
      return tradeOf(reader, names);
    case REJECTED_RECORD:
      return rejectedOf(reader, names);
    case PACKED:
      return unpackEvent(reader);
    default:
      throw new RecordError(`the record at byte ${reader.at} is of no event: kind ${reader.kind}`);
  }
}

/** Whether the present event is the direct answer to its cause. */
export function isAnswer({ bytes, kind, at }: RecordReader): boolean {
  if (kind === PACKED) return bytes[at + PACKED_ANSWER_AT] === PACKED_TRUE;
  return bytes[at + ORDER_STATE_AT.answer] === 1;
}
