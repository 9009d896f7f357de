import { BrokerError, type Stored } from './broker.js';
import { repeat, sleep, type Context } from './context.js';

const POLL_MS = 500;
const RETRY_MS = 100;
/** While one log catches up, the others and the process's beats get their turn after this much. */
const SLICE_BYTES = 16 * 1024;

/** The message that a reader needs next has been trimmed away. */
export class TrimmedError extends Error {
  constructor(stream: string, position: number) {
    super(`trimmed: ${stream} no longer holds position ${position}`);
  }
}

export interface FollowerOptions {
  stream: string;
  from: number;
  onStored(stored: Stored): void;
  /** The follower has stopped, because its next message is gone or `onStored` threw. */
  onFailure(error: unknown): void;
}

/**
 * Hands over each message of a stream once, in order. The live tail is fast but lossy, so reads
 * fill its gaps. The NATS client's ordered consumer would do both, but stalls for 15 s or more
 * when a replicated stream loses its leader.
 */
export class Follower {
  private next: number;
  private nextAtLastPoll = 0;
  private pauses = 0;
  private stopped = false;
  private reading = false;
  private mayHaveMore = false;
  private waiters: { position: number; resolve(): void }[] = [];
  private readonly stopTail: () => void;
  private readonly stopPolling: () => void;

  constructor(
    private readonly context: Context,
    private readonly options: FollowerOptions,
  ) {
    this.next = options.from;
    this.stopTail = context.broker.tail(options.stream, (stored) => this.onLive(stored));
    this.stopPolling = repeat(context.clock, POLL_MS, () => this.pollIfIdle());
    void this.readToEnd();
  }

  /** Resolves once all that was stored before the call is handed over, or on a stop. */
  async catchUp(): Promise<void> {
    while (!this.stopped) {
      const state = await this.context.broker.state(this.options.stream).catch(() => undefined);
      if (state !== undefined) {
        return this.reach(state.last);
      }
      await sleep(this.context.clock, RETRY_MS);
    }
  }

  private reach(position: number): Promise<void> | undefined {
    if (this.next > position || this.stopped) {
      return undefined;
    }
    void this.readToEnd();
    return new Promise((resolve) => this.waiters.push({ position, resolve }));
  }

  /** Nothing is buffered meanwhile: the stream itself is the queue. Pauses nest. */
  pause(): void {
    this.pauses++;
  }

  resume(): void {
    this.pauses--;
    void this.readToEnd();
  }

  stop(): void {
    this.stopped = true;
    this.stopTail();
    this.stopPolling();
    this.waiters.splice(0).forEach((waiter) => waiter.resolve());
  }

  private get active(): boolean {
    return !this.stopped && this.pauses === 0;
  }

  private onLive(stored: Stored): void {
    if (stored.position === this.next && this.active) {
      this.deliver(stored);
    } else if (stored.position > this.next) {
      void this.readToEnd();
    }
  }

  private pollIfIdle(): void {
    if (this.next === this.nextAtLastPoll) {
      void this.readToEnd();
    }
    this.nextAtLastPoll = this.next;
  }

  private async readToEnd(): Promise<void> {
    // A read that is on its way may have been answered before what this call is about was stored.
    this.mayHaveMore = true;
    if (this.reading) {
      return;
    }
    this.reading = true;
    try {
      // Each read waits for the broker, so other work gets its turn in between.
      while (this.active && this.mayHaveMore) {
        this.mayHaveMore = false;
        if (await this.readSome()) this.mayHaveMore = true;
      }
    } catch (error) {
      if (error instanceof BrokerError) {
        this.context.clock.after(RETRY_MS, () => void this.readToEnd());
      } else {
        this.fail(error);
      }
    } finally {
      this.reading = false;
    }
  }

  /** Tells whether reading on may bring more. */
  private async readSome(): Promise<boolean> {
    const from = this.next;
    const messages = await this.context.broker.read(this.options.stream, from);
    const lastRead = messages.at(-1)?.position ?? 0;
    if (this.next > Math.max(from, lastRead)) {
      return false; // The live tail has overtaken the read.
    }
    let sliceBytes = 0;
    for (const stored of messages) {
      if (sliceBytes >= SLICE_BYTES) {
        sliceBytes = 0;
        await sleep(this.context.clock, 0);
      }
      sliceBytes += stored.data.length;
      if (!this.active) {
        break;
      }
      if (stored.position > this.next) {
        throw new TrimmedError(this.options.stream, this.next);
      }
      if (stored.position === this.next) {
        this.deliver(stored);
      }
    }
    return messages.length > 0;
  }

  private deliver(stored: Stored): void {
    this.next++;
    try {
      this.options.onStored(stored);
    } catch (error) {
      this.fail(error);
    }
    if (this.waiters.length > 0) {
      const reached = this.waiters.filter((waiter) => waiter.position < this.next);
      this.waiters = this.waiters.filter((waiter) => waiter.position >= this.next);
      reached.forEach((waiter) => waiter.resolve());
    }
  }

  private fail(error: unknown): void {
    if (!this.stopped) {
      this.stop();
      this.options.onFailure(error);
    }
  }
}
