import type { PublicState } from '@parkett/feed';
import { FORMAT_1, inputStream, type Context, type Origin } from '@parkett/log';
import { allLogs, CONTROL, writeCommand, type VenueMachine } from '@parkett/machine';
import {
  commandOfPlain,
  readOutput,
  RecordWriter,
  unpackAll,
  type Names,
  type StoredNames,
} from '@parkett/schema';
import {
  readControlRecord,
  readEntries,
  readEventRecord,
  readItem,
  readMachineChunk,
  readNewestSnapshot,
  readOutputs,
  type OldOutput,
} from '@parkett/store/format-1';
import { createMachine } from '../machines/index.js';
import { meaningOfEvents, ReplayError, requireSame } from './meaning.js';
import { numberAsInFormat1 } from './old-outbox.js';
import { FeedReplay } from './replay-feed.js';

/** The first chunk of a snapshot in format 1. */
type OldHeader = [
  version: number,
  position: number,
  frame: number,
  age: number,
  timeMs: number,
  hash: Uint8Array,
  producers: [string, number][],
];

/** An entry's output in today's records. */
export interface NewOutput extends Omit<Origin, 'version'> {
  body: Buffer;
}

/** Today's machine for a log in format 1, from its newest snapshot and the entries after it. */
export class LogReplay {
  readonly machine: VenueMachine;
  position = 0;
  /** The last frame that is stored, of an output that is whole. */
  storedFrame = 0;
  age = 0;
  timeMs = 0;
  producers = new Map<string, number>();
  /** Of the entries that had been stored, but not yet answered. */
  readonly unstored: NewOutput[] = [];
  private feed: FeedReplay | undefined;
  private names!: Names;
  private readonly items = new RecordWriter();

  constructor(
    private readonly context: Context,
    readonly log: string,
    private readonly partitions: number,
  ) {
    this.machine = createMachine(log, partitions);
  }

  get publicState(): PublicState | undefined {
    return this.feed?.state;
  }

  /**
   * Throws unless the replay gives the stored events and the stored feed. It writes nothing. `names`
   * are all that the control log has given, and `ownNames` those that this log is to know.
   */
  async run(
    names: Names,
    ownNames: Iterable<StoredNames>,
    onEntry: (position: number) => void,
  ): Promise<void> {
    const { context, log, machine } = this;
    const feed = (this.feed = machine.takePublic && new FeedReplay(context, log, names));
    this.names = names;
    await this.restore(ownNames);
    await feed?.open(this.position);
    const endNumbering = numberAsInFormat1(machine.outboxes, allLogs(this.partitions));
    const outputs = readOutputs(context, log, this.storedFrame + 1);
    for await (const [{ position, timeMs }, entry] of readEntries(
      context,
      log,
      this.position + 1,
    )) {
      this.position = position;
      const { producer = null, sequence = 0 } = entry.kind === 'batch' ? entry : {};
      if (producer !== null) {
        if (sequence !== (this.producers.get(producer) ?? 0) + 1) continue;
        this.producers.set(producer, sequence);
      }
      const body = this.apply(timeMs, entry.items);
      const stored = (await outputs.next()).value;
      if (stored === undefined) {
        this.unstored.push({ position, producer, sequence, body });
      } else {
        this.compare(stored, body);
      }
      await feed?.take(position, Buffer.from(machine.takePublic!()));
      onEntry(position);
    }
    const surplus = (await outputs.next()).value;
    if (surplus !== undefined) {
      throw new ReplayError(log, surplus.position, 'is missing, though its events are stored');
    }
    feed?.finish();
    endNumbering();
  }

  private async restore(ownNames: Iterable<StoredNames>): Promise<void> {
    const { context, log, machine } = this;
    machine.setVersion(FORMAT_1);
    for (const numbered of ownNames) machine.restore({ numbered });
    let index = -1;
    for (const chunk of (await readNewestSnapshot(context, log, inputStream(log))).chunks) {
      if (index < 0) {
        const header = chunk as OldHeader;
        [, this.position, this.storedFrame, this.age, this.timeMs] = header;
        this.producers = new Map(header[6]);
      } else {
        machine.restore(readMachineChunk(log, chunk, index));
      }
      index++;
    }
    machine.setVersion(FORMAT_1);
  }

  private apply(timeMs: number, stored: unknown[]): Buffer {
    const { machine, items } = this;
    for (const item of stored.map(readItem)) {
      if (Array.isArray(item) && this.feed) {
        const [epoch, requestId, actingFor, command] = item;
        writeCommand(items, this.names, epoch, requestId, actingFor, commandOfPlain(command));
      } else {
        items.pack(item);
      }
    }
    this.age += stored.length || 1;
    this.timeMs = Math.max(this.timeMs, timeMs);
    machine.advance(this.timeMs, 0);
    machine.apply(items.take());
    return Buffer.from(machine.takeOutput());
  }

  private compare({ position, records, lastFrame }: OldOutput, body: Buffer): void {
    const { log } = this;
    if (position !== this.position) {
      throw new ReplayError(log, this.position, `takes the place of entry ${position}`);
    }
    if (log === CONTROL) {
      requireSame(log, position, records.map(readControlRecord), unpackAll(body));
    } else {
      const made = readOutput(body, this.names);
      requireSame(
        log,
        position,
        meaningOfEvents(records.map(readEventRecord)),
        meaningOfEvents(made),
      );
    }
    this.storedFrame = lastFrame;
  }
}
