import { BrokerError } from './broker.js';
import { repeat, sleep, type Context } from './context.js';

/** The last live message may have been lost, with none after it to show the gap. */
const POLL_MS = 500;
const RETRY_MS = 100;
/** While one stream catches up, the others and the process's beats get their turn after this much. */
const SLICE_BYTES = 16 * 1024;

/**
 * Hands over numbered things once each, in order. The live subject is fast but lossy, so reads of
 * the stream fill its gaps. The NATS client's ordered consumer would do both, but stalls for 15 s or
 * more when a replicated stream loses its leader.
 */
export abstract class StreamFollower<T> {
  protected stopped = false;
  private nextAtLastPoll = 0;
  private pauses = 0;
  private restMs = 0;
  private reading = false;
  private mayHaveMore = false;
  private waiters: { number: number; resolve(): void }[] = [];
  private readonly stops: (() => void)[] = [];

  constructor(
    protected readonly context: Context,
    protected next: number,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Resolves once all that was stored before the call is handed over, or on a stop. */
  async catchUp(): Promise<void> {
    while (!this.stopped) {
      try {
        return await this.reach(await this.lastStored());
      } catch (error) {
        if (!(error instanceof BrokerError)) return this.fail(error);
        await sleep(this.context.clock, RETRY_MS);
      }
    }
  }

  /** Pauses nest. */
  pause(): void {
    this.pauses++;
  }

  resume(): void {
    this.pauses--;
    void this.readToEnd();
  }

  /** Waits this long before the next item of a read. Unlike a pause, it keeps what has been read. */
  rest(restMs: number): void {
    this.restMs = restMs;
  }

  stop(): void {
    this.stopped = true;
    this.stops.splice(0).forEach((stop) => stop());
    this.waiters.splice(0).forEach((waiter) => waiter.resolve());
  }

  protected abstract lastStored(): Promise<number>;
  /** Some from this number on, with no gap. Empty at the stream's end. */
  protected abstract read(from: number): Promise<T[]>;
  protected abstract sizeOf(item: T): number;
  /** Gets the item with the number `next`, and moves on with `advance` unless it has to wait. */
  protected abstract take(item: T): void;

  protected get active(): boolean {
    return !this.stopped && this.pauses === 0;
  }

  /** Whether a read that brought these should be followed by another at once. */
  protected readsOn(items: T[]): boolean {
    return items.length > 0;
  }

  /** To be called once the live subject is listened to. */
  protected begin(stopListening: () => void): void {
    const stopPolling = repeat(this.context.clock, POLL_MS, () => this.pollIfIdle());
    this.stops.push(stopListening, stopPolling);
    void this.readToEnd();
  }

  protected advance(): void {
    this.next++;
    if (this.waiters.length > 0) {
      const reached = this.waiters.filter((waiter) => waiter.number < this.next);
      this.waiters = this.waiters.filter((waiter) => waiter.number >= this.next);
      reached.forEach((waiter) => waiter.resolve());
    }
  }

  protected async readToEnd(): Promise<void> {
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

  protected fail(error: unknown): void {
    if (!this.stopped) {
      this.stop();
      this.onFailure(error);
    }
  }

  private reach(number: number): Promise<void> | undefined {
    if (this.next > number || this.stopped) {
      return undefined;
    }
    void this.readToEnd();
    return new Promise((resolve) => this.waiters.push({ number, resolve }));
  }

  private pollIfIdle(): void {
    if (this.next === this.nextAtLastPoll) {
      void this.readToEnd();
    }
    this.nextAtLastPoll = this.next;
  }

  /** Tells whether reading on may bring more. */
  private async readSome(): Promise<boolean> {
    const from = this.next;
    const items = await this.read(from).catch((error: unknown) => {
      // What was asked for may be gone, but is no longer needed.
      throw this.next > from ? new BrokerError('unavailable', 'the read was overtaken') : error;
    });
    let sliceBytes = 0;
    while (this.active && this.next < from + items.length) {
      if (sliceBytes >= SLICE_BYTES || this.restMs > 0) {
        const { restMs } = this;
        sliceBytes = this.restMs = 0;
        await sleep(this.context.clock, restMs);
      } else {
        const item = items[this.next - from]!;
        sliceBytes += this.sizeOf(item);
        this.take(item);
      }
    }
    // Beyond that, the live subject has overtaken the read.
    return this.readsOn(items) && this.next <= from + items.length;
  }
}
