import { isUtf8 } from 'node:buffer';

const MAX_DEPTH = 8;
/** A byte can stand for an object of 64, so a message's size alone does not bound its cost. */
const MAX_VALUES = 100_000;
const TOO_MANY = `it holds more than ${MAX_VALUES} values and field names; split it up`;
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');
const [QUOTE, BACKSLASH] = Buffer.from('"\\');
/** In JSON, each value but the first follows one of these. */
const BEFORE_VALUE = new Set(Buffer.from('[{,:'));

/** Bytes of fixed size that follow each type byte from 0xc0 on. The others are handled below. */
const FIXED_SIZES = new Map([
  ...[0xc0, 0xc2, 0xc3].map((type) => [type, 0] as const),
  ...[0xcc, 0xd0].map((type) => [type, 1] as const),
  ...[0xcd, 0xd1].map((type) => [type, 2] as const),
  ...[0xca, 0xce, 0xd2].map((type) => [type, 4] as const),
  ...[0xcb, 0xcf, 0xd3].map((type) => [type, 8] as const),
]);

/**
 * Throws unless the bytes are one MessagePack value of the kinds that JSON has too. The decoder
 * would also run extension types, and nest until its stack is full.
 */
function checkMessagePack(bytes: Buffer): void {
  let at = 0;
  let values = 0;

  const readLength = (size: number): number => {
    if (at + size > bytes.length) {
      throw new Error('it is cut off');
    }
    return bytes.readUIntBE((at += size) - size, size);
  };

  // The decoder would put a replacement character for a bad byte, and change an id in silence.
  const skipText = (length: number): void => {
    const end = Math.min(at + length, bytes.length);
    let plain = at;
    while (plain < end && bytes[plain]! < 0x80) {
      plain++;
    }
    if (plain < end && !isUtf8(bytes.subarray(plain, end))) {
      throw new Error('it holds text that is not UTF-8');
    }
    // It would also drop this mark from the start of a long text.
    if (bytes[at] === 0xef && length > 0 && BYTE_ORDER_MARK.equals(bytes.subarray(at, at + 3))) {
      throw new Error('it holds text that starts with a byte-order mark');
    }
    at += length;
  };

  const skipValues = (count: number, depth: number): void => {
    if (depth > MAX_DEPTH) {
      throw new Error(`it is nested more than ${MAX_DEPTH} deep`);
    }
    if ((values += count) > MAX_VALUES) {
      throw new Error(TOO_MANY);
    }
    for (let index = 0; index < count; index++) {
      const type = bytes[at++];
      if (type === undefined) {
        throw new Error('it is cut off');
      } else if (type < 0x80 || type >= 0xe0) {
        // A small integer is all in its type byte.
      } else if (type < 0x90) {
        skipValues((type - 0x80) * 2, depth + 1);
      } else if (type < 0xa0) {
        skipValues(type - 0x90, depth + 1);
      } else if (type < 0xc0) {
        skipText(type - 0xa0);
      } else {
        skipLongValue(type, depth);
      }
    }
  };

  const skipLongValue = (type: number, depth: number): void => {
    if (type >= 0xde) {
      skipValues(readLength(2 << (type - 0xde)) * 2, depth + 1);
    } else if (type >= 0xdc) {
      skipValues(readLength(2 << (type - 0xdc)), depth + 1);
    } else if (type >= 0xd9) {
      skipText(readLength(1 << (type - 0xd9)));
    } else {
      const size = FIXED_SIZES.get(type);
      if (size === undefined) {
        throw new Error('it holds a binary or extension type');
      }
      at += size;
    }
  };

  skipValues(1, 0);
  if (at !== bytes.length) {
    throw new Error(at > bytes.length ? 'it is cut off' : 'bytes follow its end');
  }
}

/** `JSON.parse` needs no stack for nesting, so only the number of values matters. */
function checkJson(bytes: Buffer): void {
  // A value takes two bytes at the least, with its comma or its brackets.
  if (bytes.length < 2 * MAX_VALUES) {
    return;
  }
  let values = 1;
  let inText = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === QUOTE) {
      inText = !inText;
    } else if (inText) {
      at += byte === BACKSLASH ? 1 : 0;
    } else if (BEFORE_VALUE.has(byte) && ++values > MAX_VALUES) {
      throw new Error(TOO_MANY);
    }
  }
}

/** Throws unless a message, MessagePack if it is binary and else JSON, is safe to decode. */
export function checkShape(bytes: Buffer, binary: boolean): void {
  return binary ? checkMessagePack(bytes) : checkJson(bytes);
}
