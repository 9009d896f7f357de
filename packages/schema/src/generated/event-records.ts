// Made by `npm run generate`. To change it, change the declarations.

import { getTerms, PLAIN_TERMS, type OrderTerms } from './terms.js';
import { ANY_SESSION, NO_PRICE } from '../limits.js';
import { putBlock } from '../encoding/block-cache.js';
import { upperOfInteger, upperOfPrice, upperOfWhole } from '../encoding/halves.js';
import type { RecordWriter, RecordReader } from '../encoding/record.js';
import {
  endOfPart,
  getChoice,
  getDate,
  getFlag,
  getRequestId,
  getSlice,
  getString,
  isNone,
  LENGTH_BYTES,
  maxBytesOfRequestId,
  putDate,
  putRequestId,
  putTextPart,
  refuseSize,
  type StoredRequestId,
} from '../encoding/stored-values.js';
import { maxBytesOf, TextSlice, type Text } from '../encoding/text.js';

const ORDER_STATE_EVENT_VALUES = [
  'accepted',
  'modified',
  'triggered',
  'restated',
  'stop-moved',
] as const;

function orderStateEventCode(value: string): number {
  switch (value) {
    case 'accepted':
      return 1;
    case 'modified':
      return 2;
    case 'triggered':
      return 3;
    case 'restated':
      return 4;
    case 'stop-moved':
      return 5;
    default:
      throw new RangeError(`${value} is not one of ${ORDER_STATE_EVENT_VALUES.join()}`);
  }
}

const ORDER_STATE_SIDE_VALUES = ['buy', 'sell'] as const;

function orderStateSideCode(value: string): number {
  switch (value) {
    case 'buy':
      return 1;
    case 'sell':
      return 2;
    default:
      throw new RangeError(`${value} is not one of ${ORDER_STATE_SIDE_VALUES.join()}`);
  }
}

const ORDER_STATE_TYPE_VALUES = [
  'quote',
  'limit',
  'market',
  'stop',
  'stop-limit',
  'trailing-stop',
  'oco',
  'iceberg',
  'volume-discovery',
  'market-to-limit',
  'hidden',
  'on-event',
] as const;

function orderStateTypeCode(value: string): number {
  switch (value) {
    case 'quote':
      return 1;
    case 'limit':
      return 2;
    case 'market':
      return 3;
    case 'stop':
      return 4;
    case 'stop-limit':
      return 5;
    case 'trailing-stop':
      return 6;
    case 'oco':
      return 7;
    case 'iceberg':
      return 8;
    case 'volume-discovery':
      return 9;
    case 'market-to-limit':
      return 10;
    case 'hidden':
      return 11;
    case 'on-event':
      return 12;
    default:
      throw new RangeError(`${value} is not one of ${ORDER_STATE_TYPE_VALUES.join()}`);
  }
}

const ORDER_STATE_CONDITION_VALUES = ['ioc', 'fok', 'boc', 'gtx'] as const;

function orderStateConditionCode(value: string): number {
  switch (value) {
    case 'ioc':
      return 1;
    case 'fok':
      return 2;
    case 'boc':
      return 3;
    case 'gtx':
      return 4;
    default:
      throw new RangeError(`${value} is not one of ${ORDER_STATE_CONDITION_VALUES.join()}`);
  }
}

const CANCELLED_REASON_VALUES = [
  'requested',
  'ioc',
  'self-match',
  'expired',
  'mass-cancel',
  'replaced',
  'auction',
  'disconnected',
  'halted',
  'suspended',
  'corporate-action',
  'subscription-right',
  'stopped',
  'market-order-range',
  'quote-protection',
  'delisted',
] as const;

function cancelledReasonCode(value: string): number {
  switch (value) {
    case 'requested':
      return 1;
    case 'ioc':
      return 2;
    case 'self-match':
      return 3;
    case 'expired':
      return 4;
    case 'mass-cancel':
      return 5;
    case 'replaced':
      return 6;
    case 'auction':
      return 7;
    case 'disconnected':
      return 8;
    case 'halted':
      return 9;
    case 'suspended':
      return 10;
    case 'corporate-action':
      return 11;
    case 'subscription-right':
      return 12;
    case 'stopped':
      return 13;
    case 'market-order-range':
      return 14;
    case 'quote-protection':
      return 15;
    case 'delisted':
      return 16;
    default:
      throw new RangeError(`${value} is not one of ${CANCELLED_REASON_VALUES.join()}`);
  }
}

const TRADE_KIND_VALUES = [
  'continuous',
  'auction',
  'midpoint',
  'trade-at-close',
  'lis',
  'otc',
  'enlight',
  'best',
] as const;

function tradeKindCode(value: string): number {
  switch (value) {
    case 'continuous':
      return 1;
    case 'auction':
      return 2;
    case 'midpoint':
      return 3;
    case 'trade-at-close':
      return 4;
    case 'lis':
      return 5;
    case 'otc':
      return 6;
    case 'enlight':
      return 7;
    case 'best':
      return 8;
    default:
      throw new RangeError(`${value} is not one of ${TRADE_KIND_VALUES.join()}`);
  }
}

/** How far a reader must know the names to read the records that follow. */
export interface NamesRecord {
  /** The highest number of an instrument that the machine knows. */
  highestInstrument: number;
  /** The same of a user. */
  highestUser: number;
}

export const NAMES_RECORD = 16;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum NAMES_AT {
  highestInstrument = 5,
  highestUser = 9,
  end = 13,
}

export function blankNamesRecord(): NamesRecord {
  return { highestInstrument: 0, highestUser: 0 };
}

const lastNamesRecord = blankNamesRecord();

export function writeNamesRecord(writer: RecordWriter, record: Readonly<NamesRecord>): void {
  const at = writer.begin(NAMES_RECORD, 13);
  const { view } = writer;
  view.setUint32(at + 5, record.highestInstrument, true);
  view.setUint32(at + 9, record.highestUser, true);
  writer.end(at + 13);
}

/** The next call fills the same object again. */
export function readNamesRecord(reader: RecordReader): NamesRecord {
  const record = lastNamesRecord;
  const { view, at, end } = reader;
  if (end - at !== 13) refuseSize(reader, 'names');
  record.highestInstrument = view.getUint32(at + 5, true);
  record.highestUser = view.getUint32(at + 9, true);
  return record;
}

/** What led to the events that follow. */
export interface CauseRecord {
  /** When they happened. */
  timeMs: number;
  /** 0 to 999,999 within that millisecond. */
  nanos: number;
  /** The session of the command, or 0 for a timer or a logoff. */
  session: number;
  /** That of the command. */
  requestId: StoredRequestId;
}

export const CAUSE_RECORD = 17;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum CAUSE_AT {
  timeMs = 5,
  nanos = 13,
  session = 17,
  end = 25,
}

const causeRequestId = new TextSlice();

export function blankCauseRecord(): CauseRecord {
  return { timeMs: 0, nanos: 0, session: 0, requestId: null };
}

const lastCauseRecord = blankCauseRecord();

export function writeCauseRecord(writer: RecordWriter, record: Readonly<CauseRecord>): void {
  const at = writer.begin(CAUSE_RECORD, 27 + maxBytesOfRequestId(record.requestId));
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.timeMs, true);
  view.setInt32(at + 5 + 4, Math.floor(record.timeMs / 2 ** 32), true);
  view.setUint32(at + 13, record.nanos, true);
  view.setUint32(at + 17, record.session, true);
  view.setInt32(at + 17 + 4, Math.floor(record.session / 2 ** 32), true);
  let next = at + 25;
  next = putRequestId(bytes, view, next, record.requestId);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readCauseRecord(reader: RecordReader): CauseRecord {
  const record = lastCauseRecord;
  const { view, at, end } = reader;
  if (end - at < 25) refuseSize(reader, 'cause');
  record.timeMs =
    upperOfInteger(view, at + 5, 'cause.timeMs') * 2 ** 32 + view.getUint32(at + 5, true);
  record.nanos = view.getUint32(at + 13, true);
  record.session =
    upperOfWhole(view, at + 17, 'cause.session') * 2 ** 32 + view.getUint32(at + 17, true);
  const next = at + 25;
  const to = endOfPart(view, next, end, 'cause.requestId');
  record.requestId = getRequestId(causeRequestId, reader, next, to, 'cause.requestId');
  if (to !== end) refuseSize(reader, 'cause');
  return record;
}

/** An order as it now stands. */
export interface OrderStateSource {
  /** The number of the instrument. */
  instrument: number;
  /** The number of the member, which is its first user's. */
  member: number;
  /** The number of the user who entered the order. */
  user: number;
  /** The one session that may hear of a lean order. */
  onlySession: number;
  /** Why it is reported. */
  event: 'accepted' | 'modified' | 'triggered' | 'restated' | 'stop-moved';
  /** The member's own id of the order. */
  id: Text;
  /** The venue's number of the order, within its instrument. */
  orderId: number;
  /** The side of the order. */
  side: 'buy' | 'sell';
  /** The order type. */
  type:
    | 'quote'
    | 'limit'
    | 'market'
    | 'stop'
    | 'stop-limit'
    | 'trailing-stop'
    | 'oco'
    | 'iceberg'
    | 'volume-discovery'
    | 'market-to-limit'
    | 'hidden'
    | 'on-event';
  /** The execution condition. */
  condition: 'ioc' | 'fok' | 'boc' | 'gtx' | undefined;
  /** The limit of the order. */
  price: number;
  /** The open quantity after the event, hidden part included. */
  remaining: number;
  /** The quantity that has traded. */
  executed: number;
  /** Its time priority in microseconds since 1970, unique in its instrument. */
  priority: number;
  /** The session that entered the order, or 0 if the operator did. */
  session: number;
  /** The order's terms. */
  terms: OrderTerms;
}

export interface OrderStateRecord extends OrderStateSource {
  /** Whether this is the direct answer to its cause. */
  answer: boolean;
}

export const ORDER_STATE_RECORD = 18;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum ORDER_STATE_AT {
  answer = 5,
  instrument = 6,
  member = 10,
  user = 14,
  onlySession = 18,
  event = 26,
  orderId = 27,
  side = 35,
  type = 36,
  condition = 37,
  price = 38,
  remaining = 46,
  executed = 54,
  priority = 62,
  session = 70,
  end = 78,
}

const orderStateId = new TextSlice();

export function blankOrderStateRecord(): OrderStateRecord {
  return {
    answer: false,
    instrument: 0,
    member: 0,
    user: 0,
    onlySession: 0,
    event: 'accepted',
    id: '',
    orderId: 0,
    side: 'buy',
    type: 'quote',
    condition: undefined,
    price: 0,
    remaining: 0,
    executed: 0,
    priority: 0,
    session: 0,
    terms: PLAIN_TERMS,
  };
}

const lastOrderStateRecord = blankOrderStateRecord();

export function writeOrderStateRecord(
  writer: RecordWriter,
  record: Readonly<OrderStateSource>,
): void {
  const at = writer.begin(
    ORDER_STATE_RECORD,
    82 + maxBytesOf(record.id) + record.terms.block.length,
  );
  const { bytes, view } = writer;
  bytes[at + 5] = 0;
  view.setUint32(at + 6, record.instrument, true);
  view.setUint32(at + 10, record.member, true);
  view.setUint32(at + 14, record.user, true);
  if (record.onlySession === ANY_SESSION) {
    view.setUint32(at + 18, 0, true);
    view.setUint32(at + 18 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 18, record.onlySession, true);
    view.setInt32(at + 18 + 4, Math.floor(record.onlySession / 2 ** 32), true);
  }
  bytes[at + 26] = orderStateEventCode(record.event);
  view.setUint32(at + 27, record.orderId, true);
  view.setInt32(at + 27 + 4, Math.floor(record.orderId / 2 ** 32), true);
  bytes[at + 35] = orderStateSideCode(record.side);
  bytes[at + 36] = orderStateTypeCode(record.type);
  bytes[at + 37] = record.condition === undefined ? 0 : orderStateConditionCode(record.condition);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 38, 0, true);
    view.setUint32(at + 38 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 38, record.price, true);
    view.setInt32(at + 38 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  view.setUint32(at + 46, record.remaining, true);
  view.setInt32(at + 46 + 4, Math.floor(record.remaining / 2 ** 32), true);
  view.setUint32(at + 54, record.executed, true);
  view.setInt32(at + 54 + 4, Math.floor(record.executed / 2 ** 32), true);
  view.setUint32(at + 62, record.priority, true);
  view.setInt32(at + 62 + 4, Math.floor(record.priority / 2 ** 32), true);
  view.setUint32(at + 70, record.session, true);
  view.setInt32(at + 70 + 4, Math.floor(record.session / 2 ** 32), true);
  let next = at + 78;
  next = putTextPart(bytes, view, next, record.id);
  next = putBlock(bytes, view, next, record.terms);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readOrderStateRecord(reader: RecordReader): OrderStateRecord {
  const record = lastOrderStateRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 78) refuseSize(reader, 'orderState');
  record.answer = getFlag(bytes, at + 5, 'orderState.answer');
  record.instrument = view.getUint32(at + 6, true);
  record.member = view.getUint32(at + 10, true);
  record.user = view.getUint32(at + 14, true);
  record.onlySession = isNone(view, at + 18)
    ? ANY_SESSION
    : upperOfWhole(view, at + 18, 'orderState.onlySession') * 2 ** 32 +
      view.getUint32(at + 18, true);
  record.event = getChoice(ORDER_STATE_EVENT_VALUES, bytes[at + 26]!, 'orderState.event');
  record.orderId =
    upperOfWhole(view, at + 27, 'orderState.orderId') * 2 ** 32 + view.getUint32(at + 27, true);
  record.side = getChoice(ORDER_STATE_SIDE_VALUES, bytes[at + 35]!, 'orderState.side');
  record.type = getChoice(ORDER_STATE_TYPE_VALUES, bytes[at + 36]!, 'orderState.type');
  record.condition =
    bytes[at + 37] === 0
      ? undefined
      : getChoice(ORDER_STATE_CONDITION_VALUES, bytes[at + 37]!, 'orderState.condition');
  record.price = isNone(view, at + 38)
    ? NO_PRICE
    : upperOfPrice(view, at + 38, 'orderState.price') * 2 ** 32 + view.getUint32(at + 38, true);
  record.remaining =
    upperOfWhole(view, at + 46, 'orderState.remaining') * 2 ** 32 + view.getUint32(at + 46, true);
  record.executed =
    upperOfWhole(view, at + 54, 'orderState.executed') * 2 ** 32 + view.getUint32(at + 54, true);
  record.priority =
    upperOfWhole(view, at + 62, 'orderState.priority') * 2 ** 32 + view.getUint32(at + 62, true);
  record.session =
    upperOfWhole(view, at + 70, 'orderState.session') * 2 ** 32 + view.getUint32(at + 70, true);
  let next = at + 78;
  let to = endOfPart(view, next, end, 'orderState.id');
  record.id = getSlice(orderStateId, reader, next, to, 'orderState.id');
  next = to;
  to = endOfPart(view, next, end, 'orderState.terms');
  record.terms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  if (to !== end) refuseSize(reader, 'orderState');
  return record;
}

/** An order, or part of one, has left the book without a trade. */
export interface CancelledSource {
  /** The number of the instrument. */
  instrument: number;
  /** The number of the member, which is its first user's. */
  member: number;
  /** The number of the user who entered the order. */
  user: number;
  /** The one session that may hear of a lean order. */
  onlySession: number;
  /** The member's own id of the order. */
  id: Text;
  /** The venue's number of the order, within its instrument. */
  orderId: number;
  /** The side of the order. */
  side: 'buy' | 'sell';
  /** Why. */
  reason:
    | 'requested'
    | 'ioc'
    | 'self-match'
    | 'expired'
    | 'mass-cancel'
    | 'replaced'
    | 'auction'
    | 'disconnected'
    | 'halted'
    | 'suspended'
    | 'corporate-action'
    | 'subscription-right'
    | 'stopped'
    | 'market-order-range'
    | 'quote-protection'
    | 'delisted';
  /** The limit of the order. */
  price: number;
  /** The open quantity after the event, hidden part included. */
  remaining: number;
  /** What was taken off. */
  quantity: number;
  /** The quantity that has traded. */
  executed: number;
  /** The order type. */
  type:
    | 'quote'
    | 'limit'
    | 'market'
    | 'stop'
    | 'stop-limit'
    | 'trailing-stop'
    | 'oco'
    | 'iceberg'
    | 'volume-discovery'
    | 'market-to-limit'
    | 'hidden'
    | 'on-event';
  /** Its time priority in microseconds since 1970, unique in its instrument. */
  priority: number;
  /** The session that entered the order, or 0 if the operator did. */
  session: number;
  /** The order's terms. */
  terms: OrderTerms;
}

export interface CancelledRecord extends CancelledSource {
  /** Whether this is the direct answer to its cause. */
  answer: boolean;
}

export const CANCELLED_RECORD = 19;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum CANCELLED_AT {
  answer = 5,
  instrument = 6,
  member = 10,
  user = 14,
  onlySession = 18,
  orderId = 26,
  side = 34,
  reason = 35,
  price = 36,
  remaining = 44,
  quantity = 52,
  executed = 60,
  type = 68,
  priority = 69,
  session = 77,
  end = 85,
}

const cancelledId = new TextSlice();

export function blankCancelledRecord(): CancelledRecord {
  return {
    answer: false,
    instrument: 0,
    member: 0,
    user: 0,
    onlySession: 0,
    id: '',
    orderId: 0,
    side: 'buy',
    reason: 'requested',
    price: 0,
    remaining: 0,
    quantity: 0,
    executed: 0,
    type: 'quote',
    priority: 0,
    session: 0,
    terms: PLAIN_TERMS,
  };
}

const lastCancelledRecord = blankCancelledRecord();

export function writeCancelledRecord(
  writer: RecordWriter,
  record: Readonly<CancelledSource>,
): void {
  const at = writer.begin(CANCELLED_RECORD, 89 + maxBytesOf(record.id) + record.terms.block.length);
  const { bytes, view } = writer;
  bytes[at + 5] = 0;
  view.setUint32(at + 6, record.instrument, true);
  view.setUint32(at + 10, record.member, true);
  view.setUint32(at + 14, record.user, true);
  if (record.onlySession === ANY_SESSION) {
    view.setUint32(at + 18, 0, true);
    view.setUint32(at + 18 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 18, record.onlySession, true);
    view.setInt32(at + 18 + 4, Math.floor(record.onlySession / 2 ** 32), true);
  }
  view.setUint32(at + 26, record.orderId, true);
  view.setInt32(at + 26 + 4, Math.floor(record.orderId / 2 ** 32), true);
  bytes[at + 34] = orderStateSideCode(record.side);
  bytes[at + 35] = cancelledReasonCode(record.reason);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 36, 0, true);
    view.setUint32(at + 36 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 36, record.price, true);
    view.setInt32(at + 36 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  view.setUint32(at + 44, record.remaining, true);
  view.setInt32(at + 44 + 4, Math.floor(record.remaining / 2 ** 32), true);
  view.setUint32(at + 52, record.quantity, true);
  view.setInt32(at + 52 + 4, Math.floor(record.quantity / 2 ** 32), true);
  view.setUint32(at + 60, record.executed, true);
  view.setInt32(at + 60 + 4, Math.floor(record.executed / 2 ** 32), true);
  bytes[at + 68] = orderStateTypeCode(record.type);
  view.setUint32(at + 69, record.priority, true);
  view.setInt32(at + 69 + 4, Math.floor(record.priority / 2 ** 32), true);
  view.setUint32(at + 77, record.session, true);
  view.setInt32(at + 77 + 4, Math.floor(record.session / 2 ** 32), true);
  let next = at + 85;
  next = putTextPart(bytes, view, next, record.id);
  next = putBlock(bytes, view, next, record.terms);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readCancelledRecord(reader: RecordReader): CancelledRecord {
  const record = lastCancelledRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 85) refuseSize(reader, 'cancelled');
  record.answer = getFlag(bytes, at + 5, 'cancelled.answer');
  record.instrument = view.getUint32(at + 6, true);
  record.member = view.getUint32(at + 10, true);
  record.user = view.getUint32(at + 14, true);
  record.onlySession = isNone(view, at + 18)
    ? ANY_SESSION
    : upperOfWhole(view, at + 18, 'cancelled.onlySession') * 2 ** 32 +
      view.getUint32(at + 18, true);
  record.orderId =
    upperOfWhole(view, at + 26, 'cancelled.orderId') * 2 ** 32 + view.getUint32(at + 26, true);
  record.side = getChoice(ORDER_STATE_SIDE_VALUES, bytes[at + 34]!, 'cancelled.side');
  record.reason = getChoice(CANCELLED_REASON_VALUES, bytes[at + 35]!, 'cancelled.reason');
  record.price = isNone(view, at + 36)
    ? NO_PRICE
    : upperOfPrice(view, at + 36, 'cancelled.price') * 2 ** 32 + view.getUint32(at + 36, true);
  record.remaining =
    upperOfWhole(view, at + 44, 'cancelled.remaining') * 2 ** 32 + view.getUint32(at + 44, true);
  record.quantity =
    upperOfWhole(view, at + 52, 'cancelled.quantity') * 2 ** 32 + view.getUint32(at + 52, true);
  record.executed =
    upperOfWhole(view, at + 60, 'cancelled.executed') * 2 ** 32 + view.getUint32(at + 60, true);
  record.type = getChoice(ORDER_STATE_TYPE_VALUES, bytes[at + 68]!, 'cancelled.type');
  record.priority =
    upperOfWhole(view, at + 69, 'cancelled.priority') * 2 ** 32 + view.getUint32(at + 69, true);
  record.session =
    upperOfWhole(view, at + 77, 'cancelled.session') * 2 ** 32 + view.getUint32(at + 77, true);
  let next = at + 85;
  let to = endOfPart(view, next, end, 'cancelled.id');
  record.id = getSlice(cancelledId, reader, next, to, 'cancelled.id');
  next = to;
  to = endOfPart(view, next, end, 'cancelled.terms');
  record.terms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  if (to !== end) refuseSize(reader, 'cancelled');
  return record;
}

/** A trade on the book. */
export interface TradeSource {
  /** The number of the instrument. */
  instrument: number;
  /** The number of the member, which is its first user's. */
  buyMember: number;
  /** The number of the user who entered the order. */
  buyUser: number;
  /** The one session that may hear of a lean order. */
  buyOnlySession: number;
  /** The number of the member, which is its first user's. */
  sellMember: number;
  /** The number of the user who entered the order. */
  sellUser: number;
  /** The one session that may hear of a lean order. */
  sellOnlySession: number;
  /** The number of the trade, within its instrument. */
  tradeId: number;
  /** The price of the trade. */
  price: number;
  /** The quantity of the trade. */
  quantity: number;
  /** How it came about. */
  kind:
    'continuous' | 'auction' | 'midpoint' | 'trade-at-close' | 'lis' | 'otc' | 'enlight' | 'best';
  /** The side of the incoming order, if any. */
  aggressor: 'buy' | 'sell' | undefined;
  /** The day on which it settles. */
  settlementDate: string;
  /** Its `StrategyPart` as JSON, or else empty. */
  strategy: string;
  /** The member's own id of the order. */
  buyId: Text;
  /** The venue's number of the order, within its instrument. */
  buyOrderId: number;
  /** The open quantity after the event, hidden part included. */
  buyRemaining: number;
  /** The quantity that has traded. */
  buyExecuted: number;
  /** The order type. */
  buyType:
    | 'quote'
    | 'limit'
    | 'market'
    | 'stop'
    | 'stop-limit'
    | 'trailing-stop'
    | 'oco'
    | 'iceberg'
    | 'volume-discovery'
    | 'market-to-limit'
    | 'hidden'
    | 'on-event';
  /** The limit of the order. */
  buyLimit: number;
  /** How many sides of trades the member has had in the partition, this one included. */
  buyCount: number;
  /** Its time priority in microseconds since 1970, unique in its instrument. */
  buyPriority: number;
  /** The session that entered the order, or 0 if the operator did. */
  buySession: number;
  /** The order's terms. */
  buyTerms: OrderTerms;
  /** The member's own id of the order. */
  sellId: Text;
  /** The venue's number of the order, within its instrument. */
  sellOrderId: number;
  /** The open quantity after the event, hidden part included. */
  sellRemaining: number;
  /** The quantity that has traded. */
  sellExecuted: number;
  /** The order type. */
  sellType:
    | 'quote'
    | 'limit'
    | 'market'
    | 'stop'
    | 'stop-limit'
    | 'trailing-stop'
    | 'oco'
    | 'iceberg'
    | 'volume-discovery'
    | 'market-to-limit'
    | 'hidden'
    | 'on-event';
  /** The limit of the order. */
  sellLimit: number;
  /** How many sides of trades the member has had in the partition, this one included. */
  sellCount: number;
  /** Its time priority in microseconds since 1970, unique in its instrument. */
  sellPriority: number;
  /** The session that entered the order, or 0 if the operator did. */
  sellSession: number;
  /** The order's terms. */
  sellTerms: OrderTerms;
}

export interface TradeRecord extends TradeSource {
  /** Whether this is the direct answer to its cause. */
  answer: boolean;
}

export const TRADE_RECORD = 20;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum TRADE_AT {
  answer = 5,
  instrument = 6,
  buyMember = 10,
  buyUser = 14,
  buyOnlySession = 18,
  sellMember = 26,
  sellUser = 30,
  sellOnlySession = 34,
  tradeId = 42,
  price = 50,
  quantity = 58,
  kind = 66,
  aggressor = 67,
  settlementDate = 68,
  buyOrderId = 72,
  buyRemaining = 80,
  buyExecuted = 88,
  buyType = 96,
  buyLimit = 97,
  buyCount = 105,
  buyPriority = 113,
  buySession = 121,
  sellOrderId = 129,
  sellRemaining = 137,
  sellExecuted = 145,
  sellType = 153,
  sellLimit = 154,
  sellCount = 162,
  sellPriority = 170,
  sellSession = 178,
  end = 186,
}

const tradeBuyId = new TextSlice();
const tradeSellId = new TextSlice();

export function blankTradeRecord(): TradeRecord {
  return {
    answer: false,
    instrument: 0,
    buyMember: 0,
    buyUser: 0,
    buyOnlySession: 0,
    sellMember: 0,
    sellUser: 0,
    sellOnlySession: 0,
    tradeId: 0,
    price: 0,
    quantity: 0,
    kind: 'continuous',
    aggressor: undefined,
    settlementDate: '',
    strategy: '',
    buyId: '',
    buyOrderId: 0,
    buyRemaining: 0,
    buyExecuted: 0,
    buyType: 'quote',
    buyLimit: 0,
    buyCount: 0,
    buyPriority: 0,
    buySession: 0,
    buyTerms: PLAIN_TERMS,
    sellId: '',
    sellOrderId: 0,
    sellRemaining: 0,
    sellExecuted: 0,
    sellType: 'quote',
    sellLimit: 0,
    sellCount: 0,
    sellPriority: 0,
    sellSession: 0,
    sellTerms: PLAIN_TERMS,
  };
}

const lastTradeRecord = blankTradeRecord();

export function writeTradeRecord(writer: RecordWriter, record: Readonly<TradeSource>): void {
  const at = writer.begin(
    TRADE_RECORD,
    196 +
      maxBytesOf(record.strategy) +
      maxBytesOf(record.buyId) +
      record.buyTerms.block.length +
      maxBytesOf(record.sellId) +
      record.sellTerms.block.length,
  );
  const { bytes, view } = writer;
  bytes[at + 5] = 0;
  view.setUint32(at + 6, record.instrument, true);
  view.setUint32(at + 10, record.buyMember, true);
  view.setUint32(at + 14, record.buyUser, true);
  if (record.buyOnlySession === ANY_SESSION) {
    view.setUint32(at + 18, 0, true);
    view.setUint32(at + 18 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 18, record.buyOnlySession, true);
    view.setInt32(at + 18 + 4, Math.floor(record.buyOnlySession / 2 ** 32), true);
  }
  view.setUint32(at + 26, record.sellMember, true);
  view.setUint32(at + 30, record.sellUser, true);
  if (record.sellOnlySession === ANY_SESSION) {
    view.setUint32(at + 34, 0, true);
    view.setUint32(at + 34 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 34, record.sellOnlySession, true);
    view.setInt32(at + 34 + 4, Math.floor(record.sellOnlySession / 2 ** 32), true);
  }
  view.setUint32(at + 42, record.tradeId, true);
  view.setInt32(at + 42 + 4, Math.floor(record.tradeId / 2 ** 32), true);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 50, 0, true);
    view.setUint32(at + 50 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 50, record.price, true);
    view.setInt32(at + 50 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  view.setUint32(at + 58, record.quantity, true);
  view.setInt32(at + 58 + 4, Math.floor(record.quantity / 2 ** 32), true);
  bytes[at + 66] = tradeKindCode(record.kind);
  bytes[at + 67] = record.aggressor === undefined ? 0 : orderStateSideCode(record.aggressor);
  putDate(view, at + 68, record.settlementDate);
  view.setUint32(at + 72, record.buyOrderId, true);
  view.setInt32(at + 72 + 4, Math.floor(record.buyOrderId / 2 ** 32), true);
  view.setUint32(at + 80, record.buyRemaining, true);
  view.setInt32(at + 80 + 4, Math.floor(record.buyRemaining / 2 ** 32), true);
  view.setUint32(at + 88, record.buyExecuted, true);
  view.setInt32(at + 88 + 4, Math.floor(record.buyExecuted / 2 ** 32), true);
  bytes[at + 96] = orderStateTypeCode(record.buyType);
  if (record.buyLimit === NO_PRICE) {
    view.setUint32(at + 97, 0, true);
    view.setUint32(at + 97 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 97, record.buyLimit, true);
    view.setInt32(at + 97 + 4, Math.floor(record.buyLimit / 2 ** 32), true);
  }
  view.setUint32(at + 105, record.buyCount, true);
  view.setInt32(at + 105 + 4, Math.floor(record.buyCount / 2 ** 32), true);
  view.setUint32(at + 113, record.buyPriority, true);
  view.setInt32(at + 113 + 4, Math.floor(record.buyPriority / 2 ** 32), true);
  view.setUint32(at + 121, record.buySession, true);
  view.setInt32(at + 121 + 4, Math.floor(record.buySession / 2 ** 32), true);
  view.setUint32(at + 129, record.sellOrderId, true);
  view.setInt32(at + 129 + 4, Math.floor(record.sellOrderId / 2 ** 32), true);
  view.setUint32(at + 137, record.sellRemaining, true);
  view.setInt32(at + 137 + 4, Math.floor(record.sellRemaining / 2 ** 32), true);
  view.setUint32(at + 145, record.sellExecuted, true);
  view.setInt32(at + 145 + 4, Math.floor(record.sellExecuted / 2 ** 32), true);
  bytes[at + 153] = orderStateTypeCode(record.sellType);
  if (record.sellLimit === NO_PRICE) {
    view.setUint32(at + 154, 0, true);
    view.setUint32(at + 154 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 154, record.sellLimit, true);
    view.setInt32(at + 154 + 4, Math.floor(record.sellLimit / 2 ** 32), true);
  }
  view.setUint32(at + 162, record.sellCount, true);
  view.setInt32(at + 162 + 4, Math.floor(record.sellCount / 2 ** 32), true);
  view.setUint32(at + 170, record.sellPriority, true);
  view.setInt32(at + 170 + 4, Math.floor(record.sellPriority / 2 ** 32), true);
  view.setUint32(at + 178, record.sellSession, true);
  view.setInt32(at + 178 + 4, Math.floor(record.sellSession / 2 ** 32), true);
  let next = at + 186;
  next = putTextPart(bytes, view, next, record.strategy);
  next = putTextPart(bytes, view, next, record.buyId);
  next = putBlock(bytes, view, next, record.buyTerms);
  next = putTextPart(bytes, view, next, record.sellId);
  next = putBlock(bytes, view, next, record.sellTerms);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readTradeRecord(reader: RecordReader): TradeRecord {
  const record = lastTradeRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 186) refuseSize(reader, 'trade');
  record.answer = getFlag(bytes, at + 5, 'trade.answer');
  record.instrument = view.getUint32(at + 6, true);
  record.buyMember = view.getUint32(at + 10, true);
  record.buyUser = view.getUint32(at + 14, true);
  record.buyOnlySession = isNone(view, at + 18)
    ? ANY_SESSION
    : upperOfWhole(view, at + 18, 'trade.buyOnlySession') * 2 ** 32 + view.getUint32(at + 18, true);
  record.sellMember = view.getUint32(at + 26, true);
  record.sellUser = view.getUint32(at + 30, true);
  record.sellOnlySession = isNone(view, at + 34)
    ? ANY_SESSION
    : upperOfWhole(view, at + 34, 'trade.sellOnlySession') * 2 ** 32 +
      view.getUint32(at + 34, true);
  record.tradeId =
    upperOfWhole(view, at + 42, 'trade.tradeId') * 2 ** 32 + view.getUint32(at + 42, true);
  record.price = isNone(view, at + 50)
    ? NO_PRICE
    : upperOfPrice(view, at + 50, 'trade.price') * 2 ** 32 + view.getUint32(at + 50, true);
  record.quantity =
    upperOfWhole(view, at + 58, 'trade.quantity') * 2 ** 32 + view.getUint32(at + 58, true);
  record.kind = getChoice(TRADE_KIND_VALUES, bytes[at + 66]!, 'trade.kind');
  record.aggressor =
    bytes[at + 67] === 0
      ? undefined
      : getChoice(ORDER_STATE_SIDE_VALUES, bytes[at + 67]!, 'trade.aggressor');
  record.settlementDate = getDate(view, at + 68, 'trade.settlementDate');
  record.buyOrderId =
    upperOfWhole(view, at + 72, 'trade.buyOrderId') * 2 ** 32 + view.getUint32(at + 72, true);
  record.buyRemaining =
    upperOfWhole(view, at + 80, 'trade.buyRemaining') * 2 ** 32 + view.getUint32(at + 80, true);
  record.buyExecuted =
    upperOfWhole(view, at + 88, 'trade.buyExecuted') * 2 ** 32 + view.getUint32(at + 88, true);
  record.buyType = getChoice(ORDER_STATE_TYPE_VALUES, bytes[at + 96]!, 'trade.buyType');
  record.buyLimit = isNone(view, at + 97)
    ? NO_PRICE
    : upperOfPrice(view, at + 97, 'trade.buyLimit') * 2 ** 32 + view.getUint32(at + 97, true);
  record.buyCount =
    upperOfWhole(view, at + 105, 'trade.buyCount') * 2 ** 32 + view.getUint32(at + 105, true);
  record.buyPriority =
    upperOfWhole(view, at + 113, 'trade.buyPriority') * 2 ** 32 + view.getUint32(at + 113, true);
  record.buySession =
    upperOfWhole(view, at + 121, 'trade.buySession') * 2 ** 32 + view.getUint32(at + 121, true);
  record.sellOrderId =
    upperOfWhole(view, at + 129, 'trade.sellOrderId') * 2 ** 32 + view.getUint32(at + 129, true);
  record.sellRemaining =
    upperOfWhole(view, at + 137, 'trade.sellRemaining') * 2 ** 32 + view.getUint32(at + 137, true);
  record.sellExecuted =
    upperOfWhole(view, at + 145, 'trade.sellExecuted') * 2 ** 32 + view.getUint32(at + 145, true);
  record.sellType = getChoice(ORDER_STATE_TYPE_VALUES, bytes[at + 153]!, 'trade.sellType');
  record.sellLimit = isNone(view, at + 154)
    ? NO_PRICE
    : upperOfPrice(view, at + 154, 'trade.sellLimit') * 2 ** 32 + view.getUint32(at + 154, true);
  record.sellCount =
    upperOfWhole(view, at + 162, 'trade.sellCount') * 2 ** 32 + view.getUint32(at + 162, true);
  record.sellPriority =
    upperOfWhole(view, at + 170, 'trade.sellPriority') * 2 ** 32 + view.getUint32(at + 170, true);
  record.sellSession =
    upperOfWhole(view, at + 178, 'trade.sellSession') * 2 ** 32 + view.getUint32(at + 178, true);
  let next = at + 186;
  let to = endOfPart(view, next, end, 'trade.strategy');
  record.strategy = getString(bytes, view, next, to, 'trade.strategy');
  next = to;
  to = endOfPart(view, next, end, 'trade.buyId');
  record.buyId = getSlice(tradeBuyId, reader, next, to, 'trade.buyId');
  next = to;
  to = endOfPart(view, next, end, 'trade.buyTerms');
  record.buyTerms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  next = to;
  to = endOfPart(view, next, end, 'trade.sellId');
  record.sellId = getSlice(tradeSellId, reader, next, to, 'trade.sellId');
  next = to;
  to = endOfPart(view, next, end, 'trade.sellTerms');
  record.sellTerms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  if (to !== end) refuseSize(reader, 'trade');
  return record;
}

/** A command had no effect. Only its sender hears of it, and a number may be 0 for none. */
export interface RejectedSource {
  /** The number of the instrument. */
  instrument: number;
  /** The number of the member, which is its first user's. */
  member: number;
  /** The id that the command named. */
  id: Text | undefined;
  /** The reason code. */
  reason: string;
  /** What was wrong, and what would be right. */
  message: string;
}

export interface RejectedRecord extends RejectedSource {
  /** Whether this is the direct answer to its cause. */
  answer: boolean;
}

export const REJECTED_RECORD = 21;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum REJECTED_AT {
  answer = 5,
  instrument = 6,
  member = 10,
  end = 14,
}

const rejectedId = new TextSlice();

export function blankRejectedRecord(): RejectedRecord {
  return { answer: false, instrument: 0, member: 0, id: undefined, reason: '', message: '' };
}

const lastRejectedRecord = blankRejectedRecord();

export function writeRejectedRecord(writer: RecordWriter, record: Readonly<RejectedSource>): void {
  const at = writer.begin(
    REJECTED_RECORD,
    20 + maxBytesOf(record.id ?? '') + maxBytesOf(record.reason) + maxBytesOf(record.message),
  );
  const { bytes, view } = writer;
  bytes[at + 5] = 0;
  view.setUint32(at + 6, record.instrument, true);
  view.setUint32(at + 10, record.member, true);
  let next = at + 14;
  next = putTextPart(bytes, view, next, record.id ?? '');
  next = putTextPart(bytes, view, next, record.reason);
  next = putTextPart(bytes, view, next, record.message);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readRejectedRecord(reader: RecordReader): RejectedRecord {
  const record = lastRejectedRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 14) refuseSize(reader, 'rejected');
  record.answer = getFlag(bytes, at + 5, 'rejected.answer');
  record.instrument = view.getUint32(at + 6, true);
  record.member = view.getUint32(at + 10, true);
  let next = at + 14;
  let to = endOfPart(view, next, end, 'rejected.id');
  record.id =
    to === next + LENGTH_BYTES ? undefined : getSlice(rejectedId, reader, next, to, 'rejected.id');
  next = to;
  to = endOfPart(view, next, end, 'rejected.reason');
  record.reason = getString(bytes, view, next, to, 'rejected.reason');
  next = to;
  to = endOfPart(view, next, end, 'rejected.message');
  record.message = getString(bytes, view, next, to, 'rejected.message');
  if (to !== end) refuseSize(reader, 'rejected');
  return record;
}

/** A note for the record: an iceberg shows a new peak. */
export interface RefillRecord {
  /** The number of the instrument. */
  instrument: number;
  /** The number of the member, which is its first user's. */
  member: number;
  /** The number of the user who entered the order. */
  user: number;
  /** The member's own id of the order. */
  id: Text;
  /** The venue's number of the order, within its instrument. */
  orderId: number;
  /** The side of the order. */
  side: 'buy' | 'sell';
  /** The limit of the order. */
  price: number;
  /** The open quantity after the event, hidden part included. */
  remaining: number;
  /** The new peak. */
  quantity: number;
  /** Its time priority in microseconds since 1970, unique in its instrument. */
  priority: number;
  /** The session that entered the order, or 0 if the operator did. */
  session: number;
  /** The order's terms. */
  terms: OrderTerms;
}

export const REFILL_RECORD = 48;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum REFILL_AT {
  instrument = 5,
  member = 9,
  user = 13,
  orderId = 17,
  side = 25,
  price = 26,
  remaining = 34,
  quantity = 42,
  priority = 50,
  session = 58,
  end = 66,
}

const refillId = new TextSlice();

export function blankRefillRecord(): RefillRecord {
  return {
    instrument: 0,
    member: 0,
    user: 0,
    id: '',
    orderId: 0,
    side: 'buy',
    price: 0,
    remaining: 0,
    quantity: 0,
    priority: 0,
    session: 0,
    terms: PLAIN_TERMS,
  };
}

const lastRefillRecord = blankRefillRecord();

export function writeRefillRecord(writer: RecordWriter, record: Readonly<RefillRecord>): void {
  const at = writer.begin(REFILL_RECORD, 70 + maxBytesOf(record.id) + record.terms.block.length);
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.instrument, true);
  view.setUint32(at + 9, record.member, true);
  view.setUint32(at + 13, record.user, true);
  view.setUint32(at + 17, record.orderId, true);
  view.setInt32(at + 17 + 4, Math.floor(record.orderId / 2 ** 32), true);
  bytes[at + 25] = orderStateSideCode(record.side);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 26, 0, true);
    view.setUint32(at + 26 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 26, record.price, true);
    view.setInt32(at + 26 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  view.setUint32(at + 34, record.remaining, true);
  view.setInt32(at + 34 + 4, Math.floor(record.remaining / 2 ** 32), true);
  view.setUint32(at + 42, record.quantity, true);
  view.setInt32(at + 42 + 4, Math.floor(record.quantity / 2 ** 32), true);
  view.setUint32(at + 50, record.priority, true);
  view.setInt32(at + 50 + 4, Math.floor(record.priority / 2 ** 32), true);
  view.setUint32(at + 58, record.session, true);
  view.setInt32(at + 58 + 4, Math.floor(record.session / 2 ** 32), true);
  let next = at + 66;
  next = putTextPart(bytes, view, next, record.id);
  next = putBlock(bytes, view, next, record.terms);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readRefillRecord(reader: RecordReader): RefillRecord {
  const record = lastRefillRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 66) refuseSize(reader, 'refill');
  record.instrument = view.getUint32(at + 5, true);
  record.member = view.getUint32(at + 9, true);
  record.user = view.getUint32(at + 13, true);
  record.orderId =
    upperOfWhole(view, at + 17, 'refill.orderId') * 2 ** 32 + view.getUint32(at + 17, true);
  record.side = getChoice(ORDER_STATE_SIDE_VALUES, bytes[at + 25]!, 'refill.side');
  record.price = isNone(view, at + 26)
    ? NO_PRICE
    : upperOfPrice(view, at + 26, 'refill.price') * 2 ** 32 + view.getUint32(at + 26, true);
  record.remaining =
    upperOfWhole(view, at + 34, 'refill.remaining') * 2 ** 32 + view.getUint32(at + 34, true);
  record.quantity =
    upperOfWhole(view, at + 42, 'refill.quantity') * 2 ** 32 + view.getUint32(at + 42, true);
  record.priority =
    upperOfWhole(view, at + 50, 'refill.priority') * 2 ** 32 + view.getUint32(at + 50, true);
  record.session =
    upperOfWhole(view, at + 58, 'refill.session') * 2 ** 32 + view.getUint32(at + 58, true);
  let next = at + 66;
  let to = endOfPart(view, next, end, 'refill.id');
  record.id = getSlice(refillId, reader, next, to, 'refill.id');
  next = to;
  to = endOfPart(view, next, end, 'refill.terms');
  record.terms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  if (to !== end) refuseSize(reader, 'refill');
  return record;
}
