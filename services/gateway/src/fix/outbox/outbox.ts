import type { Clock } from '@parkett/log';
import type { Head } from '../store/batch.js';
import type { Journal } from '../store/journal.js';
import type { FixOrderStore } from '../store/order-store.js';
import { render } from '../wire/encode.js';
import { SOH } from '../wire/framer.js';
import { fixTimeOf } from '../wire/values.js';
import type { FixSocket } from './fix-socket.js';
import { resend } from './resend.js';

/** These two keep a batch below the broker's payload limit, even with the longest ids. */
const MAX_BATCH_BYTES = 128 * 1024;
const MAX_BATCH_ORDERS = 300;
/** Well above the reports of a large auction, which come all at once. */
const MAX_QUEUED_BYTES = 64 * 1024 * 1024;
/** A message that waited longer for its reader gets a new SendingTime, or it would be refused. */
const MAX_AGE_MS = 10_000;

export interface OutboxOptions {
  clock: Clock;
  journal: Journal;
  orders: FixOrderStore;
  line: FixSocket;
  /** The CompIDs and SubIDs of each message, rendered. */
  route: string;
  generation: number;
  nextOut: number;
  /** The rest of the session's state, as it is now. */
  describe(): Omit<Head, 'generation' | 'nextOut'>;
  onOverflow(): void;
  onFailure(error: unknown): void;
}

interface Job {
  bytes: number;
  run(): Promise<void> | void;
}

/**
 * Numbers a session's messages, stores them, and only then sends them. One write is on its way at
 * a time, and all that gathers meanwhile goes into the next, so batches grow with the load.
 */
export class FixOutbox {
  generation: number;
  nextOut: number;
  private types: string[] = [];
  private bodies: string[] = [];
  private kept: (string | null)[] = [];
  private stagedBytes = 0;
  private readonly jobs: Job[] = [];
  private queuedBytes = 0;
  private working = false;
  private isShut = false;
  private abandoned = false;

  constructor(private readonly options: OutboxOptions) {
    this.generation = options.generation;
    this.nextOut = options.nextOut;
  }

  /** Whether a batch or a resend waits behind the one that is on its way. */
  get isBehind(): boolean {
    return this.jobs.length > 0;
  }

  get isEmpty(): boolean {
    return this.bodies.length === 0 && !this.isBehind;
  }

  send(type: string, body: string): void {
    this.stage(type, body, `35=${type}${SOH}${body}`);
  }

  /** For what would be stale in a resend, where a gap fill takes its place. */
  sendOnce(type: string, body: string): void {
    this.stage(type, body, null);
  }

  /** To be called where the session's state fits its messages, since only there may a batch end. */
  endStep(): void {
    if (this.stagedBytes > MAX_BATCH_BYTES || this.options.orders.changes > MAX_BATCH_ORDERS) {
      this.seal();
    }
  }

  /** Stores the state as it is now, and resolves once all before has been sent. */
  save(): Promise<void> {
    this.seal();
    return this.sent();
  }

  /** Resolves once the batches that are full have been sent. It may never, if the session ends. */
  sent(): Promise<void> {
    return new Promise((resolve) => this.enqueue({ bytes: 0, run: resolve }));
  }

  /** Ends a step of a long answer, and waits if that has got ahead of the member. */
  async pace(): Promise<void> {
    this.endStep();
    if (this.isBehind) {
      await this.sent();
    }
  }

  /** Starts again from number 1. */
  reset(): void {
    this.sealIfAny();
    this.generation++;
    this.nextOut = 1;
  }

  /** Sends the messages from `from` to `to` again, behind those that have their numbers by now. */
  resend(from: number, to: number): Promise<void> {
    this.sealIfAny();
    const range = { generation: this.generation, from, to: Math.min(to, this.nextOut - 1) };
    this.enqueue({ bytes: 0, run: () => resend(this.options, range) });
    return this.sent();
  }

  /** Nothing after this is stored or sent. */
  shut(): void {
    this.isShut = true;
  }

  /** Forgets all that is not stored. The next connection makes it again from the logs. */
  abandon(): void {
    this.abandoned = this.isShut = true;
    this.jobs.length = 0;
  }

  private stage(type: string, body: string, kept: string | null): void {
    this.types.push(type);
    this.bodies.push(body);
    this.kept.push(kept);
    // The header counts too, or there would be no end to a batch of empty messages.
    // Counting bytes also joins the body's many pieces, once for both the journal and the wire.
    this.stagedBytes += Buffer.byteLength(body) + 16;
    this.nextOut++;
    this.wake();
  }

  private sealIfAny(): void {
    if (this.bodies.length > 0) {
      this.seal();
    }
  }

  private seal(): void {
    const { types, bodies, kept, stagedBytes, generation, nextOut } = this;
    const { journal, orders, clock, line } = this.options;
    this.types = [];
    this.bodies = [];
    this.kept = [];
    this.stagedBytes = 0;
    if (this.isShut) {
      return;
    }
    const timeMs = clock.nowMs();
    const head = { ...this.options.describe(), generation, nextOut };
    const data = journal.encode({ head, timeMs, messages: kept, ...orders.takeChanges(journal) });
    const run = async (): Promise<void> => {
      // Storing no faster than the member reads keeps all that it has missed within the journal.
      await line.drained();
      if (!this.abandoned) {
        await journal.store(data);
        this.write(types, bodies, nextOut - bodies.length, timeMs);
      }
    };
    this.enqueue({ bytes: data.length + stagedBytes, run });
  }

  private write(types: string[], bodies: string[], first: number, storedMs: number): void {
    const { clock, line, route } = this.options;
    const nowMs = clock.nowMs();
    const time = fixTimeOf(nowMs - storedMs > MAX_AGE_MS ? nowMs : storedMs);
    const header = route + render({ SendingTime: time });
    line.write(
      bodies.map(
        (body, index) => `35=${types[index]}${SOH}34=${first + index}${SOH}${header}${body}`,
      ),
    );
  }

  private enqueue(job: Job): void {
    if (this.isShut) {
      return;
    }
    this.jobs.push(job);
    this.queuedBytes += job.bytes;
    if (this.queuedBytes > MAX_QUEUED_BYTES) {
      this.abandon();
      this.options.onOverflow();
    }
    this.wake();
  }

  private wake(): void {
    if (!this.working) {
      this.working = true;
      this.options.clock.after(0, () => void this.work());
    }
  }

  private async work(): Promise<void> {
    try {
      for (;;) {
        if (this.jobs.length === 0) {
          this.sealIfAny();
        }
        const job = this.jobs.shift();
        if (job === undefined) {
          break;
        }
        await job.run();
        this.queuedBytes -= job.bytes;
      }
    } catch (error) {
      this.abandon();
      this.options.onFailure(error);
    }
    this.working = false;
  }
}
