import { RecordError } from '@parkett/schema';
import { BrokerError, inputStream, outputStream, publicStream, type Stored } from './broker.js';
import { messageOf, sleep, type Context } from './context.js';
import { entryToApply } from './entry.js';
import { Follower } from './follower.js';
import { DamagedError, LostError, TrimmedError, type Damage } from './format.js';
import { FrameWriter } from './output/frame-writer.js';
import type { LeaderProbe } from './probe.js';
import type { Applied, Machine, Replica } from './replica.js';
import { Snapshots } from './snapshots.js';

/** Past this, the host stops reading until its frames are stored. */
const MAX_PENDING_BYTES = 32 * 1024 * 1024;
const RETRY_MS = 200;
const CURRENT_WITHIN_MS = 15;
/** A slow broker must not keep it from the lead for good. */
const MAX_CLOSING_ROUNDS = 20;
/** Trimming can remove a snapshot just as it is being loaded, so one miss proves no damage. */
const MAX_LOADS_WITHOUT_SNAPSHOT = 3;

export interface HostOptions<M extends Machine> {
  log: string;
  createMachine(): M;
  /** An observer only wants the state: it neither keeps frames nor compares them. */
  observer?: boolean;
  /** Its frames are broadcast only once they are stored. */
  storesFirst?: boolean | undefined;
  onApplied?(applied: Applied, isVersionEntry: boolean): void;
  /** Unless it is an observer, it is called again once the host is current. */
  onCaughtUp?(): void;
  /** The host fell behind the trimmed log, and jumps ahead to a snapshot. */
  onSkip?(): void;
  /** The host has stopped for good: divergence, damage or a newer format. */
  onFailure(error: unknown): void;
}

/** Runs one replica of a machine: loads a snapshot, follows the log, and publishes if told to. */
export class Host<M extends Machine = Machine> {
  replica: Replica<M> | undefined;
  /** It has reached the log's end at least once. */
  caughtUp = false;
  /** It has since come so close behind that nobody would wait if it took the lead. */
  isCurrent = false;
  /** Why it has stopped for good. */
  problem: string | undefined;
  /** Set if that is because stored data is not whole. */
  damage: Damage | undefined;
  private follower: Follower | undefined;
  private events: FrameWriter | undefined;
  private feed: FrameWriter | undefined;
  private probe: LeaderProbe | undefined;
  private throttled = false;
  private stopped = false;

  constructor(
    private readonly context: Context,
    private readonly options: HostOptions<M>,
  ) {
    void this.start();
  }

  get pendingBytes(): number {
    return (this.events?.pendingBytes ?? 0) + (this.feed?.pendingBytes ?? 0);
  }

  setPublishing(publishing: boolean): void {
    this.events?.setLeading(publishing);
    this.feed?.setLeading(publishing);
    this.follower?.setMayLag(this.caughtUp && !publishing);
    this.probe = publishing ? (this.probe ?? this.context.probe?.(this.options.log)) : undefined;
  }

  async catchUp(): Promise<void> {
    await this.follower?.catchUp();
  }

  rest(restMs: number): void {
    this.follower?.rest(restMs);
  }

  /** Applies nothing while the task runs. */
  async whileStill<T>(task: (replica: Replica<M>) => Promise<T>): Promise<T> {
    const { follower, replica } = this;
    if (follower === undefined || replica === undefined) {
      throw new Error(`log ${this.options.log} is not loaded`);
    }
    follower.pause();
    try {
      return await task(replica);
    } finally {
      follower.resume();
    }
  }

  stop(): void {
    this.stopped = true;
    this.unload();
  }

  private unload(): void {
    this.follower?.stop();
    this.events?.stop();
    this.feed?.stop();
    this.follower = this.events = this.feed = this.replica = undefined;
    this.caughtUp = this.isCurrent = this.throttled = false;
  }

  private async start(): Promise<void> {
    const replica = await this.load().catch((error: unknown) => this.fail(error));
    if (replica === undefined || this.stopped) {
      return;
    }
    const { log, observer } = this.options;
    this.replica = replica;
    if (!observer) {
      this.events = this.writerOf(outputStream(log), replica.events.number);
    }
    if (!observer && replica.machine.takePublic) {
      this.feed = this.writerOf(publicStream(log), replica.feed.number);
    }
    const follower = new Follower(this.context, {
      stream: inputStream(log),
      from: replica.position + 1,
      onStored: (stored) => this.apply(replica, stored),
      onFailure: (error) => (error instanceof TrimmedError ? this.skip() : this.fail(error)),
    });
    this.follower = follower;
    await follower.catchUp();
    if (this.follower === follower) {
      this.markCaughtUp();
      if (!observer) await this.closeIn(follower);
    }
  }

  /** A busy log has gone on while it was read, so its end is sought again until that takes no time. */
  private async closeIn(follower: Follower): Promise<void> {
    const { clock } = this.context;
    for (let round = 0; round < MAX_CLOSING_ROUNDS; round++) {
      const startMs = clock.nowMs();
      await follower.catchUp();
      if (this.follower !== follower) return;
      if (clock.nowMs() - startMs <= CURRENT_WITHIN_MS) break;
    }
    this.isCurrent = true;
    this.options.onCaughtUp?.();
  }

  private writerOf(stream: string, stored: number): FrameWriter {
    return new FrameWriter(this.context, {
      stream,
      stored,
      storesFirst: this.options.storesFirst ?? false,
      onStored: () => this.throttle(),
      onFailure: (error) => this.fail(error),
    });
  }

  private async load(): Promise<Replica<M> | undefined> {
    const snapshots = new Snapshots(this.context, this.options.log);
    for (let misses = 0; !this.stopped; await sleep(this.context.clock, RETRY_MS)) {
      try {
        return await snapshots.load(this.options.createMachine(), 'newest');
      } catch (error) {
        const mayPass =
          error instanceof DamagedError &&
          !(error instanceof LostError) &&
          ++misses < MAX_LOADS_WITHOUT_SNAPSHOT;
        if (!mayPass && !(error instanceof BrokerError)) {
          throw error;
        }
      }
    }
    return undefined;
  }

  private markCaughtUp(): void {
    if (!this.caughtUp) {
      this.caughtUp = true;
      this.options.onCaughtUp?.();
    }
  }

  private apply(replica: Replica<M>, stored: Stored): void {
    this.probe?.onApplying(stored);
    const entry = entryToApply(stored.data);
    if (this.events) replica.events.release(this.events.stored);
    if (this.feed) replica.feed.release(this.feed.stored);
    const applied = replica.apply(stored, entry);
    if (applied === undefined) {
      return;
    }
    this.probe?.onApplied(applied, entry.kind === 'version' ? 0 : entry.count);
    for (const frame of applied.frames) {
      this.events?.add(frame);
    }
    for (const frame of applied.publicFrames) {
      this.feed?.add(frame);
    }
    this.probe?.onPublished();
    if (!this.stopped) {
      this.throttle();
      this.options.onApplied?.(applied, entry.kind === 'version');
    }
  }

  private throttle(): void {
    const full = this.pendingBytes > MAX_PENDING_BYTES;
    if (full === this.throttled) {
      return;
    }
    this.throttled = full;
    if (full) {
      this.follower?.pause();
      // It is ahead of the stored frames, so it is fit to lead, and may be the only one who can.
      this.markCaughtUp();
    } else {
      this.follower?.resume();
    }
  }

  private skip(): void {
    this.context.logger.warn({ log: this.options.log }, 'fell behind the trimmed log; reloading');
    this.unload();
    this.options.onSkip?.();
    void this.start();
  }

  private fail(error: unknown): undefined {
    if (!this.stopped) {
      const position = this.replica ? this.replica.position + 1 : null;
      this.stop();
      const cause =
        error instanceof RecordError
          ? new DamagedError('an entry', `is unusable: ${error.cause}`)
          : error;
      if (cause instanceof DamagedError)
        this.damage = cause.damageIn(inputStream(this.options.log), position);
      if (error instanceof LostError)
        this.context.broker.noteLoss?.(this.damage!.stream, this.damage).catch(() => {});
      this.problem = this.damage?.message ?? messageOf(error);
      this.context.logger.error({ log: this.options.log }, this.problem);
      this.options.onFailure(error);
    }
    return undefined;
  }
}
