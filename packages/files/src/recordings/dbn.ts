// Databento Binary Encoding, versions 1 to 3: metadata, and then records that each begin with their length.
import { BadInput, FileError } from '../errors/file-error.js';
import type { Chunks } from '../text/bytes.js';
import type { MboRow } from './mbo.js';
import { BILLIONTH_PLACES, checkSize, scaleDown, tradable } from './values.js';

const NEWEST_VERSION = 3;
/** `DBN`, the version, and the length of the metadata behind them. */
const PRELUDE_BYTES = 8;
const MAX_METADATA_BYTES = 256 * 1024 * 1024;
const METADATA_AT = { schema: 24, symbolTypes: { v1: 58, later: 50 }, lists: 108 };
const V1_SYMBOL_BYTES = 22;
const SCHEMAS = { mbo: 0, mixed: 0xffff };
const BY_INSTRUMENT_ID = 0;
const MBO = { type: 0xa0, bytes: 56 };
/** A live session's own messages. */
const SESSION_TYPES = { error: 0x15, symbol: 0x16, system: 0x17 };
const HEADER_BYTES = 16;
const NO_PRICE = 2n ** 63n - 1n;
const NO_TIME = 2n ** 64n - 1n;

export function isDbn(head: Buffer): boolean {
  // A version is a control character, which no title in a text file has there.
  return head.toString('latin1', 0, 3) === 'DBN' && head.length > 3 && head[3]! < 9;
}

function textAt(bytes: Buffer, at: number, length: number): string {
  if (at + length > bytes.length) throw new RangeError('out of bounds');
  return bytes.toString('utf8', at, at + length).split('\0')[0]!;
}

/** The symbols by instrument id. */
function readMetadata(bytes: Buffer): Map<number, string> {
  const isV1 = bytes[3] === 1;
  const schema = bytes.readUInt16LE(METADATA_AT.schema);
  if (schema !== SCHEMAS.mbo && schema !== SCHEMAS.mixed)
    throw new BadInput(`its schema is number ${schema}, and a replay needs single orders (mbo)`);
  const typesAt = METADATA_AT.symbolTypes[isV1 ? 'v1' : 'later'];
  const width = isV1 ? V1_SYMBOL_BYTES : bytes.readUInt16LE(typesAt + 3);
  const wasAskedById = bytes[typesAt] === BY_INSTRUMENT_ID;
  let at = METADATA_AT.lists;
  const count = (): number => bytes.readUInt32LE((at += 4) - 4);
  const text = (): string => textAt(bytes, (at += width) - width, width);
  // A schema definition, and the symbols that were asked for, partly found and not found.
  for (const size of [1, width, width, width]) {
    const entries = count();
    at += entries * size;
  }
  const symbols = new Map<number, string>();
  for (let mappings = count(); mappings > 0; mappings--) {
    const asked = text();
    for (let intervals = count(); intervals > 0; intervals--) {
      // Behind the interval's first and last day.
      at += 8;
      const given = text();
      if (wasAskedById && !/^\d*$/.test(given)) symbols.set(Number(asked), given);
      else symbols.set(Number(given), asked);
    }
  }
  return symbols;
}

/** A live session names its instruments in records. */
function readSymbolRecord(record: Buffer, isV1: boolean): string {
  return isV1
    ? textAt(record, HEADER_BYTES + V1_SYMBOL_BYTES, V1_SYMBOL_BYTES)
    : textAt(record, 89, 71);
}

function readMbo(record: Buffer, line: number, symbols: Map<number, string>): MboRow {
  const instrumentId = record.readUInt32LE(4);
  const received = record.readBigUInt64LE(40);
  return {
    line,
    action: record.toString('latin1', 38, 39),
    side: record.toString('latin1', 39, 40),
    symbol: symbols.get(instrumentId) ?? '',
    instrumentId: String(instrumentId),
    publisher: String(record.readUInt16LE(2)),
    flags: record[36]!,
    timeMs: received === NO_TIME ? undefined : Number(received / 1_000_000n),
    orderId: () => String(record.readBigUInt64LE(16)),
    size: () => checkSize(record.readUInt32LE(32)),
    price() {
      const price = record.readBigInt64LE(24);
      if (price === NO_PRICE) throw new BadInput('the order has no price');
      const size = scaleDown(String(price < 0n ? -price : price), BILLIONTH_PLACES);
      return tradable(price < 0n ? `-${size}` : size);
    },
  };
}

class DbnReader {
  /** The records that have been read whole. */
  count = 0;
  private unread: Buffer[] = [];
  private unreadBytes = 0;
  private needed = PRELUDE_BYTES;
  private isV1 = false;
  private symbols: Map<number, string> | undefined;

  read(chunk: Buffer): MboRow[] {
    this.unread.push(chunk);
    if ((this.unreadBytes += chunk.length) < this.needed) return [];
    const bytes = Buffer.concat(this.unread);
    const rows: MboRow[] = [];
    let at = this.symbols ? 0 : this.readHead(bytes);
    for (let size; this.symbols && (size = 4 * bytes[at]!) <= bytes.length - at; at += size)
      this.readRecord(bytes.subarray(at, at + size), rows);
    this.unread = [bytes.subarray(at)];
    this.unreadBytes = bytes.length - at;
    return rows;
  }

  end(): void {
    if (!this.symbols) throw new BadInput('it is cut off in its metadata; fetch it again');
    if (this.unreadBytes > 0)
      throw new BadInput(`it is cut off in record ${this.count + 1}; fetch it again`);
  }

  /** Gives the number of bytes that it has taken. */
  private readHead(bytes: Buffer): number {
    const version = bytes[3]!;
    if (version < 1 || version > NEWEST_VERSION)
      throw new BadInput(
        `it is in version ${version} of DBN, and Parkett reads 1 to ${NEWEST_VERSION}; convert it with \`dbn --csv\``,
      );
    const damaged = new BadInput('its metadata is damaged; fetch it again');
    const length = (this.needed = PRELUDE_BYTES + bytes.readUInt32LE(4));
    if (length > MAX_METADATA_BYTES) throw damaged;
    if (bytes.length < length) return 0;
    try {
      this.symbols = readMetadata(bytes.subarray(0, length));
    } catch (error) {
      throw error instanceof RangeError ? damaged : error;
    }
    this.isV1 = version === 1;
    this.needed = 1;
    return length;
  }

  private readRecord(record: Buffer, rows: MboRow[]): void {
    const line = ++this.count;
    const type = record[1];
    const least =
      type === MBO.type
        ? MBO.bytes
        : type === SESSION_TYPES.symbol
          ? this.isV1
            ? 60
            : 160
          : HEADER_BYTES;
    if (record.length < least)
      throw new BadInput(`record ${line} is damaged: it has ${record.length} bytes`);
    if (type === MBO.type) rows.push(readMbo(record, line, this.symbols!));
    else if (type === SESSION_TYPES.symbol)
      this.symbols!.set(record.readUInt32LE(4), readSymbolRecord(record, this.isV1));
    else if (type !== SESSION_TYPES.error && type !== SESSION_TYPES.system)
      throw new BadInput(
        `record ${line} is of type ${type}, and a replay needs single orders (mbo)`,
      );
  }
}

/** The rows of a DBN file in batches. A row's `line` is its record's number. */
export async function* readDbn(path: string, chunks: Chunks): AsyncGenerator<MboRow[]> {
  const reader = new DbnReader();
  try {
    for await (const chunk of chunks) yield reader.read(chunk);
    reader.end();
  } catch (error) {
    throw error instanceof BadInput ? new FileError(path, undefined, error.message) : error;
  }
}
