import { PublicState } from '@parkett/feed';
import {
  BrokerError,
  decodeSnapshot,
  FIRST_VERSION,
  inputStream,
  outputStream,
  publicStream,
  Replica,
  Snapshots,
  withRetries,
  type ChainEnd,
  type Context,
  type ReplicaHeader,
} from '@parkett/log';
import { CONTROL, makesTrades } from '@parkett/machine';
import type { Names, StoredNames } from '@parkett/schema';
import { Checkpoints } from '@parkett/store';
import { CLOSING_ENTRY } from '@parkett/store/format-1';
import { createMachine } from '../machines/index.js';
import { appendAt } from './append.js';
import { OldHistory } from './history.js';
import { NewPages } from './new-pages.js';
import type { Progress } from './progress.js';
import { recordTrades, startCatalog } from './record-trades.js';
import { LogReplay } from './replay-log.js';

export interface LogMigrationOptions {
  partitions: number;
  names(): Names;
  ownNames: Iterable<StoredNames>;
  /** Makes the names of its snapshots unique. */
  author: string;
  progress: Progress;
}

/** The steps that take one log, with its events, feed and trades, from format 1 to format 2. */
export class LogMigration {
  /** What it has written. */
  readonly pages: NewPages[] = [];
  readonly objects: { name: string; restore(chunks: Iterable<unknown>): void }[] = [];
  readonly replay: LogReplay;
  private firstFrame = 0;

  constructor(
    private readonly context: Context,
    readonly log: string,
    private readonly options: LogMigrationOptions,
  ) {
    this.replay = new LogReplay(context, log, options.partitions);
  }

  /** Reads all the old data, and writes nothing. */
  async check(): Promise<void> {
    const { context, log, replay } = this;
    const { progress, names, ownNames } = this.options;
    const { last } = await withRetries(context, () => context.broker.state(inputStream(log)));
    await replay.run(names(), ownNames, (position) =>
      progress.within(`entry ${position} of ${last}`),
    );
    this.firstFrame = await this.history.survey((frame) => this.onFrame(frame));
  }

  /** Fails with a conflict if the release has added an entry since the check. */
  close(): Promise<void> {
    return appendAt(this.context, inputStream(this.log), this.replay.position + 1, CLOSING_ENTRY);
  }

  async write(): Promise<void> {
    const { context, log } = this;
    const { publicState } = this.replay;
    const events = await this.writeEvents();
    const feed = publicState ? await this.writeFeed(publicState) : { number: 0, hash: 0 };
    const pages = makesTrades(log)
      ? await recordTrades(context, log, this.history, this.options.names())
      : 0;
    await startCatalog(
      context,
      log,
      events.number + 1,
      pages,
      this.replay.producers.get(CONTROL) ?? 0,
    );
    await this.writeSnapshot(events, feed);
  }

  async verify(): Promise<void> {
    const { context } = this;
    for (const pages of this.pages) await pages.readBack();
    for (const { name, restore } of this.objects) {
      const data = await withRetries(context, async () => {
        const found = await context.broker.objects.get(name);
        // Any of a stream's copies may answer, and one may be behind.
        if (found === undefined) throw new BrokerError('unavailable', `${name} does not read back`);
        return found;
      });
      restore(decodeSnapshot(data));
    }
  }

  private get history(): OldHistory {
    return new OldHistory(this.context, this.replay, this.options.names());
  }

  private onFrame(frame: number): void {
    const { storedFrame } = this.replay;
    this.options.progress.within(`frame ${Math.min(frame, storedFrame)} of ${storedFrame}`);
  }

  private async writeEvents(): Promise<ChainEnd> {
    const pages = await NewPages.open(this.context, outputStream(this.log));
    const firstFrame = (await pages.firstFrameStored()) ?? this.firstFrame;
    for await (const output of this.history.outputsFrom(firstFrame)) {
      await pages.add(output);
      this.onFrame(output.firstFrame);
    }
    await pages.flush();
    this.pages.push(pages);
    return pages.end;
  }

  /** The feed starts afresh, from a checkpoint. Its one empty frame keeps the release from adding a page. */
  private async writeFeed(state: PublicState): Promise<ChainEnd> {
    const { context, log } = this;
    const pages = await NewPages.open(context, publicStream(log));
    const origin = { position: this.replay.position + 1, producer: null, sequence: 0 };
    await pages.add({ ...origin, firstFrame: 1, parts: 1, body: Buffer.alloc(0) });
    await pages.flush();
    this.pages.push(pages);
    const checkpoints = new Checkpoints(context, log);
    const data = await checkpoints.encode(state, FIRST_VERSION);
    const bookmark = { page: pages.firstPage, frame: pages.end.number };
    const name = await withRetries(context, () =>
      checkpoints.put(bookmark, data, this.options.author),
    );
    const restore = (chunks: Iterable<unknown>): void => {
      const restored = new PublicState();
      for (const chunk of chunks) restored.restore(chunk);
    };
    this.objects.push({ name, restore });
    return pages.end;
  }

  private async writeSnapshot(events: ChainEnd, feed: ChainEnd): Promise<void> {
    const { context, log } = this;
    const { machine, position, age, timeMs, producers } = this.replay;
    const replica = new Replica(machine);
    replica.restoreHeader({
      version: FIRST_VERSION,
      position: position + 1,
      age,
      timeMs,
      nanos: 0,
      producers: [...producers],
      events,
      feed,
    } satisfies ReplicaHeader);
    const { name, data } = await new Snapshots(context, log).take(replica, this.options.author);
    await withRetries(context, () => context.broker.objects.put(name, data));
    const restore = ([header, ...chunks]: Iterable<unknown>): void => {
      const restored = new Replica(createMachine(log, this.options.partitions));
      restored.restoreHeader(header);
      chunks.forEach((chunk) => restored.machine.restore(chunk));
    };
    this.objects.push({ name, restore });
  }
}
