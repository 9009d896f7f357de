import { inputStream } from './broker.js';
import { messageOf, repeat, type Context } from './context.js';
import { encodeEntry, type Items } from './entry.js';
import type { ProducerProbe } from './probe.js';

/** Few, because the broker drops what overflows its ingest queue. */
const MAX_APPENDS_IN_FLIGHT = 2;
const RETRY_MS = 100;
/** Only a broker that lost what it had acknowledged leaves a stored batch unconfirmed for good. */
const UNCONFIRMED_RESEND_MS = 15_000;

interface PendingBatch {
  data: Uint8Array;
  items: number;
}

interface PendingAppend {
  sequence: number;
  /** Where it was stored; 0 until the broker has answered. */
  position: number;
}

/**
 * Gets a producer's numbered batches into a log, in order. It keeps each until the machine's output
 * confirms it, and resends when in doubt: the machine ignores all but the next batch.
 */
export class Appender {
  unconfirmedItems = 0;
  /** The batches after `confirmed`, in order. */
  private readonly pending: PendingBatch[] = [];
  /** The appends that are not known to be stored in order yet, oldest first. */
  private flights: PendingAppend[] = [];
  /** The last batch that is known to be stored behind all those before it. */
  private inOrder: PendingAppend;
  private sent: number;
  private lastCause = '';
  private resting = false;
  private confirmedAtLastLook = -1;
  private readonly stream: string;
  private readonly stopLooking: () => void;

  constructor(
    private readonly context: Context,
    log: string,
    private readonly producer: string,
    private confirmed = 0,
    private readonly probe?: ProducerProbe,
  ) {
    this.stream = inputStream(log);
    this.inOrder = { sequence: confirmed, position: 0 };
    this.sent = confirmed;
    this.stopLooking = repeat(context.clock, UNCONFIRMED_RESEND_MS, () => this.resendIfStuck());
  }

  get lastSequence(): number {
    return this.confirmed + this.pending.length;
  }

  /** The machine will apply the batches up to this one, whenever it gets to read them. */
  get storedInOrder(): number {
    return this.inOrder.sequence;
  }

  private get hasRoom(): boolean {
    return !this.resting && this.flights.length < MAX_APPENDS_IN_FLIGHT;
  }

  send({ items, count }: Items): void {
    const sequence = this.lastSequence + 1;
    const data = encodeEntry({ kind: 'batch', producer: this.producer, sequence, items, count });
    this.pending.push({ data, items: count });
    this.unconfirmedItems += count;
    this.probe?.onSent(sequence);
    this.pump();
  }

  confirm(sequence: number): void {
    for (; this.confirmed < sequence; this.confirmed++) {
      this.unconfirmedItems -= this.pending.shift()?.items ?? 0;
    }
    this.sent = Math.max(this.sent, this.confirmed);
  }

  stop(): void {
    this.stopLooking();
    this.pending.length = 0;
    this.flights = [];
  }

  private pump(): void {
    while (this.hasRoom && this.sent < this.lastSequence) {
      this.append(++this.sent);
    }
  }

  private append(sequence: number): void {
    const { data } = this.pending[sequence - this.confirmed - 1]!;
    const flight = { sequence, position: 0 };
    this.flights.push(flight);
    this.context.broker.append(this.stream, data).then(
      (position) => {
        flight.position = position;
        this.probe?.onAppended(sequence);
        this.land();
      },
      (error: unknown) => (this.flights.includes(flight) ? this.retry(error) : undefined),
    );
  }

  private land(): void {
    while (this.flights[0]?.position) {
      const flight = this.flights.shift()!;
      // A batch that overtook the one before it was ignored, and must be sent again.
      if (flight.position < this.inOrder.position) {
        return this.rewind(this.inOrder.sequence);
      }
      this.inOrder = flight;
      this.lastCause = '';
    }
    this.pump();
  }

  private retry(error: unknown): void {
    const cause = messageOf(error);
    if (cause !== this.lastCause) {
      this.context.logger.warn({ stream: this.stream, cause }, 'an append failed; trying again');
    }
    this.lastCause = cause;
    this.rewind(this.inOrder.sequence);
  }

  private rewind(sequence: number): void {
    this.flights = [];
    this.sent = Math.max(sequence, this.confirmed);
    this.inOrder = { sequence: this.sent, position: 0 };
    this.resting = true;
    this.context.clock.after(RETRY_MS, () => {
      this.resting = false;
      this.land();
    });
  }

  private resendIfStuck(): void {
    if (this.pending.length > 0 && this.confirmed === this.confirmedAtLastLook) {
      this.rewind(this.confirmed);
    }
    this.confirmedAtLastLook = this.pending.length > 0 ? this.confirmed : -1;
  }
}
