import { inputStream, outputStream, repeat, type Context, type Presence } from '@parkett/log';
import { tradeStream } from '@parkett/venue';

/** What lies above is kept for cancels, and for the reports of what has been taken. */
const HIGH_WATER_MARK = 0.8;
const LOOK_MS = 2000;

/** Knows which partitions are too full to take new orders. */
export class DiskWatch {
  /** The fullest stream's share of its size limit, for each partition. */
  readonly fill: number[];
  private readonly looking = new Set<number>();
  /** Bytes seen since the last look, which call for the next one early in a burst. */
  private readonly bytesSinceLook: number[];
  private smallestLimit = Infinity;
  private diskFull = false;

  constructor(
    private readonly context: Context,
    partitions: number,
    presence: Presence,
  ) {
    this.fill = Array.from({ length: partitions }, () => 0);
    this.bytesSinceLook = [...this.fill];
    presence.onChange(() => (this.diskFull = presence.alive().some((one) => one.diskFull)));
  }

  async start(): Promise<void> {
    const lookAtAll = (): Promise<unknown> => Promise.all(this.fill.map((_, id) => this.look(id)));
    repeat(this.context.clock, LOOK_MS, () => void lookAtAll());
    await lookAtAll();
  }

  noteGrowth(partition: number, bytes: number): void {
    if ((this.bytesSinceLook[partition]! += bytes) > this.smallestLimit / 50) {
      void this.look(partition);
    }
  }

  /** Why the partition takes no new orders, if so. */
  problem(partition: number): string | undefined {
    if (this.diskFull) {
      return "the broker's disk is nearly full";
    }
    return this.fill[partition]! >= HIGH_WATER_MARK
      ? `a stream of partition ${partition} is near its size limit`
      : undefined;
  }

  private async look(partition: number): Promise<void> {
    if (this.looking.has(partition)) {
      return;
    }
    this.looking.add(partition);
    this.bytesSinceLook[partition] = 0;
    const log = String(partition);
    const streams = [inputStream(log), outputStream(log), tradeStream(partition)];
    try {
      const states = await Promise.all(streams.map((stream) => this.context.broker.state(stream)));
      this.fill[partition] = Math.max(...states.map(({ bytes, maxBytes }) => bytes / maxBytes));
      this.smallestLimit = Math.min(...states.map(({ maxBytes }) => maxBytes));
    } catch {
      // The last figure stands until the broker answers again.
    } finally {
      this.looking.delete(partition);
    }
  }
}
