import { inputStream } from './broker.js';
import { repeat, type Context } from './context.js';
import { encodeEntry } from './entry.js';

/** Few, so that batches grow while the broker syncs, and its ingest queue never overflows. */
const MAX_APPENDS_IN_FLIGHT = 2;
const RETRY_MS = 100;
/** Only a broker that lost what it had acknowledged leaves a stored batch unconfirmed for good. */
const UNCONFIRMED_RESEND_MS = 15_000;

interface Parcel {
  data: Uint8Array;
  items: number;
  /** Where its last append was stored; 0 while that is unknown. */
  position: number;
}

/**
 * Gets a producer's numbered batches into a log, in order. It keeps each until the machine's output
 * confirms it, and resends when in doubt: the machine ignores all but the next batch.
 */
export class Courier {
  unconfirmedItems = 0;
  /** The batches after `confirmed`, in order. */
  private readonly parcels: Parcel[] = [];
  /** The last batch that is known to be stored behind all those before it. */
  private inOrder: number;
  private inOrderPosition = 0;
  private sent: number;
  private inFlight = 0;
  /** Rises with each rewind, so that answers to earlier appends are disregarded. */
  private attempt = 0;
  private resting = false;
  private confirmedAtLastLook = -1;
  private readonly stream: string;
  private readonly stopLooking: () => void;

  constructor(
    private readonly context: Context,
    log: string,
    private readonly producer: string,
    private confirmed = 0,
    private readonly onRoom: () => void = () => {},
  ) {
    this.stream = inputStream(log);
    this.inOrder = confirmed;
    this.sent = confirmed;
    this.stopLooking = repeat(context.clock, UNCONFIRMED_RESEND_MS, () => this.resendIfStuck());
  }

  get lastSequence(): number {
    return this.confirmed + this.parcels.length;
  }

  /** Whether a new batch would leave at once. */
  get hasRoom(): boolean {
    return !this.resting && this.inFlight < MAX_APPENDS_IN_FLIGHT && this.sent >= this.lastSequence;
  }

  send(items: unknown[]): void {
    const sequence = this.lastSequence + 1;
    const data = encodeEntry({ kind: 'batch', producer: this.producer, sequence, items });
    this.parcels.push({ data, items: items.length, position: 0 });
    this.unconfirmedItems += items.length;
    this.pump();
  }

  confirm(sequence: number): void {
    for (; this.confirmed < sequence; this.confirmed++) {
      this.unconfirmedItems -= this.parcels.shift()?.items ?? 0;
    }
    this.sent = Math.max(this.sent, this.confirmed);
    this.inOrder = Math.max(this.inOrder, this.confirmed);
    this.checkOrder();
  }

  stop(): void {
    this.stopLooking();
    this.parcels.length = 0;
    this.attempt++;
  }

  private parcel(sequence: number): Parcel | undefined {
    return this.parcels[sequence - this.confirmed - 1];
  }

  private pump(): void {
    while (
      !this.resting &&
      this.inFlight < MAX_APPENDS_IN_FLIGHT &&
      this.sent < this.lastSequence
    ) {
      this.append(++this.sent);
    }
  }

  private append(sequence: number): void {
    const parcel = this.parcel(sequence)!;
    const attempt = this.attempt;
    this.inFlight++;
    this.context.broker.append(this.stream, parcel.data).then(
      (position) => {
        if (attempt === this.attempt) {
          this.inFlight--;
          parcel.position = position;
          this.checkOrder();
          this.pump();
          this.onRoom();
        }
      },
      () => {
        if (attempt === this.attempt) {
          this.rewind();
        }
      },
    );
  }

  /** A batch that overtook the one before it was ignored, and must be sent again. */
  private checkOrder(): void {
    for (let next = this.parcel(this.inOrder + 1); next?.position;) {
      if (next.position < this.inOrderPosition) {
        this.rewind();
        return;
      }
      this.inOrderPosition = next.position;
      next = this.parcel(++this.inOrder + 1);
    }
  }

  private rewind(): void {
    this.attempt++;
    this.inFlight = 0;
    this.sent = this.inOrder;
    this.parcels.forEach((parcel) => (parcel.position = 0));
    this.resting = true;
    this.context.clock.after(RETRY_MS, () => {
      this.resting = false;
      this.pump();
      this.onRoom();
    });
  }

  private resendIfStuck(): void {
    if (this.parcels.length > 0 && this.confirmed === this.confirmedAtLastLook) {
      this.inOrder = this.confirmed;
      this.inOrderPosition = 0;
      this.rewind();
    }
    this.confirmedAtLastLook = this.parcels.length > 0 ? this.confirmed : -1;
  }
}
