import { isShortRead, type Stored } from './broker.js';
import type { Context } from './context.js';
import { TrimmedError } from './format.js';
import { StreamFollower } from './stream-follower.js';

/** A follower that may lag reads a busy stream this often. */
const BATCH_MS = 50;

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
  private cancelBatch = (): void => {};

  constructor(
    context: Context,
    private readonly options: FollowerOptions,
  ) {
    super(context, options.from, options.onFailure);
    this.listen();
    this.begin(() => {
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
    }
  }
}
