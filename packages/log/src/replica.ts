import type { Stored } from './broker.js';
import { checksumOf, entryToApply, type Entry } from './entry.js';
import { FIRST_VERSION, NEWEST_VERSION, NewerFormatError } from './format.js';
import { FrameChain, type ChainEnd } from './frame-chain.js';
import type { Output } from './frame.js';

/** A deterministic state machine: the same calls always give the same records. */
export interface Machine {
  /** Tells the log's version: before all else, after a restore, and at each `version` entry. */
  setVersion(version: number): void;
  /** Starts each entry. Moves the clock, never backwards, and fires the timers that are due. */
  advance(timeMs: number, nanos: number, position?: number): void;
  /** Takes all the records of one entry. */
  apply(items: Buffer): void;
  /** Ends each entry, with the records that it caused. They hold until the machine's next call. */
  takeOutput(): Buffer;
  /** For a machine with a public stream: the records that the entry has for it. */
  takePublic?(): Buffer;
  nextTimerMs(): number | undefined;
  /** The next entry starts with long work. Until then a timer is due. */
  readonly hasWorkPutOff?: boolean;
  /** It is in the middle of work of which each entry does a step. No snapshot can be taken until the last. */
  readonly isMidway?: boolean;
  /** The whole state in chunks of plain data. Nothing is applied until the last is taken. */
  snapshot(): Iterable<unknown>;
  restore(chunk: unknown): void;
}

/** The body of an output of several frames is not copied, and holds only until the next entry. */
export interface Applied extends Output {
  frames: Buffer[];
  /** Those of the feed. An entry that tells the public nothing has none. */
  publicFrames: readonly Buffer[];
}

/** The first chunk of a snapshot. */
export interface ReplicaHeader {
  version: number;
  position: number;
  age: number;
  timeMs: number;
  nanos: number;
  producers: [string, number][];
  events: ChainEnd;
  feed: ChainEnd;
}

const NO_FRAMES: readonly Buffer[] = [];
/** More than an ordinary command or its events take. */
export const BYTES_PER_COMMAND = 256;

/** Turns a log into numbered frames through a machine. It has no I/O and no clock. */
export class Replica<M extends Machine = Machine> {
  version = FIRST_VERSION;
  /** The last entry that was read, whether applied or ignored. */
  position = 0;
  /** Items applied since this replica was loaded. */
  items = 0;
  /** The log's size since it began, in commands. An entry with more bytes counts for more. */
  age = 0;
  readonly events = new FrameChain();
  /** Its hash covers nothing but what is public. */
  readonly feed = new FrameChain();
  private timeMs = 0;
  private nanos = 0;
  private producers = new Map<string, number>();

  constructor(readonly machine: M) {
    machine.setVersion(this.version);
  }

  /** The last batch of this producer that was applied. */
  sequenceOf(producer: string): number {
    return this.producers.get(producer) ?? 0;
  }

  /** Takes the next entry. A batch that is not its producer's next changes nothing. */
  apply(stored: Stored, entry: Entry = entryToApply(stored.data)): Applied | undefined {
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
    if ((stored.timeMs - this.timeMs || stored.nanos - this.nanos) > 0) {
      this.timeMs = stored.timeMs;
      this.nanos = stored.nanos;
    }
    this.machine.advance(this.timeMs, this.nanos, stored.position);
    if (entry.kind === 'version') {
      this.version = Math.max(this.version, entry.version);
      this.machine.setVersion(this.version);
    } else {
      this.machine.apply(entry.items);
      this.items += entry.count;
    }
    return this.frame(stored, entry);
  }

  private frame({ position, data }: Stored, entry: Entry): Applied {
    const { version, machine, events } = this;
    const producer = entry.kind === 'batch' ? entry.producer : null;
    const sequence = entry.kind === 'batch' ? entry.sequence : 0;
    const firstFrame = events.number + 1;
    const output = machine.takeOutput();
    const frames = events.frame(
      { version, position, producer, sequence },
      output,
      checksumOf(data),
    );
    const only = frames.length === 1 ? frames[0]! : undefined;
    const body = only ? only.subarray(only.length - output.length) : output;

    const forPublic = machine.takePublic?.();
    const publicFrames = forPublic?.length
      ? this.feed.frame({ version, position, producer: null, sequence: 0 }, forPublic)
      : NO_FRAMES;
    const bulk = Math.ceil(Math.max(data.length, body.length) / BYTES_PER_COMMAND);
    this.age += Math.max(entry.kind === 'version' ? 0 : entry.count, bulk);
    return {
      position,
      firstFrame,
      lastFrame: events.number,
      producer,
      sequence,
      body,
      frames,
      publicFrames,
    };
  }

  *snapshot(): Iterable<unknown> {
    const { version, position, age, timeMs, nanos } = this;
    const producers = [...this.producers];
    const [events, feed] = [this.events.end, this.feed.end];
    yield {
      version,
      position,
      age,
      timeMs,
      nanos,
      producers,
      events,
      feed,
    } satisfies ReplicaHeader;
    yield* this.machine.snapshot();
  }

  /** Takes the first chunk of a snapshot. The others go to the machine. */
  restoreHeader(chunk: unknown): void {
    const header = chunk as ReplicaHeader;
    this.version = header.version;
    this.position = header.position;
    this.age = header.age;
    this.timeMs = header.timeMs;
    this.nanos = header.nanos;
    this.producers = new Map(header.producers);
    this.events.end = header.events;
    this.feed.end = header.feed;
    this.machine.setVersion(this.version);
  }
}
