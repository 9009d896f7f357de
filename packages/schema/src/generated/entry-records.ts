// Made by `npm run generate`. To change it, change the declarations.

import { getTerms, PLAIN_TERMS, type OrderTerms } from './terms.js';
import { NO_PRICE, UNCHANGED } from '../limits.js';
import { putBlock } from '../encoding/block-cache.js';
import { upperOfPrice, upperOfWhole } from '../encoding/halves.js';
import type { RecordWriter, RecordReader } from '../encoding/record.js';
import {
  checkZeros,
  endOfPart,
  getChoice,
  getFlag,
  getRequestId,
  getSlice,
  isNone,
  LENGTH_BYTES,
  maxBytesOfRequestId,
  putRequestId,
  putTextPart,
  refuseSize,
  type StoredRequestId,
} from '../encoding/stored-values.js';
import { maxBytesOf, TextSlice, type Text } from '../encoding/text.js';

const ORDER_SIDE_VALUES = ['buy', 'sell'] as const;

function orderSideCode(value: string): number {
  switch (value) {
    case 'buy':
      return 1;
    case 'sell':
      return 2;
    default:
      throw new RangeError(`${value} is not one of ${ORDER_SIDE_VALUES.join()}`);
  }
}

const ORDER_TYPE_VALUES = [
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

function orderTypeCode(value: string): number {
  switch (value) {
    case 'limit':
      return 1;
    case 'market':
      return 2;
    case 'stop':
      return 3;
    case 'stop-limit':
      return 4;
    case 'trailing-stop':
      return 5;
    case 'oco':
      return 6;
    case 'iceberg':
      return 7;
    case 'volume-discovery':
      return 8;
    case 'market-to-limit':
      return 9;
    case 'hidden':
      return 10;
    case 'on-event':
      return 11;
    default:
      throw new RangeError(`${value} is not one of ${ORDER_TYPE_VALUES.join()}`);
  }
}

const ORDER_CONDITION_VALUES = ['ioc', 'fok', 'boc', 'gtx'] as const;

function orderConditionCode(value: string): number {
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
      throw new RangeError(`${value} is not one of ${ORDER_CONDITION_VALUES.join()}`);
  }
}

const QUOTE_KIND_VALUES = ['standard', 'matching', 'no-turnover'] as const;

function quoteKindCode(value: string): number {
  switch (value) {
    case 'standard':
      return 1;
    case 'matching':
      return 2;
    case 'no-turnover':
      return 3;
    default:
      throw new RangeError(`${value} is not one of ${QUOTE_KIND_VALUES.join()}`);
  }
}

type Writable<Shape> = { -readonly [Name in keyof Shape]: Shape[Name] };

/** What a command's record holds besides the command. */
export interface CommandHead {
  /** The logon that gave the command. */
  epoch: number;
  /** The number of the user for whom the operator acts, or 0. */
  actingFor: number;
  /** The number of the instrument. */
  instrumentNumber: number;
  /** What the answer is to carry. */
  requestId: StoredRequestId;
}

export function blankCommandHead(): CommandHead {
  return { epoch: 0, actingFor: 0, instrumentNumber: 0, requestId: null };
}

/** A new order. */
export interface OrderCommand {
  readonly op: 'order';
  /** The router replaces a mnemonic by the instrument's id. */
  instrument: string;
  /** The member's name for the order or quote, unique among its live ones in the instrument. */
  readonly id: Text;
  /** Whether to buy or to sell. */
  readonly side: 'buy' | 'sell';
  /** The order type. */
  readonly type:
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
  /** The total quantity, hidden part included. */
  readonly quantity: number;
  /** The limit. */
  readonly price: number;
  /** The execution condition. */
  readonly condition: 'ioc' | 'fok' | 'boc' | 'gtx' | undefined;
  /** All else. */
  readonly terms: OrderTerms;
  /** The member for whom a specialist gives the command. No fixed record has it. */
  readonly onBehalfOf?: string;
}

export const ORDER_RECORD = 1;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum ORDER_AT {
  epoch = 5,
  actingFor = 13,
  instrumentNumber = 17,
  side = 21,
  type = 22,
  quantity = 23,
  price = 31,
  condition = 39,
  end = 40,
}

const orderRequestId = new TextSlice();
const orderId = new TextSlice();
const lastOrderCommand: Writable<OrderCommand> = {
  op: 'order',
  instrument: '',
  id: '',
  side: 'buy',
  type: 'limit',
  quantity: 0,
  price: 0,
  condition: undefined,
  terms: PLAIN_TERMS,
};

export function writeOrderRecord(
  writer: RecordWriter,
  head: Readonly<CommandHead>,
  command: OrderCommand,
): void {
  const at = writer.begin(
    ORDER_RECORD,
    46 + maxBytesOfRequestId(head.requestId) + maxBytesOf(command.id) + command.terms.block.length,
  );
  const { bytes, view } = writer;
  view.setUint32(at + 5, head.epoch, true);
  view.setInt32(at + 5 + 4, Math.floor(head.epoch / 2 ** 32), true);
  view.setUint32(at + 13, head.actingFor, true);
  view.setUint32(at + 17, head.instrumentNumber, true);
  bytes[at + 21] = orderSideCode(command.side);
  bytes[at + 22] = orderTypeCode(command.type);
  view.setUint32(at + 23, command.quantity, true);
  view.setInt32(at + 23 + 4, Math.floor(command.quantity / 2 ** 32), true);
  if (command.price === NO_PRICE) {
    view.setUint32(at + 31, 0, true);
    view.setUint32(at + 31 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 31, command.price, true);
    view.setInt32(at + 31 + 4, Math.floor(command.price / 2 ** 32), true);
  }
  bytes[at + 39] = command.condition === undefined ? 0 : orderConditionCode(command.condition);
  let next = at + 40;
  next = putRequestId(bytes, view, next, head.requestId);
  next = putTextPart(bytes, view, next, command.id);
  next = putBlock(bytes, view, next, command.terms);
  writer.end(next);
}

/** Fills the head, and all of the one reused command but its `instrument`. */
export function readOrderRecord(reader: RecordReader, head: CommandHead): OrderCommand {
  const command = lastOrderCommand;
  const { bytes, view, at, end } = reader;
  if (end - at < 40) refuseSize(reader, 'order');
  head.epoch = upperOfWhole(view, at + 5, 'order.epoch') * 2 ** 32 + view.getUint32(at + 5, true);
  head.actingFor = view.getUint32(at + 13, true);
  head.instrumentNumber = view.getUint32(at + 17, true);
  command.side = getChoice(ORDER_SIDE_VALUES, bytes[at + 21]!, 'order.side');
  command.type = getChoice(ORDER_TYPE_VALUES, bytes[at + 22]!, 'order.type');
  command.quantity =
    upperOfWhole(view, at + 23, 'order.quantity') * 2 ** 32 + view.getUint32(at + 23, true);
  command.price = isNone(view, at + 31)
    ? NO_PRICE
    : upperOfPrice(view, at + 31, 'order.price') * 2 ** 32 + view.getUint32(at + 31, true);
  command.condition =
    bytes[at + 39] === 0
      ? undefined
      : getChoice(ORDER_CONDITION_VALUES, bytes[at + 39]!, 'order.condition');
  let next = at + 40;
  let to = endOfPart(view, next, end, 'order.requestId');
  head.requestId = getRequestId(orderRequestId, reader, next, to, 'order.requestId');
  next = to;
  to = endOfPart(view, next, end, 'order.id');
  command.id = getSlice(orderId, reader, next, to, 'order.id');
  next = to;
  to = endOfPart(view, next, end, 'order.terms');
  command.terms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  if (to !== end) refuseSize(reader, 'order');
  return command;
}

/** A change to a live order. */
export interface ModifyCommand {
  readonly op: 'modify';
  /** The router replaces a mnemonic by the instrument's id. */
  instrument: string;
  /** The member's name for the order or quote, unique among its live ones in the instrument. */
  readonly id: Text;
  /** The new limit. */
  readonly price: number;
  /** The new total, executions included. */
  readonly quantity: number;
  /** The new open quantity. */
  readonly remaining: number;
  /** The new stop price. */
  readonly stopPrice: number;
  /** The new peak. */
  readonly peak: number;
  /** The member for whom a specialist gives the command. No fixed record has it. */
  readonly onBehalfOf?: string;
}

export const MODIFY_RECORD = 2;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum MODIFY_AT {
  epoch = 5,
  actingFor = 13,
  instrumentNumber = 17,
  price = 21,
  quantity = 29,
  remaining = 37,
  stopPrice = 45,
  peak = 53,
  end = 61,
}

const modifyRequestId = new TextSlice();
const modifyId = new TextSlice();
const lastModifyCommand: Writable<ModifyCommand> = {
  op: 'modify',
  instrument: '',
  id: '',
  price: 0,
  quantity: 0,
  remaining: 0,
  stopPrice: 0,
  peak: 0,
};

export function writeModifyRecord(
  writer: RecordWriter,
  head: Readonly<CommandHead>,
  command: ModifyCommand,
): void {
  const at = writer.begin(
    MODIFY_RECORD,
    65 + maxBytesOfRequestId(head.requestId) + maxBytesOf(command.id),
  );
  const { bytes, view } = writer;
  view.setUint32(at + 5, head.epoch, true);
  view.setInt32(at + 5 + 4, Math.floor(head.epoch / 2 ** 32), true);
  view.setUint32(at + 13, head.actingFor, true);
  view.setUint32(at + 17, head.instrumentNumber, true);
  if (command.price === UNCHANGED) {
    view.setUint32(at + 21, 0, true);
    view.setUint32(at + 21 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 21, command.price, true);
    view.setInt32(at + 21 + 4, Math.floor(command.price / 2 ** 32), true);
  }
  if (command.quantity === UNCHANGED) {
    view.setUint32(at + 29, 0, true);
    view.setUint32(at + 29 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 29, command.quantity, true);
    view.setInt32(at + 29 + 4, Math.floor(command.quantity / 2 ** 32), true);
  }
  if (command.remaining === UNCHANGED) {
    view.setUint32(at + 37, 0, true);
    view.setUint32(at + 37 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 37, command.remaining, true);
    view.setInt32(at + 37 + 4, Math.floor(command.remaining / 2 ** 32), true);
  }
  if (command.stopPrice === UNCHANGED) {
    view.setUint32(at + 45, 0, true);
    view.setUint32(at + 45 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 45, command.stopPrice, true);
    view.setInt32(at + 45 + 4, Math.floor(command.stopPrice / 2 ** 32), true);
  }
  if (command.peak === UNCHANGED) {
    view.setUint32(at + 53, 0, true);
    view.setUint32(at + 53 + 4, 2 ** 31, true);
  } else {
    view.setUint32(at + 53, command.peak, true);
    view.setInt32(at + 53 + 4, Math.floor(command.peak / 2 ** 32), true);
  }
  let next = at + 61;
  next = putRequestId(bytes, view, next, head.requestId);
  next = putTextPart(bytes, view, next, command.id);
  writer.end(next);
}

/** Fills the head, and all of the one reused command but its `instrument`. */
export function readModifyRecord(reader: RecordReader, head: CommandHead): ModifyCommand {
  const command = lastModifyCommand;
  const { view, at, end } = reader;
  if (end - at < 61) refuseSize(reader, 'modify');
  head.epoch = upperOfWhole(view, at + 5, 'modify.epoch') * 2 ** 32 + view.getUint32(at + 5, true);
  head.actingFor = view.getUint32(at + 13, true);
  head.instrumentNumber = view.getUint32(at + 17, true);
  command.price = isNone(view, at + 21)
    ? UNCHANGED
    : upperOfPrice(view, at + 21, 'modify.price') * 2 ** 32 + view.getUint32(at + 21, true);
  command.quantity = isNone(view, at + 29)
    ? UNCHANGED
    : upperOfWhole(view, at + 29, 'modify.quantity') * 2 ** 32 + view.getUint32(at + 29, true);
  command.remaining = isNone(view, at + 37)
    ? UNCHANGED
    : upperOfWhole(view, at + 37, 'modify.remaining') * 2 ** 32 + view.getUint32(at + 37, true);
  command.stopPrice = isNone(view, at + 45)
    ? UNCHANGED
    : upperOfPrice(view, at + 45, 'modify.stopPrice') * 2 ** 32 + view.getUint32(at + 45, true);
  command.peak = isNone(view, at + 53)
    ? UNCHANGED
    : upperOfWhole(view, at + 53, 'modify.peak') * 2 ** 32 + view.getUint32(at + 53, true);
  let next = at + 61;
  let to = endOfPart(view, next, end, 'modify.requestId');
  head.requestId = getRequestId(modifyRequestId, reader, next, to, 'modify.requestId');
  next = to;
  to = endOfPart(view, next, end, 'modify.id');
  command.id = getSlice(modifyId, reader, next, to, 'modify.id');
  if (to !== end) refuseSize(reader, 'modify');
  return command;
}

/** The end of a live order or quote. */
export interface CancelCommand {
  readonly op: 'cancel';
  /** The router replaces a mnemonic by the instrument's id. */
  instrument: string;
  /** The member's name for the order or quote, unique among its live ones in the instrument. */
  readonly id: Text;
  /** The member for whom a specialist gives the command. No fixed record has it. */
  readonly onBehalfOf?: string;
}

export const CANCEL_RECORD = 3;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum CANCEL_AT {
  epoch = 5,
  actingFor = 13,
  instrumentNumber = 17,
  end = 21,
}

const cancelRequestId = new TextSlice();
const cancelId = new TextSlice();
const lastCancelCommand: Writable<CancelCommand> = { op: 'cancel', instrument: '', id: '' };

export function writeCancelRecord(
  writer: RecordWriter,
  head: Readonly<CommandHead>,
  command: CancelCommand,
): void {
  const at = writer.begin(
    CANCEL_RECORD,
    25 + maxBytesOfRequestId(head.requestId) + maxBytesOf(command.id),
  );
  const { bytes, view } = writer;
  view.setUint32(at + 5, head.epoch, true);
  view.setInt32(at + 5 + 4, Math.floor(head.epoch / 2 ** 32), true);
  view.setUint32(at + 13, head.actingFor, true);
  view.setUint32(at + 17, head.instrumentNumber, true);
  let next = at + 21;
  next = putRequestId(bytes, view, next, head.requestId);
  next = putTextPart(bytes, view, next, command.id);
  writer.end(next);
}

/** Fills the head, and all of the one reused command but its `instrument`. */
export function readCancelRecord(reader: RecordReader, head: CommandHead): CancelCommand {
  const command = lastCancelCommand;
  const { view, at, end } = reader;
  if (end - at < 21) refuseSize(reader, 'cancel');
  head.epoch = upperOfWhole(view, at + 5, 'cancel.epoch') * 2 ** 32 + view.getUint32(at + 5, true);
  head.actingFor = view.getUint32(at + 13, true);
  head.instrumentNumber = view.getUint32(at + 17, true);
  let next = at + 21;
  let to = endOfPart(view, next, end, 'cancel.requestId');
  head.requestId = getRequestId(cancelRequestId, reader, next, to, 'cancel.requestId');
  next = to;
  to = endOfPart(view, next, end, 'cancel.id');
  command.id = getSlice(cancelId, reader, next, to, 'cancel.id');
  if (to !== end) refuseSize(reader, 'cancel');
  return command;
}

/** A bid, an ask or both, in place of those before. */
export interface QuoteCommand {
  readonly op: 'quote';
  /** The router replaces a mnemonic by the instrument's id. */
  instrument: string;
  /** The member's name for the order or quote, unique among its live ones in the instrument. */
  readonly id: Text;
  /** The buying side. */
  readonly bid: { readonly price: number; readonly quantity: number } | undefined;
  /** The selling side. */
  readonly ask: { readonly price: number; readonly quantity: number } | undefined;
  /** What the quote is for. */
  readonly kind: 'standard' | 'matching' | 'no-turnover';
  /** All else. */
  readonly terms: OrderTerms;
  /** The member for whom a specialist gives the command. No fixed record has it. */
  readonly onBehalfOf?: string;
}

export const QUOTE_RECORD = 4;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum QUOTE_AT {
  epoch = 5,
  actingFor = 13,
  instrumentNumber = 17,
  bid = 21,
  ask = 38,
  kind = 55,
  end = 56,
}

const quoteBid = { price: 0, quantity: 0 };
const quoteAsk = { price: 0, quantity: 0 };
const quoteRequestId = new TextSlice();
const quoteId = new TextSlice();
const lastQuoteCommand: Writable<QuoteCommand> = {
  op: 'quote',
  instrument: '',
  id: '',
  bid: undefined,
  ask: undefined,
  kind: 'standard',
  terms: PLAIN_TERMS,
};

export function writeQuoteRecord(
  writer: RecordWriter,
  head: Readonly<CommandHead>,
  command: QuoteCommand,
): void {
  const at = writer.begin(
    QUOTE_RECORD,
    62 + maxBytesOfRequestId(head.requestId) + maxBytesOf(command.id) + command.terms.block.length,
  );
  const { bytes, view } = writer;
  view.setUint32(at + 5, head.epoch, true);
  view.setInt32(at + 5 + 4, Math.floor(head.epoch / 2 ** 32), true);
  view.setUint32(at + 13, head.actingFor, true);
  view.setUint32(at + 17, head.instrumentNumber, true);
  if (command.bid !== undefined) {
    bytes[at + 21] = 1;
    if (command.bid.price === NO_PRICE) {
      view.setUint32(at + 22, 0, true);
      view.setUint32(at + 22 + 4, 2 ** 31, true);
    } else {
      view.setUint32(at + 22, command.bid.price, true);
      view.setInt32(at + 22 + 4, Math.floor(command.bid.price / 2 ** 32), true);
    }
    view.setUint32(at + 30, command.bid.quantity, true);
    view.setInt32(at + 30 + 4, Math.floor(command.bid.quantity / 2 ** 32), true);
  } else {
    bytes.fill(0, at + 21, at + 38);
  }
  if (command.ask !== undefined) {
    bytes[at + 38] = 1;
    if (command.ask.price === NO_PRICE) {
      view.setUint32(at + 39, 0, true);
      view.setUint32(at + 39 + 4, 2 ** 31, true);
    } else {
      view.setUint32(at + 39, command.ask.price, true);
      view.setInt32(at + 39 + 4, Math.floor(command.ask.price / 2 ** 32), true);
    }
    view.setUint32(at + 47, command.ask.quantity, true);
    view.setInt32(at + 47 + 4, Math.floor(command.ask.quantity / 2 ** 32), true);
  } else {
    bytes.fill(0, at + 38, at + 55);
  }
  bytes[at + 55] = quoteKindCode(command.kind);
  let next = at + 56;
  next = putRequestId(bytes, view, next, head.requestId);
  next = putTextPart(bytes, view, next, command.id);
  next = putBlock(bytes, view, next, command.terms);
  writer.end(next);
}

/** Fills the head, and all of the one reused command but its `instrument`. */
export function readQuoteRecord(reader: RecordReader, head: CommandHead): QuoteCommand {
  const command = lastQuoteCommand;
  const { bytes, view, at, end } = reader;
  if (end - at < 56) refuseSize(reader, 'quote');
  head.epoch = upperOfWhole(view, at + 5, 'quote.epoch') * 2 ** 32 + view.getUint32(at + 5, true);
  head.actingFor = view.getUint32(at + 13, true);
  head.instrumentNumber = view.getUint32(at + 17, true);
  if (getFlag(bytes, at + 21, 'quote.bid')) {
    quoteBid.price = isNone(view, at + 22)
      ? NO_PRICE
      : upperOfPrice(view, at + 22, 'quote.bid.price') * 2 ** 32 + view.getUint32(at + 22, true);
    quoteBid.quantity =
      upperOfWhole(view, at + 30, 'quote.bid.quantity') * 2 ** 32 + view.getUint32(at + 30, true);
    command.bid = quoteBid;
  } else {
    checkZeros(bytes, at + 21, at + 38, 'quote.bid');
    command.bid = undefined;
  }
  if (getFlag(bytes, at + 38, 'quote.ask')) {
    quoteAsk.price = isNone(view, at + 39)
      ? NO_PRICE
      : upperOfPrice(view, at + 39, 'quote.ask.price') * 2 ** 32 + view.getUint32(at + 39, true);
    quoteAsk.quantity =
      upperOfWhole(view, at + 47, 'quote.ask.quantity') * 2 ** 32 + view.getUint32(at + 47, true);
    command.ask = quoteAsk;
  } else {
    checkZeros(bytes, at + 38, at + 55, 'quote.ask');
    command.ask = undefined;
  }
  command.kind = getChoice(QUOTE_KIND_VALUES, bytes[at + 55]!, 'quote.kind');
  let next = at + 56;
  let to = endOfPart(view, next, end, 'quote.requestId');
  head.requestId = getRequestId(quoteRequestId, reader, next, to, 'quote.requestId');
  next = to;
  to = endOfPart(view, next, end, 'quote.id');
  command.id = getSlice(quoteId, reader, next, to, 'quote.id');
  next = to;
  to = endOfPart(view, next, end, 'quote.terms');
  command.terms = getTerms(bytes, view, next + LENGTH_BYTES, to);
  if (to !== end) refuseSize(reader, 'quote');
  return command;
}
