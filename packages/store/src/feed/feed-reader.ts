import type { InstrumentState, PublicState } from '@parkett/feed';
import { arrivalInFeed, type History } from '@parkett/feed';
import {
  BrokerError,
  DamagedError,
  messageOf,
  OutputFollower,
  publicStream,
  sleep,
  TrimmedError,
  type Context,
  type Output,
} from '@parkett/log';
import { Checkpoints } from './checkpoints.js';

const RETRY_MS = 200;
const DEPARTURE_POLL_MS = 2;
/** An arrival's history is in no frame of this feed, so a checkpoint follows, once the move's own work is over. */
const CHECKPOINT_AFTER_ARRIVAL_MS = 700;
/** Trimming can remove a checkpoint just as it is being loaded, so one miss proves no damage. */
const MAX_LOADS_WITHOUT_CHECKPOINT = 3;
/** Reading a frame costs about as much as this many bytes in it. */
const BYTES_PER_FRAME = 200;

export interface FeedReaderOptions {
  log: string;
  /** Unique to this start of this process. */
  incarnation: string;
  /** A checkpoint is due after this much of the stream, and later if the state is large. */
  checkpointBytes: number;
  /** Whether this process is the one that writes them. */
  keepsCheckpoints(): boolean;
  /** It has a new state: at the start, and after it has fallen behind the trimmed stream. */
  onLoaded?(state: PublicState): void;
  /** That state has reached the stream's end. */
  onCaughtUp?(state: PublicState): void;
  onApplied?(touched: Set<InstrumentState>): void;
  /** This process's reader of another partition, if it has one. */
  readerOf?(log: string): FeedReader | undefined;
  onFailure(error: unknown): void;
}

/** Keeps the public state of one partition, from a checkpoint and the frames after it. */
export class FeedReader {
  state: PublicState | undefined;
  /** It has reached the stream's end since it loaded its state. */
  caughtUp = false;
  /** The last frame that the state covers. */
  frame = 0;
  private readonly checkpoints: Checkpoints;
  private follower: OutputFollower | undefined;
  private checkpointFrame = 0;
  private bytesUntilCheckpoint = 0;
  private checkpointing = false;
  private stopped = false;
  hasFailed = false;

  constructor(
    private readonly context: Context,
    private readonly options: FeedReaderOptions,
  ) {
    this.checkpoints = new Checkpoints(context, options.log);
  }

  /** Resolves once it has caught up, failed or been stopped. */
  async start(): Promise<void> {
    const { log, checkpointBytes, onLoaded } = this.options;
    const onFailure = (error: unknown): void => {
      this.hasFailed = true;
      this.options.onFailure(error);
    };
    const loaded = await this.load().catch(onFailure);
    if (!loaded || this.stopped) return;
    this.state = loaded.state;
    this.frame = this.checkpointFrame = loaded.frame;
    this.bytesUntilCheckpoint = checkpointBytes + loaded.bytes;
    onLoaded?.(loaded.state);
    const follower = new OutputFollower(this.context, {
      stream: publicStream(log),
      from: loaded.frame + 1,
      page: loaded.page,
      waitFor: ({ body }) => this.prepareArrival(loaded.state, body),
      onOutput: (output) => this.apply(loaded.state, output),
      onFailure: (error) => (error instanceof TrimmedError ? this.skip() : onFailure(error)),
    });
    this.follower = follower;
    await follower.catchUp();
    if (this.follower !== follower) return;
    this.caughtUp = true;
    this.options.onCaughtUp?.(loaded.state);
  }

  stop(): void {
    this.stopped = true;
    this.follower?.stop();
  }

  /** Stores the state as it is, unless it is in the middle of an entry, and trims the stream. */
  async checkpoint(): Promise<void> {
    const { follower, state, options } = this;
    const last = follower?.last;
    if (!follower || !state || !last || this.checkpointing) return;
    if (last.number === this.checkpointFrame || last.number !== this.frame) return;
    this.checkpointing = true;
    this.checkpointFrame = last.number;
    follower.pause();
    try {
      const encoding = this.checkpoints.encode(state, last.version);
      const data = await encoding.finally(() => follower.resume());
      this.bytesUntilCheckpoint = options.checkpointBytes + data.length;
      await this.checkpoints.store(last, data, options.incarnation);
    } catch (error) {
      const fields = { log: options.log, cause: messageOf(error) };
      this.context.logger.warn(fields, 'could not checkpoint and trim the feed');
    } finally {
      this.checkpointing = false;
    }
  }

  private async load(): Promise<Awaited<ReturnType<Checkpoints['load']>> | undefined> {
    for (let misses = 0; !this.stopped; await sleep(this.context.clock, RETRY_MS)) {
      try {
        return await this.checkpoints.load();
      } catch (error) {
        const mayPass = error instanceof DamagedError && ++misses < MAX_LOADS_WITHOUT_CHECKPOINT;
        if (!mayPass && !(error instanceof BrokerError)) throw error;
      }
    }
    return undefined;
  }

  /** A product's history is in the feed that it comes from, which must be read up to its departure. */
  private prepareArrival(state: PublicState, body: Buffer): Promise<void> | undefined {
    const arrival = arrivalInFeed(body);
    return (
      arrival &&
      this.historyOf(arrival.log, arrival.move).then((history) => {
        state.history = history;
        this.context.clock.after(CHECKPOINT_AFTER_ARRIVAL_MS, () => this.checkpointNow());
      })
    );
  }

  /** Undefined if that feed is damaged, or no longer has it. */
  private async historyOf(log: string, move: number): Promise<History | undefined> {
    const { context, options } = this;
    const running = options.readerOf?.(log);
    const reader =
      running ??
      new FeedReader(context, {
        log,
        incarnation: options.incarnation,
        checkpointBytes: Infinity,
        keepsCheckpoints: () => false,
        readerOf: (other) => (other === options.log ? this : options.readerOf?.(other)),
        onFailure: (error) => context.logger.error({ log }, messageOf(error)),
      });
    if (!running) void reader.start();
    const isPast = (): boolean =>
      [...(reader.state?.departed.keys() ?? [])].some((one) => one >= move);
    while (!isPast() && !reader.hasFailed && !this.stopped)
      await sleep(context.clock, DEPARTURE_POLL_MS);
    if (!running) reader.stop();
    return reader.state?.departed.get(move);
  }

  private apply(state: PublicState, { body, lastFrame }: Output): void {
    const touched = new Set<InstrumentState>();
    state.apply(body, touched);
    this.frame = lastFrame;
    this.options.onApplied?.(touched);
    this.bytesUntilCheckpoint -= body.length + BYTES_PER_FRAME;
    if (this.bytesUntilCheckpoint < 0) this.checkpointNow();
  }

  /** If that can't be, it stays due. */
  private checkpointNow(): void {
    this.bytesUntilCheckpoint = Math.min(this.bytesUntilCheckpoint, -1);
    if (this.caughtUp && !this.stopped && this.options.keepsCheckpoints()) void this.checkpoint();
  }

  private skip(): void {
    this.context.logger.warn({ log: this.options.log }, 'fell behind the trimmed feed; reloading');
    this.follower = undefined;
    this.caughtUp = false;
    void this.start();
  }
}
