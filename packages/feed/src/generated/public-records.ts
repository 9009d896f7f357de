// Made by `npm run generate`. To change it, change the declarations.

import {
  NO_PRICE,
  upperOfInteger,
  upperOfPrice,
  upperOfWhole,
  type RecordWriter,
  type RecordReader,
  getChoice,
  getFlag,
  isNone,
  refuseSize,
} from '@parkett/schema';

const PUBLIC_ADD_SIDE_VALUES = ['buy', 'sell'] as const;

function publicAddSideCode(value: string): number {
  switch (value) {
    case 'buy':
      return 1;
    case 'sell':
      return 2;
    default:
      throw new RangeError(`${value} is not one of ${PUBLIC_ADD_SIDE_VALUES.join()}`);
  }
}

const PUBLIC_TRADE_KIND_VALUES = [
  'continuous',
  'auction',
  'midpoint',
  'trade-at-close',
  'lis',
  'otc',
  'enlight',
  'best',
] as const;

function publicTradeKindCode(value: string): number {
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
      throw new RangeError(`${value} is not one of ${PUBLIC_TRADE_KIND_VALUES.join()}`);
  }
}

/** When the records that follow came about. */
export interface PublicTimeRecord {
  /** Milliseconds since 1970. */
  timeMs: number;
  /** 0 to 999,999 within that millisecond. */
  nanos: number;
}

export const PUBLIC_TIME_RECORD = 64;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum PUBLIC_TIME_AT {
  timeMs = 5,
  nanos = 13,
  end = 17,
}

export function blankPublicTimeRecord(): PublicTimeRecord {
  return { timeMs: 0, nanos: 0 };
}

const lastPublicTimeRecord = blankPublicTimeRecord();

export function writePublicTimeRecord(
  writer: RecordWriter,
  record: Readonly<PublicTimeRecord>,
): void {
  const at = writer.begin(PUBLIC_TIME_RECORD, 17);
  const { view } = writer;
  view.setUint32(at + 5, record.timeMs, true);
  view.setInt32(at + 5 + 4, Math.floor(record.timeMs / 2 ** 32), true);
  view.setUint32(at + 13, record.nanos, true);
  writer.end(at + 17);
}

/** The next call fills the same object again. */
export function readPublicTimeRecord(reader: RecordReader): PublicTimeRecord {
  const record = lastPublicTimeRecord;
  const { view, at, end } = reader;
  if (end - at !== 17) refuseSize(reader, 'publicTime');
  record.timeMs =
    upperOfInteger(view, at + 5, 'publicTime.timeMs') * 2 ** 32 + view.getUint32(at + 5, true);
  record.nanos = view.getUint32(at + 13, true);
  return record;
}

/** An order has joined the back of its level. */
export interface PublicAddRecord {
  /** The number of the instrument. */
  instrument: number;
  /** The feed's own number for the visible part of an order. */
  id: number;
  /** The side of the order. */
  side: 'buy' | 'sell';
  /** Its limit. */
  price: number;
  /** Its visible quantity. */
  quantity: number;
  /** Its time priority in microseconds since 1970, by which EOBI names it. */
  priority: number;
}

export const PUBLIC_ADD_RECORD = 65;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum PUBLIC_ADD_AT {
  instrument = 5,
  id = 9,
  side = 17,
  price = 18,
  quantity = 26,
  priority = 34,
  end = 42,
}

export function blankPublicAddRecord(): PublicAddRecord {
  return { instrument: 0, id: 0, side: 'buy', price: 0, quantity: 0, priority: 0 };
}

const lastPublicAddRecord = blankPublicAddRecord();

export function writePublicAddRecord(
  writer: RecordWriter,
  record: Readonly<PublicAddRecord>,
): void {
  const at = writer.begin(PUBLIC_ADD_RECORD, 42);
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.instrument, true);
  view.setUint32(at + 9, record.id, true);
  view.setInt32(at + 9 + 4, Math.floor(record.id / 2 ** 32), true);
  bytes[at + 17] = publicAddSideCode(record.side);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 18, 0, true);
    view.setUint32(at + 18 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 18, record.price, true);
    view.setInt32(at + 18 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  view.setUint32(at + 26, record.quantity, true);
  view.setInt32(at + 26 + 4, Math.floor(record.quantity / 2 ** 32), true);
  view.setUint32(at + 34, record.priority, true);
  view.setInt32(at + 34 + 4, Math.floor(record.priority / 2 ** 32), true);
  writer.end(at + 42);
}

/** The next call fills the same object again. */
export function readPublicAddRecord(reader: RecordReader): PublicAddRecord {
  const record = lastPublicAddRecord;
  const { bytes, view, at, end } = reader;
  if (end - at !== 42) refuseSize(reader, 'publicAdd');
  record.instrument = view.getUint32(at + 5, true);
  record.id = upperOfWhole(view, at + 9, 'publicAdd.id') * 2 ** 32 + view.getUint32(at + 9, true);
  record.side = getChoice(PUBLIC_ADD_SIDE_VALUES, bytes[at + 17]!, 'publicAdd.side');
  record.price = isNone(view, at + 18)
    ? NO_PRICE
    : upperOfPrice(view, at + 18, 'publicAdd.price') * 2 ** 32 + view.getUint32(at + 18, true);
  record.quantity =
    upperOfWhole(view, at + 26, 'publicAdd.quantity') * 2 ** 32 + view.getUint32(at + 26, true);
  record.priority =
    upperOfWhole(view, at + 34, 'publicAdd.priority') * 2 ** 32 + view.getUint32(at + 34, true);
  return record;
}

/** An order shows less than before. */
export interface PublicReduceRecord {
  /** The number of the instrument. */
  instrument: number;
  /** The feed's own number for the visible part of an order. */
  id: number;
  /** What is left. */
  quantity: number;
  /** Whether a trade took it. */
  byTrade: boolean;
}

export const PUBLIC_REDUCE_RECORD = 66;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum PUBLIC_REDUCE_AT {
  instrument = 5,
  id = 9,
  quantity = 17,
  byTrade = 25,
  end = 26,
}

export function blankPublicReduceRecord(): PublicReduceRecord {
  return { instrument: 0, id: 0, quantity: 0, byTrade: false };
}

const lastPublicReduceRecord = blankPublicReduceRecord();

export function writePublicReduceRecord(
  writer: RecordWriter,
  record: Readonly<PublicReduceRecord>,
): void {
  const at = writer.begin(PUBLIC_REDUCE_RECORD, 26);
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.instrument, true);
  view.setUint32(at + 9, record.id, true);
  view.setInt32(at + 9 + 4, Math.floor(record.id / 2 ** 32), true);
  view.setUint32(at + 17, record.quantity, true);
  view.setInt32(at + 17 + 4, Math.floor(record.quantity / 2 ** 32), true);
  bytes[at + 25] = record.byTrade ? 1 : 0;
  writer.end(at + 26);
}

/** The next call fills the same object again. */
export function readPublicReduceRecord(reader: RecordReader): PublicReduceRecord {
  const record = lastPublicReduceRecord;
  const { bytes, view, at, end } = reader;
  if (end - at !== 26) refuseSize(reader, 'publicReduce');
  record.instrument = view.getUint32(at + 5, true);
  record.id =
    upperOfWhole(view, at + 9, 'publicReduce.id') * 2 ** 32 + view.getUint32(at + 9, true);
  record.quantity =
    upperOfWhole(view, at + 17, 'publicReduce.quantity') * 2 ** 32 + view.getUint32(at + 17, true);
  record.byTrade = getFlag(bytes, at + 25, 'publicReduce.byTrade');
  return record;
}

/** A trade on the book. */
export interface PublicTradeRecord {
  /** The number of the instrument. */
  instrument: number;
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
  /** Whether the trade before it had the same incoming order. */
  continues: boolean;
}

export const PUBLIC_TRADE_RECORD = 67;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum PUBLIC_TRADE_AT {
  instrument = 5,
  tradeId = 9,
  price = 17,
  quantity = 25,
  kind = 33,
  aggressor = 34,
  continues = 35,
  end = 36,
}

export function blankPublicTradeRecord(): PublicTradeRecord {
  return {
    instrument: 0,
    tradeId: 0,
    price: 0,
    quantity: 0,
    kind: 'continuous',
    aggressor: undefined,
    continues: false,
  };
}

const lastPublicTradeRecord = blankPublicTradeRecord();

export function writePublicTradeRecord(
  writer: RecordWriter,
  record: Readonly<PublicTradeRecord>,
): void {
  const at = writer.begin(PUBLIC_TRADE_RECORD, 36);
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.instrument, true);
  view.setUint32(at + 9, record.tradeId, true);
  view.setInt32(at + 9 + 4, Math.floor(record.tradeId / 2 ** 32), true);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 17, 0, true);
    view.setUint32(at + 17 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 17, record.price, true);
    view.setInt32(at + 17 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  view.setUint32(at + 25, record.quantity, true);
  view.setInt32(at + 25 + 4, Math.floor(record.quantity / 2 ** 32), true);
  bytes[at + 33] = publicTradeKindCode(record.kind);
  bytes[at + 34] = record.aggressor === undefined ? 0 : publicAddSideCode(record.aggressor);
  bytes[at + 35] = record.continues ? 1 : 0;
  writer.end(at + 36);
}

/** The next call fills the same object again. */
export function readPublicTradeRecord(reader: RecordReader): PublicTradeRecord {
  const record = lastPublicTradeRecord;
  const { bytes, view, at, end } = reader;
  if (end - at !== 36) refuseSize(reader, 'publicTrade');
  record.instrument = view.getUint32(at + 5, true);
  record.tradeId =
    upperOfWhole(view, at + 9, 'publicTrade.tradeId') * 2 ** 32 + view.getUint32(at + 9, true);
  record.price = isNone(view, at + 17)
    ? NO_PRICE
    : upperOfPrice(view, at + 17, 'publicTrade.price') * 2 ** 32 + view.getUint32(at + 17, true);
  record.quantity =
    upperOfWhole(view, at + 25, 'publicTrade.quantity') * 2 ** 32 + view.getUint32(at + 25, true);
  record.kind = getChoice(PUBLIC_TRADE_KIND_VALUES, bytes[at + 33]!, 'publicTrade.kind');
  record.aggressor =
    bytes[at + 34] === 0
      ? undefined
      : getChoice(PUBLIC_ADD_SIDE_VALUES, bytes[at + 34]!, 'publicTrade.aggressor');
  record.continues = getFlag(bytes, at + 35, 'publicTrade.continues');
  return record;
}

/** The reference price has moved. */
export interface PublicReferenceRecord {
  /** The number of the instrument. */
  instrument: number;
  /** The new reference price. */
  price: number;
}

export const PUBLIC_REFERENCE_RECORD = 68;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum PUBLIC_REFERENCE_AT {
  instrument = 5,
  price = 9,
  end = 17,
}

export function blankPublicReferenceRecord(): PublicReferenceRecord {
  return { instrument: 0, price: 0 };
}

const lastPublicReferenceRecord = blankPublicReferenceRecord();

export function writePublicReferenceRecord(
  writer: RecordWriter,
  record: Readonly<PublicReferenceRecord>,
): void {
  const at = writer.begin(PUBLIC_REFERENCE_RECORD, 17);
  const { view } = writer;
  view.setUint32(at + 5, record.instrument, true);
  if (record.price === NO_PRICE) {
    view.setUint32(at + 9, 0, true);
    view.setUint32(at + 9 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 9, record.price, true);
    view.setInt32(at + 9 + 4, Math.floor(record.price / 2 ** 32), true);
  }
  writer.end(at + 17);
}

/** The next call fills the same object again. */
export function readPublicReferenceRecord(reader: RecordReader): PublicReferenceRecord {
  const record = lastPublicReferenceRecord;
  const { view, at, end } = reader;
  if (end - at !== 17) refuseSize(reader, 'publicReference');
  record.instrument = view.getUint32(at + 5, true);
  record.price = isNone(view, at + 9)
    ? NO_PRICE
    : upperOfPrice(view, at + 9, 'publicReference.price') * 2 ** 32 + view.getUint32(at + 9, true);
  return record;
}
