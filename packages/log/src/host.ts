import { BrokerError, inputStream, outputStream, type Stored } from './broker.js';
import { messageOf, sleep, type Context } from './context.js';
import { decodeEntry } from './entry.js';
import { Follower, TrimmedError } from './follower.js';
import { DamagedError } from './format.js';
import type { LeaderProbe } from './probe.js';
import { PublicWriter } from './public/writer.js';
import { Publisher } from './publisher.js';
import type { Applied, Machine, Replica } from './replica.js';
import { Snapshots } from './snapshots.js';

/** Past this, the host stops reading until its frames are stored. */
const MAX_PENDING_BYTES = 32 * 1024 * 1024;
const RETRY_MS = 200;
/** Trimming can remove a snapshot just as it is being loaded, so one miss proves no damage. */
const MAX_LOADS_WITHOUT_SNAPSHOT = 3;

export interface HostOptions<M extends Machine> {
  log: string;
  createMachine(): M;
  /** An observer only wants the state: it neither keeps frames nor compares them. */
  observer?: boolean;
  onApplied?(applied: Applied, isVersionEntry: boolean): void;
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
  /** Why it has stopped for good. */
  problem: string | undefined;
  private follower: Follower | undefined;
  private publisher: Publisher | undefined;
  private publicWriter: PublicWriter | undefined;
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
    return (this.publisher?.pendingBytes ?? 0) + (this.publicWriter?.pendingBytes ?? 0);
  }

  setPublishing(publishing: boolean): void {
    this.publisher?.setPublishing(publishing);
    this.publicWriter?.setPublishing(publishing);
    this.probe = publishing ? (this.probe ?? this.context.probe?.(this.options.log)) : undefined;
  }

  async catchUp(): Promise<void> {
    await this.follower?.catchUp();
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
    this.publisher?.stop();
    this.publicWriter?.stop();
    this.follower = this.publisher = this.publicWriter = this.replica = undefined;
    this.caughtUp = this.throttled = false;
  }

  private async start(): Promise<void> {
    const replica = await this.load().catch((error: unknown) => this.fail(error));
    if (replica === undefined || this.stopped) {
      return;
    }
    const { log, observer } = this.options;
    this.replica = replica;
    if (!observer) {
      this.publisher = new Publisher(this.context, {
        stream: outputStream(log),
        stored: replica.frameNumber,
        onProgress: (frame) => {
          this.probe?.onPublished(frame);
          this.publicWriter?.framesStored(frame);
          this.throttle();
        },
        onDivergence: (error) => this.fail(error),
      });
    }
    if (!observer && replica.machine.takePublic) {
      const onProgress = (): void => this.throttle();
      this.publicWriter = new PublicWriter(this.context, { log, onProgress });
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
    }
  }

  private async load(): Promise<Replica<M> | undefined> {
    const snapshots = new Snapshots(this.context, this.options.log);
    for (let misses = 0; !this.stopped; await sleep(this.context.clock, RETRY_MS)) {
      try {
        return await snapshots.load(this.options.createMachine(), 'newest');
      } catch (error) {
        const mayPass = error instanceof DamagedError && ++misses < MAX_LOADS_WITHOUT_SNAPSHOT;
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
    const entry = decodeEntry(stored.data);
    const applied = replica.apply(stored, entry);
    if (applied === undefined) {
      return;
    }
    this.probe?.onApplied(applied, entry.kind === 'version' ? 0 : entry.count);
    for (const frame of applied.frames) {
      this.publisher?.add(frame);
    }
    for (const piece of applied.pieces) {
      this.publicWriter?.add(piece, applied.lastFrame, replica.version);
    }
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
      this.stop();
      this.problem = messageOf(error);
      this.context.logger.error({ log: this.options.log }, this.problem);
      this.options.onFailure(error);
    }
    return undefined;
  }
}
