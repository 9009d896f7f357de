import type { Range } from '../values/range.js';
import { RecordError, type RecordReader } from './record.js';
import { maxBytesOf, putText, type Text, type TextSlice } from './text.js';

// How each kind of field lies in a record. The generated code calls these, and `name` is the field's,
// for an error. 64-bit integers go as two halves, since a bigint for each would be an allocation.

/** An enum, so that the bundle has the number itself in every place. */
const enum Int64 {
  Half = 0x100000000,
}

const INT32_MIN = -(2 ** 31);
/** The upper half of 2^53 - 1. */
const MAX_SAFE_HALF = 0x1fffff;

export function refuseValue(name: string, value: unknown): never {
  throw new RecordError(`${name} holds ${String(value)}, which is no value of that field`);
}

export function refuseSize({ at, end }: RecordReader, name: string): never {
  throw new RecordError(`the fields of ${name} do not fit its record of ${end - at} bytes`);
}

export function putInt64(view: DataView, at: number, value: number): void {
  view.setUint32(at, value, true);
  view.setInt32(at + 4, Math.floor(value / Int64.Half), true);
}

/** "None" is stored as INT64_MIN. */
export function isNone(view: DataView, at: number): boolean {
  return view.getInt32(at + 4, true) === INT32_MIN && view.getInt32(at, true) === 0;
}

export function getWhole(view: DataView, at: number, name: string): number {
  const high = view.getUint32(at + 4, true);
  if (high > MAX_SAFE_HALF) refuseValue(name, view.getBigInt64(at, true));
  return high * Int64.Half + view.getUint32(at, true);
}

export function getInteger(view: DataView, at: number, name: string): number {
  const value = view.getInt32(at + 4, true) * Int64.Half + view.getUint32(at, true);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) refuseValue(name, view.getBigInt64(at, true));
  return value;
}

/** `NO_PRICE` is a safe integer too, but is stored as "none". */
export function getPrice(view: DataView, at: number, name: string): number {
  const value = view.getInt32(at + 4, true) * Int64.Half + view.getUint32(at, true);
  if (Math.abs(value) >= Number.MAX_SAFE_INTEGER) refuseValue(name, view.getBigInt64(at, true));
  return value;
}

/** The bytes of a group that is absent. */
export function checkZeros(bytes: Buffer, start: number, end: number, name: string): void {
  for (let at = start; at < end; at++) {
    if (bytes[at] !== 0) throw new RecordError(`${name} is absent, but has values`);
  }
}

export function getFlag(bytes: Buffer, at: number, name: string): boolean {
  const code = bytes[at]!;
  if (code > 1) refuseValue(name, code);
  return code === 1;
}

/** The codes of a choice count from 1, since 0 is none. */
export function codeOf<Value>(values: readonly Value[], value: Value | undefined): number {
  for (let index = 0; index < values.length; index++) {
    if (values[index] === value) return index + 1;
  }
  return 0;
}

export function getChoice<Value>(values: readonly Value[], code: number, name: string): Value {
  if (code === 0 || code > values.length) refuseValue(name, code);
  return values[code - 1]!;
}

// All the trades of a day settle on one date, so the last one is kept.
let lastDate = '1970-01-01';
let lastDigits = 19700101;

export function putDate(view: DataView, at: number, date: string): void {
  if (date !== lastDate) {
    lastDigits = Number(date.replaceAll('-', ''));
    lastDate = date;
  }
  view.setUint32(at, lastDigits, true);
}

export function getDate(view: DataView, at: number, name: string): string {
  const digits = view.getUint32(at, true);
  if (digits !== lastDigits) {
    const date = String(digits)
      .padStart(8, '0')
      .replace(/^(\d{4})(\d\d)/, '$1-$2-');
    if (new Date(date).toJSON()?.slice(0, 10) !== date) refuseValue(name, digits);
    lastDate = date;
    lastDigits = digits;
  }
  return lastDate;
}

export function putDistance(view: DataView, at: number, { relative, amount }: Range): void {
  view.setUint8(at, relative ? 1 : 0);
  putInt64(view, at + 1, amount);
}

export function getDistance(bytes: Buffer, view: DataView, at: number, name: string): Range {
  return { relative: getFlag(bytes, at, name), amount: getInteger(view, at + 1, name) };
}

// A field that varies in size is a part: its length in two bytes, and then that many bytes. Each
// `put` gives the offset behind the part, and each `get` takes the offsets of its start and its end.

export const LENGTH_BYTES = 2;
export const MAX_PART_BYTES = 0xffff;

export function endPart(view: DataView, at: number, length: number): number {
  if (length > MAX_PART_BYTES) throw new RangeError(`${length} bytes are too many for one field`);
  view.setUint16(at, length, true);
  return at + LENGTH_BYTES + length;
}

/** Where the part at this offset ends, which must be within `end`. */
export function endOfPart(view: DataView, at: number, end: number, name: string): number {
  const to = at + LENGTH_BYTES > end ? end + 1 : at + LENGTH_BYTES + view.getUint16(at, true);
  if (to > end) throw new RecordError(`${name} runs past the end of its record`);
  return to;
}

export function putTextPart(bytes: Buffer, view: DataView, at: number, text: Text): number {
  return endPart(view, at, putText(bytes, at + LENGTH_BYTES, text));
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function checkUtf8(bytes: Buffer, view: DataView, start: number, end: number, name: string): void {
  let bits = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) bits |= view.getInt32(at, true);
  for (; at < end; at++) bits |= bytes[at]!;
  if ((bits & 0x80808080) === 0) return;
  try {
    strictUtf8.decode(bytes.subarray(start, end));
  } catch {
    throw new RecordError(`${name} is not UTF-8`);
  }
}

export function getSlice(
  slice: TextSlice,
  { bytes, view }: RecordReader,
  from: number,
  to: number,
  name: string,
): TextSlice {
  const start = from + LENGTH_BYTES;
  checkUtf8(bytes, view, start, to, name);
  return slice.set(bytes, start, to - start);
}

export function getString(
  bytes: Buffer,
  view: DataView,
  from: number,
  to: number,
  name: string,
): string {
  checkUtf8(bytes, view, from + LENGTH_BYTES, to, name);
  return bytes.toString('utf8', from + LENGTH_BYTES, to);
}

/** A request id as a record gives it. To keep one, take `keptRequestId`. */
export type StoredRequestId = number | Text | null;

export function keptRequestId(requestId: StoredRequestId): number | string | null {
  return typeof requestId === 'object' && requestId !== null ? requestId.toString() : requestId;
}

// The part of a request id is empty for none, or else starts with one of these.
export const enum RequestIdTag {
  Integer = 1,
  Text,
}
const INTEGER_ID_BYTES = 9;

export function maxBytesOfRequestId(requestId: StoredRequestId): number {
  const isText = requestId !== null && typeof requestId !== 'number';
  return isText ? 1 + maxBytesOf(requestId) : INTEGER_ID_BYTES;
}

export function putRequestId(
  bytes: Buffer,
  view: DataView,
  at: number,
  requestId: StoredRequestId,
): number {
  if (requestId === null) return endPart(view, at, 0);
  const start = at + LENGTH_BYTES;
  if (typeof requestId !== 'number') {
    bytes[start] = RequestIdTag.Text;
    return endPart(view, at, 1 + putText(bytes, start + 1, requestId));
  }
  bytes[start] = RequestIdTag.Integer;
  putInt64(view, start + 1, requestId);
  return endPart(view, at, INTEGER_ID_BYTES);
}

export function getRequestId(
  slice: TextSlice,
  reader: RecordReader,
  from: number,
  to: number,
  name: string,
): StoredRequestId {
  const start = from + LENGTH_BYTES;
  if (start === to) return null;
  const tag = reader.bytes[start]!;
  if (tag === RequestIdTag.Text) return getSlice(slice, reader, from + 1, to, name);
  if (tag !== RequestIdTag.Integer || to - start !== INTEGER_ID_BYTES) {
    throw new RecordError(`${name} is neither an integer nor text`);
  }
  return getInteger(reader.view, start + 1, name);
}
