import { createHash } from 'node:crypto';
import type { Stored } from './broker.js';
import { decodeEntry, type Entry } from './entry.js';
import { FIRST_VERSION, NEWEST_VERSION, NewerFormatError, pack } from './format.js';
import { encodeFrame, MAX_FRAME_BODY_BYTES, type Output } from './frame.js';
import { splitIntoPieces, type Piece } from './public/pages.js';

/** A deterministic state machine: the same calls always give the same records. */
export interface Machine {
  /** Starts each entry. Moves the clock, never backwards, and fires the timers that are due. */
  advance(timeMs: number): void;
  apply(item: unknown): void;
  /** Ends each entry, handing over the records that it caused. */
  takeRecords(): unknown[];
  /** For a machine with a public stream: hands over what the entry has for it. */
  takePublic?(): unknown[];
  nextTimerMs(): number | undefined;
  /** The whole state in chunks of plain data. Nothing is applied until the last is taken. */
  snapshot(): Iterable<unknown>;
  restore(chunk: unknown): void;
}

export interface Applied extends Output {
  frames: Uint8Array[];
  /** Its public output. */
  pieces: Piece[];
}

type Header = [number, number, number, number, number, Uint8Array, [string, number][], number];

const HASH_BYTES = 16;
const NOTHING = new Uint8Array();
/** More than an ordinary command or its events take. */
const BYTES_PER_COMMAND = 256;

/** Turns a log into numbered frames through a machine. It has no I/O and no clock. */
export class Replica<M extends Machine = Machine> {
  version = FIRST_VERSION;
  /** The last entry that was read, whether applied or ignored. */
  position = 0;
  frameNumber = 0;
  /** The last entry that had public output. */
  publicPosition = 0;
  /** Items applied since this replica was loaded. */
  items = 0;
  /** The log's size since it began, in commands. An entry with more bytes counts for more. */
  age = 0;
  /** The hash in the last frame. */
  hash: Uint8Array = Buffer.alloc(HASH_BYTES);
  private timeMs = 0;
  private producers = new Map<string, number>();

  constructor(readonly machine: M) {}

  /** The last batch of this producer that was applied. */
  sequenceOf(producer: string): number {
    return this.producers.get(producer) ?? 0;
  }

  /** Takes the next entry. A batch that is not its producer's next changes nothing. */
  apply(stored: Stored, entry: Entry = decodeEntry(stored.data)): Applied | undefined {
    if (entry.kind === 'version' && entry.version > NEWEST_VERSION) {
      throw new NewerFormatError(`the log from entry ${stored.position} on`, entry.version);
    }
    this.position = stored.position;
    if (entry.kind === 'batch') {
      if (entry.sequence !== this.sequenceOf(entry.producer) + 1) {
        return undefined;
      }
      this.producers.set(entry.producer, entry.sequence);
    }
    this.timeMs = Math.max(this.timeMs, stored.timeMs);
    this.machine.advance(this.timeMs);
    if (entry.kind === 'version') {
      this.version = Math.max(this.version, entry.version);
    } else {
      for (const item of entry.items) {
        this.machine.apply(item);
      }
      this.items += entry.items.length;
    }
    return this.frame(stored, entry, this.machine.takeRecords());
  }

  private frame(stored: Stored, entry: Entry, records: unknown[]): Applied {
    const producer = entry.kind === 'batch' ? entry.producer : null;
    const sequence = entry.kind === 'batch' ? entry.sequence : 0;
    const whole = pack(records);
    const publicRecords = this.machine.takePublic?.();
    const forPublic = publicRecords?.length ? pack(publicRecords) : NOTHING;
    const hash = createHash('sha256')
      .update(this.hash)
      .update(stored.data)
      .update(whole)
      .update(forPublic)
      .digest()
      .subarray(0, HASH_BYTES);
    this.hash = hash;
    const bulk = Math.ceil(Math.max(stored.data.length, whole.length) / BYTES_PER_COMMAND);
    this.age += Math.max(entry.kind === 'version' ? 0 : entry.items.length, bulk);

    const { version, position } = this;
    const firstFrame = this.frameNumber + 1;
    const frames: Uint8Array[] = [];
    const parts = Math.ceil(whole.length / MAX_FRAME_BODY_BYTES);
    for (let part = 0; part < parts; part++) {
      const number = ++this.frameNumber;
      const body = whole.subarray(part * MAX_FRAME_BODY_BYTES, (part + 1) * MAX_FRAME_BODY_BYTES);
      frames.push(
        encodeFrame({ version, number, position, producer, sequence, hash, part, parts, body }),
      );
    }
    const lastFrame = this.frameNumber;
    const pieces = splitIntoPieces(position, forPublic);
    if (pieces.length > 0) this.publicPosition = position;
    const bytes = whole.length;
    return { firstFrame, lastFrame, producer, sequence, records, bytes, frames, pieces };
  }

  *snapshot(): Iterable<unknown> {
    const { version, position, frameNumber, age, timeMs, hash, publicPosition } = this;
    const producers = [...this.producers];
    yield [
      version,
      position,
      frameNumber,
      age,
      timeMs,
      hash,
      producers,
      publicPosition,
    ] satisfies Header;
    yield* this.machine.snapshot();
  }

  /** Takes the first chunk of a snapshot. The others go to the machine. */
  restoreHeader(chunk: unknown): void {
    const [version, position, frameNumber, age, timeMs, hash, producers, publicPosition] =
      chunk as Header;
    this.version = version;
    this.position = position;
    this.frameNumber = frameNumber;
    this.publicPosition = publicPosition;
    this.age = age;
    this.timeMs = timeMs;
    this.hash = Buffer.from(hash);
    this.producers = new Map(producers);
  }
}
