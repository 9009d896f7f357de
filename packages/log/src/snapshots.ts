import { inputStream, outputStream, publicStream, type StreamState } from './broker.js';
import { sleep, type Context } from './context.js';
import { requireEntry, requireFeedUpTo, requireSameEntry, ruleOutLoss } from './fit.js';
import { DamagedError, isFormat1, requireNoLoss, TrimmedError } from './format.js';
import type { ChainEnd } from './frame-chain.js';
import { awaitStored } from './output/flush.js';
import { lastStoredFrame } from './output/page.js';
import { Replica, type Machine } from './replica.js';
import { decodeSnapshot, encodeSnapshot, isSnapshotWhole } from './snapshot-format.js';

/** Other logs of this process get their turn after this much of a snapshot. */
const SLICE_BYTES = 32 * 1024;

export interface SnapshotName {
  name: string;
  position: number;
  frame: number;
  age: number;
}

/** A snapshot that has been taken, but not stored yet. */
export interface TakenSnapshot extends SnapshotName {
  events: ChainEnd;
  feed: ChainEnd;
  data: Uint8Array;
}

/** The snapshots of one log. */
export class Snapshots {
  constructor(
    private readonly context: Context,
    private readonly log: string,
  ) {}

  /** Oldest first. */
  async list(): Promise<SnapshotName[]> {
    const found: SnapshotName[] = [];
    for (const name of await this.context.broker.objects.list()) {
      const [log, position, frame, age] = name.split('/');
      if (log === this.log) {
        found.push({
          name,
          position: Number(position),
          frame: Number(frame),
          age: Number(age),
        });
      }
    }
    return found.sort((a, b) => a.position - b.position);
  }

  /** The replica must apply nothing until this resolves. `author` makes the name unique. */
  async take(replica: Replica, author: string): Promise<TakenSnapshot> {
    const { position, age } = replica;
    const [events, feed] = [replica.events.end, replica.feed.end];
    const frame = events.number;
    const pieces: Uint8Array[] = [];
    let sliceBytes = 0;
    for (const piece of encodeSnapshot(replica.version, replica.snapshot())) {
      pieces.push(piece);
      sliceBytes += piece.length;
      if (sliceBytes >= SLICE_BYTES) {
        sliceBytes = 0;
        await sleep(this.context.clock, 0);
      }
    }
    const name = [this.log, position, frame, age, author].join('/');
    return { name, position, frame, age, events, feed, data: Buffer.concat(pieces) };
  }

  /** Waits for all output before it: a replica that starts from it could not make that again. */
  async store(snapshot: TakenSnapshot): Promise<void> {
    await awaitStored(this.context, outputStream(this.log), snapshot.events);
    if (snapshot.feed.number > 0) {
      await awaitStored(this.context, publicStream(this.log), snapshot.feed).catch((error) => {
        // The feed is trimmed by its own checkpoints, and only what was stored can be.
        if (!(error instanceof TrimmedError)) throw error;
      });
    }
    await this.context.broker.objects.put(snapshot.name, snapshot.data);
  }

  async readsBack(snapshot: SnapshotName): Promise<boolean> {
    return (await this.read(snapshot)) !== undefined;
  }

  /** A replica at the newest or oldest point from which the log can be followed. */
  async load<M extends Machine>(machine: M, which: 'newest' | 'oldest'): Promise<Replica<M>> {
    const { context, log } = this;
    // From effect to cause, so that each must be covered by the next even while the venue trades.
    const listed = await this.list();
    requireNoLoss(await context.broker.state(outputStream(log)));
    const output = await lastStoredFrame(context, outputStream(log));
    const input = await ruleOutLoss(context, inputStream(log), (state) => {
      requireNoLoss(state);
      requireEntry(log, state, output?.position ?? 0, outputStream(log));
      requireEntry(log, state, listed.at(-1)?.position ?? 0, 'a snapshot');
    });
    if (output) await requireSameEntry(context, log, output);
    const usable = listed.filter(({ frame }) => frame <= (output?.number ?? 0));
    const replica = await this.loadFrom(machine, input, usable, which);
    if (machine.takePublic) await requireFeedUpTo(context, log, replica.feed.number);
    return replica;
  }

  /** For a repair, which makes the log's outputs again and so does not ask what they hold. */
  async loadOldest<M extends Machine>(machine: M): Promise<Replica<M>> {
    const listed = await this.list();
    return this.loadFrom(
      machine,
      await this.context.broker.state(inputStream(this.log)),
      listed,
      'oldest',
    );
  }

  private async loadFrom<M extends Machine>(
    machine: M,
    input: StreamState,
    listed: SnapshotName[],
    which: 'newest' | 'oldest',
  ): Promise<Replica<M>> {
    const isWholeLog = async (): Promise<boolean> =>
      input.first <= 1 && !(await this.wasMigrated());
    if (which === 'oldest' && (await isWholeLog())) {
      return new Replica(machine);
    }
    const usable = listed.filter(
      ({ position }) => position + 1 >= input.first && position <= input.last,
    );
    for (const snapshot of which === 'newest' ? usable.reverse() : usable) {
      const data = await this.read(snapshot);
      if (data !== undefined) {
        return this.restore(machine, data);
      }
    }
    if (await isWholeLog()) {
      return new Replica(machine);
    }
    const place = { stream: inputStream(this.log), position: input.first };
    throw new DamagedError(`log ${this.log}`, 'is trimmed and has no whole snapshot', place);
  }

  /** Such a log keeps its old entries for audits, but can be followed only from a snapshot. */
  private async wasMigrated(): Promise<boolean> {
    const [first] = await this.context.broker.read(inputStream(this.log), 1, 1);
    return first !== undefined && isFormat1(first.data);
  }

  private async read({ name }: SnapshotName): Promise<Uint8Array | undefined> {
    const data = await this.context.broker.objects.get(name);
    if (data !== undefined && isSnapshotWhole(data)) {
      return data;
    }
    this.context.logger.warn({ snapshot: name }, 'passing over a snapshot that is damaged or gone');
    return undefined;
  }

  private async restore<M extends Machine>(machine: M, data: Uint8Array): Promise<Replica<M>> {
    const replica = new Replica(machine);
    let chunks = 0;
    for (const chunk of decodeSnapshot(data)) {
      if (chunks++ === 0) {
        replica.restoreHeader(chunk);
      } else {
        machine.restore(chunk);
        await sleep(this.context.clock, 0);
      }
    }
    machine.setVersion(replica.version);
    return replica;
  }
}
