import { RecordWriter } from '@parkett/schema';
import { Appender } from './appender.js';
import type { Context } from './context.js';
import type { Output } from './frame.js';
import type { ProducerProbe } from './probe.js';

/** Half the broker's default payload limit. */
const MAX_BATCH_BYTES = 512 * 1024;

/** Gathers items into batches for one log. It never waits on a timer to fill a batch. */
export class Producer {
  /** Write one record into it, and then call `added`. */
  readonly writer = new RecordWriter();
  private gathered = 0;
  private gatheredBytes = 0;
  private flushScheduled = false;
  private readonly appender: Appender;

  /** The id must be new at each start, since the sequence starts from 1. */
  constructor(
    private readonly context: Context,
    log: string,
    private readonly id: string,
    probe?: ProducerProbe,
  ) {
    this.appender = new Appender(context, log, id, 0, probe);
  }

  /** Items that the machine has not been seen to apply. Callers keep this within their bound. */
  get backlog(): number {
    return this.gathered + this.appender.unconfirmedItems;
  }

  /** The batch that has, or will have, the last item so far. */
  get lastSequence(): number {
    return this.appender.lastSequence + Math.sign(this.gathered);
  }

  /** Adds plain data as a `PACKED` record. */
  add(item: unknown): void {
    this.writer.pack(item);
    this.added();
  }

  /** Takes the record that has just been written. */
  added(): void {
    const { writer, gatheredBytes } = this;
    if (writer.size > MAX_BATCH_BYTES && this.gathered > 0) {
      const written = writer.take();
      this.send(written.subarray(0, gatheredBytes));
      writer.append(written.subarray(gatheredBytes));
    }
    this.gathered++;
    this.gatheredBytes = writer.size;
    if (!this.flushScheduled) {
      this.flushScheduled = true;
      this.context.clock.after(0, () => {
        this.flushScheduled = false;
        this.flushIfIdle();
      });
    }
  }

  /** Must see each output of the log, to learn which batches were applied. */
  observe(output: Output): void {
    if (output.producer === this.id) {
      this.appender.confirm(output.sequence);
      this.flushIfIdle();
    }
  }

  stop(): void {
    this.gathered = this.gatheredBytes = 0;
    this.writer.take();
    this.appender.stop();
  }

  private flushIfIdle(): void {
    // One batch at a time: the slower the way back is, the larger the batches, and the fewer writes.
    if (this.appender.unconfirmedItems === 0 && this.gathered > 0) {
      this.send(this.writer.take());
    }
  }

  private send(items: Buffer): void {
    this.appender.send({ items, count: this.gathered });
    this.gathered = this.gatheredBytes = 0;
  }
}
