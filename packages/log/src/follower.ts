import type { Stored } from './broker.js';
import type { Context } from './context.js';
import { TrimmedError } from './format.js';
import { StreamFollower } from './stream-follower.js';

export interface FollowerOptions {
  stream: string;
  from: number;
  onStored(stored: Stored): void;
  /** The follower has stopped, because its next message is gone or `onStored` threw. */
  onFailure(error: unknown): void;
}

/** Follows the messages of a stream. In a pause it buffers nothing: the stream is the queue. */
export class Follower extends StreamFollower<Stored> {
  constructor(
    context: Context,
    private readonly options: FollowerOptions,
  ) {
    super(context, options.from, options.onFailure);
    this.begin(context.broker.tail(options.stream, (stored) => this.onLive(stored)));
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

  private onLive(stored: Stored): void {
    if (stored.position === this.next && this.active) {
      this.take(stored);
    } else if (stored.position > this.next) {
      void this.readToEnd();
    }
  }
}
