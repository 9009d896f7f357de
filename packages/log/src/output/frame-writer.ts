import { BrokerError } from '../broker.js';
import { sleep, type Context } from '../context.js';
import { DivergenceError } from '../format.js';
import { decodeFrame } from '../frame.js';
import { joinFrames, splitPage, untilPage } from './page.js';
import { framesSubject, hurrySubject } from './subjects.js';

/** A long write would hold orders up. Only a single frame makes a page of over twice this size. */
const PAGE_BYTES = 128 * 1024;
/** A replica that does not lead looks at what the leader has stored this long after it is due. */
const COMPARE_LATER_MS = 20;
const RETRY_MS = 100;
const CONFLICT_RETRY_MS = 2;

export interface FrameWriterOptions {
  stream: string;
  /** The frames up to this one are known to be stored. */
  stored: number;
  /** Broadcasts a frame only once it is stored, so that readers need no leader to find it again. */
  storesFirst: boolean;
  onStored(): void;
  /** It has stopped: the stream differs from its frames, or is damaged. */
  onFailure(error: unknown): void;
}

/**
 * Keeps a replica's frames until they are stored, by this process or any other. A leader broadcasts
 * each at once, and stores them behind: should it die, the log gives the next one the same frames.
 * A page can only be appended behind the one that it follows, so the stream holds each frame once.
 */
export class FrameWriter {
  pendingBytes = 0;
  /** The last frame that is known to be stored. */
  stored: number;
  /** The frames after `stored`, in order. */
  private readonly pending: Buffer[] = [];
  private made: number;
  private broadcast = 0;
  /** The frames up to this one should be stored without delay. */
  private due = 0;
  /** The page that ends with the frame `stored`, while that is believed to be the stream's end. */
  private lastPage: number | undefined;
  /** The newest stored frame, while this replica has yet to make its own to compare. */
  private witness: Buffer | undefined;
  /** A new leader first compares with the stream, so that it tells nobody of another history. */
  private role: 'standby' | 'comparing' | 'leader' | 'stopped' = 'standby';
  private busy = false;
  private cancelTimer: (() => void) | undefined;
  private stopListening = (): void => {};
  private readonly subject: string;

  constructor(
    private readonly context: Context,
    private readonly options: FrameWriterOptions,
  ) {
    this.stored = this.made = options.stored;
    this.subject = framesSubject(options.stream);
  }

  add(frame: Buffer): void {
    if (++this.made <= this.stored) {
      if (this.made === this.stored) this.compare(frame, this.witness!);
      return;
    }
    this.pending.push(frame);
    this.pendingBytes += frame.length;
    if (this.options.storesFirst) this.due = this.made;
    else this.broadcastUpTo(this.made);
    this.wake();
  }

  setLeading(leading: boolean): void {
    if (this.role === 'stopped' || leading === (this.role !== 'standby')) return;
    this.stopListening();
    this.role = leading ? 'comparing' : 'standby';
    if (leading) {
      const subject = hurrySubject(this.options.stream);
      this.stopListening = this.context.broker.listen(subject, () => this.onHurry());
      this.lastPage = undefined;
      this.broadcast = 0;
      this.storeNow();
    }
  }

  stop(): void {
    this.role = 'stopped';
    this.stopListening();
    this.cancelTimer?.();
  }

  private get hasWork(): boolean {
    const isDue = this.due > this.stored || this.pendingBytes >= PAGE_BYTES;
    return this.role === 'comparing' || (this.role === 'leader' && isDue);
  }

  private onHurry(): void {
    // A reader that has just started learns from this how far the stream is about to go.
    if (this.role === 'leader' && this.made > Math.max(this.due, this.stored)) {
      this.context.broker.publish(this.subject, this.pending.at(-1)!);
    }
    this.storeNow();
  }

  private storeNow(): void {
    this.due = this.made;
    this.wake();
  }

  private broadcastUpTo(last: number): void {
    if (this.role !== 'leader') return;
    for (this.broadcast = Math.max(this.broadcast, this.stored); this.broadcast < last;) {
      this.context.broker.publish(this.subject, this.pending[this.broadcast++ - this.stored]!);
    }
  }

  private wake(): void {
    if (this.busy || this.role === 'stopped') return;
    if (this.hasWork) {
      void this.work();
    } else if (this.cancelTimer === undefined && this.pending.length > 0) {
      const laterMs = this.role === 'leader' ? 0 : COMPARE_LATER_MS;
      const delayMs = untilPage(this.context, this.options.stream, laterMs);
      this.cancelTimer = this.context.clock.after(delayMs, () => {
        this.due = this.made;
        void this.work();
      });
    }
  }

  private async work(): Promise<void> {
    const { clock } = this.context;
    this.busy = true;
    this.cancelTimer?.();
    this.cancelTimer = undefined;
    // What has just been broadcast must reach the broker ahead of the page.
    if (!this.options.storesFirst) await sleep(clock, 0);
    do {
      try {
        await (this.role === 'leader' && this.lastPage !== undefined && this.hasWork
          ? this.appendPage(this.lastPage)
          : this.findEnd());
      } catch (error) {
        if (!(error instanceof BrokerError)) return this.fail(error);
        // Another leader was first, or nobody knows whether the write happened.
        this.lastPage = undefined;
        await sleep(clock, error.kind === 'conflict' ? CONFLICT_RETRY_MS : RETRY_MS);
      }
    } while (this.hasWork);
    this.busy = false;
    this.wake();
  }

  private async appendPage(lastPage: number): Promise<void> {
    const { pending } = this;
    let count = 0;
    let bytes = 0;
    do {
      bytes += pending[count++]!.length;
    } while (count < pending.length && bytes < PAGE_BYTES && pending[count]!.length < PAGE_BYTES);
    const page = joinFrames(pending.slice(0, count));
    this.lastPage = await this.context.broker.append(this.options.stream, page, lastPage);
    this.markStored(this.stored + count);
  }

  /** One frame is enough to compare: its hash covers all those before it. */
  private async findEnd(): Promise<void> {
    const { stream } = this.options;
    const page = await this.context.broker.last(stream);
    const last = page && splitPage(page.data).at(-1)!;
    const number = last ? decodeFrame(last).number : this.stored;
    if (number < this.stored) {
      throw new BrokerError('unavailable', `${stream} does not hold frame ${this.stored} yet`);
    }
    this.lastPage = page?.position ?? (await this.endOfEmptyStream());
    if (number > this.made) this.witness = Buffer.from(last!);
    else if (number > this.stored) this.compare(this.pending[number - this.stored - 1]!, last!);
    this.markStored(number);
    if (this.role === 'comparing') {
      this.role = 'leader';
      if (!this.options.storesFirst) this.broadcastUpTo(this.made);
    }
  }

  private async endOfEmptyStream(): Promise<number> {
    const { first, last } = await this.context.broker.state(this.options.stream);
    if (last > 0 && first <= last) {
      throw new BrokerError('conflict', `${this.options.stream} is no longer empty`);
    }
    return last;
  }

  private compare(own: Buffer, stored: Buffer): void {
    if (!own.equals(stored)) {
      this.fail(new DivergenceError(this.options.stream, decodeFrame(stored).number));
    }
  }

  private markStored(number: number): void {
    if (number === this.stored || this.role === 'stopped') return;
    this.broadcastUpTo(Math.min(number, this.made));
    for (const frame of this.pending.splice(0, number - this.stored)) {
      this.pendingBytes -= frame.length;
    }
    this.stored = number;
    this.options.onStored();
  }

  private fail(error: unknown): void {
    if (this.role !== 'stopped') {
      this.stop();
      this.options.onFailure(error);
    }
  }
}
