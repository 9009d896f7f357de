import { BrokerError, isShortRead, type Stored } from './broker.js';
import { repeat, type Context } from './context.js';
import { DamagedError, LostError, TrimmedError } from './format.js';
import { StreamFollower } from './stream-follower.js';
import { ruleOutLoss } from './fit.js';

/** A follower that may lag reads a busy stream this often. */
const BATCH_MS = 50;
/** An idle follower makes sure this often that the stream still ends where it believes. */
const CHECK_END_MS = 5000;

export interface FollowerOptions {
  stream: string;
  from: number;
  onStored(stored: Stored): void;
  /** The follower has stopped, because its next message is gone or `onStored` threw. */
  onFailure(error: unknown): void;
}

/** Follows the messages of a stream. In a pause it buffers nothing: the stream is the queue. */
export class Follower extends StreamFollower<Stored> {
  private mayLag = false;
  private stopTail: (() => void) | undefined;
  private last: Pick<Stored, 'position' | 'timeMs' | 'nanos'> | undefined;
  private nextAtLastCheck = 0;
  private isChecking = false;
  private wasMissing = false;
  private cancelBatch = (): void => {};

  constructor(
    context: Context,
    private readonly options: FollowerOptions,
  ) {
    super(context, options.from, options.onFailure);
    this.listen();
    const stopChecking = repeat(context.clock, CHECK_END_MS, () => {
      if (this.next === this.nextAtLastCheck) void this.checkEnd();
      this.nextAtLastCheck = this.next;
    });
    this.begin(() => {
      stopChecking();
      this.stopTail?.();
      this.cancelBatch();
    });
  }

  /**
   * One that may lag leaves the live tail while the stream is busy, and reads in batches. So a
   * standby does not wake for each entry at the very moment when the leader needs the processor.
   */
  setMayLag(mayLag: boolean): void {
    this.mayLag = mayLag;
    if (!mayLag && this.stopTail === undefined && !this.stopped) {
      this.cancelBatch();
      this.listen();
      void this.readToEnd();
    }
  }

  protected override readsOn(messages: Stored[]): boolean {
    return this.stopTail === undefined ? !isShortRead(messages) : messages.length > 0;
  }

  protected async lastStored(): Promise<number> {
    return (await this.context.broker.state(this.options.stream)).last;
  }

  protected async read(from: number): Promise<Stored[]> {
    const messages = await this.context.broker.read(this.options.stream, from);
    // A trim can strike in the middle of a read.
    const gap = messages.findIndex(({ position }, index) => position !== from + index);
    if (gap === 0) throw new TrimmedError(this.options.stream, from);
    return gap < 0 ? messages : messages.slice(0, gap);
  }

  protected sizeOf({ data }: Stored): number {
    return data.length;
  }

  protected take(stored: Stored): void {
    const { position, timeMs, nanos } = stored;
    this.last = { position, timeMs, nanos };
    this.advance();
    try {
      this.options.onStored(stored);
    } catch (error) {
      this.fail(error);
    }
  }

  private listen(): void {
    this.stopTail = this.context.broker.tail(this.options.stream, (stored) => this.onLive(stored));
  }

  private readBatchLater(nextAtLastBatch: number): void {
    this.cancelBatch = this.context.clock.after(BATCH_MS, () => {
      if (this.next === nextAtLastBatch) this.listen();
      else this.readBatchLater(this.next);
      void this.readToEnd();
    });
  }

  private onLive(stored: Stored): void {
    if (this.mayLag && this.stopTail !== undefined) {
      this.stopTail();
      this.stopTail = undefined;
      this.readBatchLater(0);
    }
    if (stored.position === this.next && this.active) {
      this.take(stored);
    } else if (stored.position > this.next) {
      void this.readToEnd();
    } else if (stored.position < this.next && stored.timeMs > (this.last?.timeMs ?? Infinity)) {
      void this.checkEnd();
    }
  }

  /** A broker that restarts may cut a stream off and give its positions out again, or lose it whole. */
  private async checkEnd(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    try {
      await this.requireEnd();
      this.wasMissing = false;
    } catch (error) {
      const isMissing = error instanceof BrokerError && error.isMissing;
      const vanished = new LostError(this.options.stream, 1, 'for the whole stream has vanished');
      if (isMissing && this.wasMissing) this.fail(vanished);
      else if (error instanceof DamagedError) this.fail(error);
      this.wasMissing = isMissing;
    }
    this.isChecking = false;
  }

  private async requireEnd(): Promise<void> {
    const { broker } = this.context;
    const { stream } = this.options;
    const { last: taken, next } = this;
    const { last } = await ruleOutLoss(this.context, stream, (state) => {
      if (state.last < next - 1)
        throw new LostError(stream, state.last + 1, `though this process has read ${next - 1}`);
    });
    // A last message that can't be read would be waited for for ever.
    if (last >= this.next) await broker.recover?.(stream, this.next);
    const [stored] = taken ? await broker.read(stream, taken.position, 1).catch(() => []) : [];
    if (
      stored &&
      stored.position === taken!.position &&
      (stored.timeMs !== taken!.timeMs || stored.nanos !== taken!.nanos)
    ) {
      throw new LostError(
        stream,
        stored.position,
        'or before, for this process has read another there',
      );
    }
  }
}
