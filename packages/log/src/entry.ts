import { crc32 } from 'node:zlib';
import { packAll } from '@parkett/schema';
import {
  asBuffer,
  DamagedError,
  FIRST_VERSION,
  isFormat1,
  requireBinaryVersion,
} from './format.js';

/** Records, and how many they are. */
export interface Items {
  items: Buffer;
  count: number;
}

/** One message of an input log. */
export type Entry =
  /** Applied exactly once, in the order of `sequence`. */
  | ({ kind: 'batch'; producer: string; sequence: number } & Items)
  /** Applied as often as it is stored, so its items must be idempotent. With none it is a tick. */
  | ({ kind: 'notice' } & Items)
  /** From here on the log follows the rules and formats of this version. */
  | { kind: 'version'; version: number };

// An entry is its format version in one byte, these fields, its producer's id, its items, and a
// CRC-32 of all that. All is little-endian.
const KIND_AT = 1;
const COUNT_AT = 2;
/** A batch's sequence, or the version that the log goes to. */
const NUMBER_AT = 6;
const NUMBER_BYTES = 6;
const PRODUCER_BYTES_AT = 12;
const HEAD_BYTES = 14;
const CHECKSUM_BYTES = 4;

const BATCH = 0;
const NOTICE = 1;
const VERSION = 2;

const NO_ITEMS: Items = { items: Buffer.alloc(0), count: 0 };
const WHAT = 'a log entry';

/** Items that are all `PACKED` records. */
export function packedItems(values: readonly unknown[]): Items {
  return { items: packAll(values), count: values.length };
}

/** A notice of plain data. With no values it is a tick. */
export function encodeNotice(values: readonly unknown[]): Buffer {
  return encodeEntry({ kind: 'notice', ...packedItems(values) });
}

export function encodeEntry(entry: Entry): Buffer {
  switch (entry.kind) {
    case 'batch':
      return encode(BATCH, entry.sequence, entry.producer, entry);
    case 'notice':
      return encode(NOTICE, 0, '', entry);
    case 'version':
      return encode(VERSION, entry.version, '', NO_ITEMS);
  }
}

function encode(kind: number, number: number, producer: string, { items, count }: Items): Buffer {
  const producerBytes = Buffer.byteLength(producer);
  const end = HEAD_BYTES + producerBytes + items.length;
  const data = Buffer.allocUnsafe(end + CHECKSUM_BYTES);
  data[0] = FIRST_VERSION;
  data[KIND_AT] = kind;
  data.writeUInt32LE(count, COUNT_AT);
  data.writeUIntLE(number, NUMBER_AT, NUMBER_BYTES);
  data.writeUInt16LE(producerBytes, PRODUCER_BYTES_AT);
  data.write(producer, HEAD_BYTES);
  data.set(items, HEAD_BYTES + producerBytes);
  data.writeUInt32LE(crc32(data.subarray(0, end)), end);
  return data;
}

/** The checksum that an entry carries. */
export function checksumOf(entry: Uint8Array): number {
  return asBuffer(entry).readUInt32LE(entry.length - CHECKSUM_BYTES);
}

/** No producer's next batch has the sequence 0. */
const IGNORED: Entry = { kind: 'batch', producer: '', sequence: 0, ...NO_ITEMS };

/**
 * For a replica. A process of the first release that slept through a migration may append in format
 * 1 before it learns of that. Its entry is never answered, and must not stop the log.
 */
export function entryToApply(stored: Uint8Array): Entry {
  return isFormat1(stored) ? IGNORED : decodeEntry(stored);
}

/** The items are a view of `stored`. */
export function decodeEntry(stored: Uint8Array): Entry {
  const data = asBuffer(stored);
  requireBinaryVersion(data, 0, WHAT);
  const end = data.length - CHECKSUM_BYTES;
  if (end < HEAD_BYTES || crc32(data.subarray(0, end)) !== checksumOf(data)) {
    throw new DamagedError(WHAT, 'does not match its checksum');
  }
  const itemsAt = HEAD_BYTES + data.readUInt16LE(PRODUCER_BYTES_AT);
  if (itemsAt > end) {
    throw new DamagedError(WHAT, "ends within its producer's id");
  }
  const number = data.readUIntLE(NUMBER_AT, NUMBER_BYTES);
  const count = data.readUInt32LE(COUNT_AT);
  const items = data.subarray(itemsAt, end);
  switch (data[KIND_AT]) {
    case BATCH: {
      const producer = data.toString('utf8', HEAD_BYTES, itemsAt);
      return { kind: 'batch', producer, sequence: number, items, count };
    }
    case NOTICE:
      return { kind: 'notice', items, count };
    case VERSION:
      return { kind: 'version', version: number };
    default:
      throw new DamagedError(WHAT, `has the unknown kind ${data[KIND_AT]}`);
  }
}
