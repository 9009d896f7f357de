// Made by `npm run generate`. To change it, change the declarations.

import { upperOfInteger, upperOfWhole } from '../encoding/halves.js';
import type { RecordWriter, RecordReader } from '../encoding/record.js';
import {
  endOfPart,
  getRequestId,
  getString,
  maxBytesOfRequestId,
  putRequestId,
  putTextPart,
  refuseSize,
  type StoredRequestId,
} from '../encoding/stored-values.js';
import { maxBytesOf, TextSlice } from '../encoding/text.js';

/** Comes before the first event on a connection that has this number. */
export interface InstrumentNameRecord {
  /** The number of the instrument. */
  number: number;
  /** Its id. */
  id: string;
}

export const INSTRUMENT_NAME_RECORD = 200;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum INSTRUMENT_NAME_AT {
  number = 5,
  end = 9,
}

export function blankInstrumentNameRecord(): InstrumentNameRecord {
  return { number: 0, id: '' };
}

const lastInstrumentNameRecord = blankInstrumentNameRecord();

export function writeInstrumentNameRecord(
  writer: RecordWriter,
  record: Readonly<InstrumentNameRecord>,
): void {
  const at = writer.begin(INSTRUMENT_NAME_RECORD, 11 + maxBytesOf(record.id));
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.number, true);
  let next = at + 9;
  next = putTextPart(bytes, view, next, record.id);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readInstrumentNameRecord(reader: RecordReader): InstrumentNameRecord {
  const record = lastInstrumentNameRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 9) refuseSize(reader, 'instrumentName');
  record.number = view.getUint32(at + 5, true);
  const next = at + 9;
  const to = endOfPart(view, next, end, 'instrumentName.id');
  record.id = getString(bytes, view, next, to, 'instrumentName.id');
  if (to !== end) refuseSize(reader, 'instrumentName');
  return record;
}

/** Comes before the first event on a connection that has this number. */
export interface UserNameRecord {
  /** The number of the user. */
  number: number;
  /** That of its member's first user. */
  memberNumber: number;
  /** The member's id. */
  member: string;
  /** The user's id. */
  user: string;
}

export const USER_NAME_RECORD = 201;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum USER_NAME_AT {
  number = 5,
  memberNumber = 9,
  end = 13,
}

export function blankUserNameRecord(): UserNameRecord {
  return { number: 0, memberNumber: 0, member: '', user: '' };
}

const lastUserNameRecord = blankUserNameRecord();

export function writeUserNameRecord(writer: RecordWriter, record: Readonly<UserNameRecord>): void {
  const at = writer.begin(
    USER_NAME_RECORD,
    17 + maxBytesOf(record.member) + maxBytesOf(record.user),
  );
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.number, true);
  view.setUint32(at + 9, record.memberNumber, true);
  let next = at + 13;
  next = putTextPart(bytes, view, next, record.member);
  next = putTextPart(bytes, view, next, record.user);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readUserNameRecord(reader: RecordReader): UserNameRecord {
  const record = lastUserNameRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 13) refuseSize(reader, 'userName');
  record.number = view.getUint32(at + 5, true);
  record.memberNumber = view.getUint32(at + 9, true);
  let next = at + 13;
  let to = endOfPart(view, next, end, 'userName.member');
  record.member = getString(bytes, view, next, to, 'userName.member');
  next = to;
  to = endOfPart(view, next, end, 'userName.user');
  record.user = getString(bytes, view, next, to, 'userName.user');
  if (to !== end) refuseSize(reader, 'userName');
  return record;
}

/** Where and when the events that follow happened. */
export interface OriginRecord {
  /** Their time. */
  timeMs: number;
  /** The first frame of their output. */
  frame: number;
  /** The partition or desk. */
  log: string;
}

export const ORIGIN_RECORD = 202;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum ORIGIN_AT {
  timeMs = 5,
  frame = 13,
  end = 21,
}

export function blankOriginRecord(): OriginRecord {
  return { timeMs: 0, frame: 0, log: '' };
}

const lastOriginRecord = blankOriginRecord();

export function writeOriginRecord(writer: RecordWriter, record: Readonly<OriginRecord>): void {
  const at = writer.begin(ORIGIN_RECORD, 23 + maxBytesOf(record.log));
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.timeMs, true);
  view.setInt32(at + 5 + 4, Math.floor(record.timeMs / 2 ** 32), true);
  view.setUint32(at + 13, record.frame, true);
  view.setInt32(at + 13 + 4, Math.floor(record.frame / 2 ** 32), true);
  let next = at + 21;
  next = putTextPart(bytes, view, next, record.log);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readOriginRecord(reader: RecordReader): OriginRecord {
  const record = lastOriginRecord;
  const { bytes, view, at, end } = reader;
  if (end - at < 21) refuseSize(reader, 'origin');
  record.timeMs =
    upperOfInteger(view, at + 5, 'origin.timeMs') * 2 ** 32 + view.getUint32(at + 5, true);
  record.frame =
    upperOfWhole(view, at + 13, 'origin.frame') * 2 ** 32 + view.getUint32(at + 13, true);
  const next = at + 21;
  const to = endOfPart(view, next, end, 'origin.log');
  record.log = getString(bytes, view, next, to, 'origin.log');
  if (to !== end) refuseSize(reader, 'origin');
  return record;
}

/** Comes before each event, and makes a report of it. */
export interface ReceiptRecord {
  /** The number of the output's events up to and including this one. */
  count: number;
  /** That of the session's own command, if one caused the event. */
  requestId: StoredRequestId;
}

export const RECEIPT_RECORD = 203;
/** Where the fields of a fixed size lie and end, from the start of the record. */
export const enum RECEIPT_AT {
  count = 5,
  end = 9,
}

const receiptRequestId = new TextSlice();

export function blankReceiptRecord(): ReceiptRecord {
  return { count: 0, requestId: null };
}

const lastReceiptRecord = blankReceiptRecord();

export function writeReceiptRecord(writer: RecordWriter, record: Readonly<ReceiptRecord>): void {
  const at = writer.begin(RECEIPT_RECORD, 11 + maxBytesOfRequestId(record.requestId));
  const { bytes, view } = writer;
  view.setUint32(at + 5, record.count, true);
  let next = at + 9;
  next = putRequestId(bytes, view, next, record.requestId);
  writer.end(next);
}

/** The next call fills the same object again. */
export function readReceiptRecord(reader: RecordReader): ReceiptRecord {
  const record = lastReceiptRecord;
  const { view, at, end } = reader;
  if (end - at < 9) refuseSize(reader, 'receipt');
  record.count = view.getUint32(at + 5, true);
  const next = at + 9;
  const to = endOfPart(view, next, end, 'receipt.requestId');
  record.requestId = getRequestId(receiptRequestId, reader, next, to, 'receipt.requestId');
  if (to !== end) refuseSize(reader, 'receipt');
  return record;
}
