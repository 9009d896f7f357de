import { BrokerError, type Stored } from './broker.js';
import { repeat, type Context } from './context.js';

const MAX_APPENDS_IN_FLIGHT = 8;
const COMPARE_MS = 200;
const RETRY_MS = 100;
const CONFLICT_RETRY_MS = 2;

export class DivergenceError extends Error {
  constructor(stream: string, frame: number) {
    super(`divergence: frame ${frame} of ${stream} differs from the one that this replica made`);
  }
}

export interface PublisherOptions {
  stream: string;
  /** The frames up to this one are known to be stored. */
  stored: number;
  onProgress(stored: number): void;
  onDivergence(error: DivergenceError): void;
}

/**
 * Keeps a replica's frames until they are stored, by this process or any other. Frame n can only
 * be appended behind frame n - 1, so the stream holds each once, however many replicas publish.
 */
export class Publisher {
  pendingBytes = 0;
  /** The frames after `stored`, in order. */
  private pending: Uint8Array[] = [];
  private stored: number;
  private made: number;
  private sent: number;
  /** The newest stored frame, while this replica has yet to make its own to compare. */
  private witness: Stored | undefined;
  private publishing = false;
  private inFlight = 0;
  private attempt = 0;
  private recovering = false;
  private comparing = false;
  private stopped = false;
  private readonly stopComparing: () => void;

  constructor(
    private readonly context: Context,
    private readonly options: PublisherOptions,
  ) {
    this.stored = this.made = this.sent = options.stored;
    this.stopComparing = repeat(context.clock, COMPARE_MS, () => void this.compareIfUnsure());
  }

  add(frame: Uint8Array): void {
    this.made++;
    if (this.made > this.stored) {
      this.pending.push(frame);
      this.pendingBytes += frame.length;
      this.pump();
    } else if (this.made === this.witness?.position) {
      this.compare(frame, this.witness);
    }
  }

  setPublishing(publishing: boolean): void {
    if (publishing && !this.publishing) {
      this.recover(0);
    }
    this.publishing = publishing;
  }

  stop(): void {
    this.stopped = true;
    this.stopComparing();
  }

  private pump(): void {
    if (!this.publishing || this.recovering || this.stopped) {
      return;
    }
    while (this.inFlight < MAX_APPENDS_IN_FLIGHT && this.sent < this.made) {
      this.append(++this.sent);
    }
  }

  private append(number: number): void {
    const attempt = this.attempt;
    const frame = this.pending[number - this.stored - 1]!;
    this.inFlight++;
    this.context.broker.append(this.options.stream, frame, number - 1).then(
      () => {
        if (attempt === this.attempt) {
          this.inFlight--;
          this.markStored(number);
          this.pump();
        }
      },
      (error: unknown) => {
        if (attempt === this.attempt) {
          const conflict = error instanceof BrokerError && error.kind === 'conflict';
          this.recover(conflict ? CONFLICT_RETRY_MS : RETRY_MS);
        }
      },
    );
  }

  /** Finds the stream's end, and goes on from there. */
  private recover(delayMs: number): void {
    const attempt = ++this.attempt;
    this.recovering = true;
    this.context.clock.after(delayMs, async () => {
      await this.compareWithLast();
      if (attempt === this.attempt) {
        this.recovering = false;
        this.inFlight = 0;
        this.sent = this.stored;
        this.pump();
      }
    });
  }

  private async compareIfUnsure(): Promise<void> {
    if (!this.publishing && !this.comparing && this.pending.length > 0) {
      this.comparing = true;
      await this.compareWithLast();
      this.comparing = false;
    }
  }

  /** One frame is enough: its hash covers all those before it. */
  private async compareWithLast(): Promise<void> {
    const last = await this.context.broker.last(this.options.stream).catch(() => undefined);
    if (last === undefined || last.position <= this.stored || this.stopped) {
      return;
    }
    const own = this.pending[last.position - this.stored - 1];
    if (own === undefined) {
      this.witness = last;
    } else {
      this.compare(own, last);
    }
    this.markStored(last.position);
  }

  private compare(own: Uint8Array, stored: Stored): void {
    if (Buffer.compare(own, stored.data) !== 0) {
      this.stop();
      this.options.onDivergence(new DivergenceError(this.options.stream, stored.position));
    }
  }

  private markStored(number: number): void {
    if (number > this.stored) {
      for (const frame of this.pending.splice(0, number - this.stored)) {
        this.pendingBytes -= frame.length;
      }
      this.stored = number;
      this.sent = Math.max(this.sent, number);
      this.options.onProgress(number);
    }
  }
}
