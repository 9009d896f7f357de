import { Packr, type Options } from 'msgpackr';

// A record is its size in four bytes, its kind in one, and then its fields. All is little-endian.

export const KIND_AT = 4;
export const RECORD_HEAD_BYTES = 5;
/** The kind of a record that holds one MessagePack value, as rare messages do. */
export const PACKED = 0;

const FIRST_CAPACITY = 1024;
/** A buffer that large outputs have grown past this is let go, once so many small ones have followed. */
const MAX_KEPT_BYTES = 4 * 1024 * 1024;
const SMALL_TAKES = 100;
const NOTHING = Buffer.alloc(0);

// Like JSON, it leaves out fields that are undefined. The library's types lack that option.
const packr = new Packr({ useRecords: false, skipValues: [undefined] } as Options);

/** Bytes that are not the record that they claim to be. */
export class RecordError extends Error {
  constructor(cause: string) {
    super(`damaged: ${cause}`, { cause });
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Gathers records in one buffer, which is used again after each `take`. */
export class RecordWriter {
  bytes = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  view = viewOf(this.bytes);
  size = 0;
  private smallTakes = 0;

  /** Starts a record of at most this size, and gives its offset. `bytes` and `view` may be new. */
  begin(kind: number, maxBytes: number): number {
    const at = this.size;
    if (at + maxBytes > this.bytes.length) this.resize(2 * (at + maxBytes));
    this.bytes[at + KIND_AT] = kind;
    return at;
  }

  /** Ends the record that was begun last, just before this offset. */
  end(offset: number): void {
    this.view.setUint32(this.size, offset - this.size, true);
    this.size = offset;
  }

  /** The value must be plain data. */
  pack(value: unknown): void {
    const packed = packr.pack(value);
    const at = this.begin(PACKED, RECORD_HEAD_BYTES + packed.length) + RECORD_HEAD_BYTES;
    this.bytes.set(packed, at);
    this.end(at + packed.length);
  }

  /** Makes room at once, which spares the copies of growing step by step. */
  reserve(bytes: number): void {
    if (this.size + bytes > this.bytes.length) this.resize(2 * (this.size + bytes));
  }

  /** Adds whole records as they are. */
  append(records: Uint8Array): void {
    this.reserve(records.length);
    this.bytes.set(records, this.size);
    this.size += records.length;
  }

  /** All that was written since the last call. The next write overwrites it, so copy what you keep. */
  take(): Buffer {
    if (this.size === 0) return NOTHING;
    const taken = this.bytes.subarray(0, this.size);
    this.size = 0;
    if (this.bytes.length > MAX_KEPT_BYTES) {
      this.smallTakes = taken.length > MAX_KEPT_BYTES / 4 ? 0 : this.smallTakes + 1;
      if (this.smallTakes > SMALL_TAKES) this.resize(FIRST_CAPACITY);
    }
    return taken;
  }

  private resize(capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(capacity);
    this.bytes.copy(bytes, 0, 0, this.size);
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }
}

/** Walks over records. After `next`, the present one lies from `at` up to `end`. */
export class RecordReader {
  readonly view: DataView;
  kind = PACKED;
  at = 0;
  end = 0;

  constructor(readonly bytes: Buffer) {
    this.view = viewOf(bytes);
  }

  /** False after the last one. */
  next(): boolean {
    const at = this.end;
    const left = this.bytes.length - at;
    if (left === 0) return false;
    const size = left < RECORD_HEAD_BYTES ? 0 : this.view.getUint32(at, true);
    if (size < RECORD_HEAD_BYTES || size > left) {
      throw new RecordError(`the record at byte ${at} has the size ${size}, with ${left} left`);
    }
    this.kind = this.bytes[at + KIND_AT]!;
    this.at = at;
    this.end = at + size;
    return true;
  }

  /** The value of a `PACKED` record. Only for the venue's own bytes, and never for a member's. */
  unpack(): unknown {
    try {
      return packr.unpack(this.bytes.subarray(this.at + RECORD_HEAD_BYTES, this.end));
    } catch {
      throw new RecordError(`the record at byte ${this.at} is not MessagePack`);
    }
  }
}
