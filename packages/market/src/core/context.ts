import { Tickets } from '@parkett/book';
import {
  EventOutput,
  readEvent,
  RecordReader,
  RecordWriter,
  type EventNews,
  type MarketEvent,
  type MarketNews,
} from '@parkett/schema';
import { AgeIndex } from './age-index.js';
import type { Alarms, Index } from './alarms.js';
import { Draws } from './draws.js';
import type { RiskHooks } from './hooks.js';
import type { Instrument } from './instrument.js';
import { MemberBooks } from './member-book.js';
import { Members } from './members.js';
import { OrderLists } from './order-lists.js';
import { OrderStore } from './order-store.js';
import { Tape } from './tape.js';
import { Timers } from './timers.js';
import { TriggeredQueue } from './triggered-queue.js';

/** Sends news to a desk, or to a partition. */
export type Tell = (log: string, news: MarketNews | EventNews) => void;

/** What the instruments of one market share. */
export class MarketContext {
  nowMs = 0;
  /** Nanoseconds within that millisecond. */
  nanos = 0;
  /** Tells whether a command that failed midway had been answered. */
  emitted = false;
  readonly draws = new Draws();
  readonly orders: OrderStore = new OrderStore(this);
  readonly ages: AgeIndex = new AgeIndex(this.orders);
  readonly tickets = new Tickets();
  /** By their `index`. */
  readonly instruments: Instrument[] = [];
  /** By their `number`, with gaps for those of other partitions. */
  readonly numbered: (Instrument | undefined)[] = [];
  readonly members: Members = new Members(this);
  readonly memberBooks: MemberBooks = new MemberBooks(this);
  /** For each instrument, the orders that a call phase deletes. */
  readonly deletedByCall = new OrderLists(this.orders);
  readonly risk: RiskHooks;
  readonly tape: Tape = new Tape(this);
  readonly timers = new Timers(this.tickets);
  // These two are empty between commands, so all instruments share them.
  readonly triggered = new TriggeredQueue();
  /** The execution prices that have yet to be tested against the stops. */
  notedPrices: number[] = [];
  /** The on-event orders of any partition that wait for an instrument of this one, by its id. */
  readonly alarms = new Map<string, Alarms>();
  readonly indices = new Map<string, Index>();
  /** The instruments that have had an issuer or a specialist. */
  readonly provided = new Set<Instrument>();
  /** Those that have had a BEST quote. */
  readonly quotedAtBest = new Set<Instrument>();
  /** True while a log of the first release is replayed, whose rules must give its events again. */
  isFormat1 = false;
  /** The other books that a command has reached, and that have yet to settle. Empty between commands. */
  readonly unsettled = new Set<Instrument>();
  /** The books of spreads and their legs that have changed since the public was last told. */
  readonly changedBooks = new Set<Instrument>();
  /** While a product catches up with what it has missed on its way, no other instrument is worked on. */
  scope: ReadonlySet<Instrument> | undefined = undefined;
  /** The product that is being taken out or in, over several entries. */
  movingProduct: string | undefined = undefined;
  /** Every count of ids goes on above this. A restore raises it. */
  idFloor = 0;

  /** The held command whose final answer is the next event. */
  private heldId = 0;
  private heldReport: RecordWriter | undefined = undefined;

  constructor(
    readonly output: EventOutput,
    readonly tell: Tell,
    createRisk: (context: MarketContext) => RiskHooks,
  ) {
    this.risk = createRisk(this);
  }

  /** The clock never goes back. */
  moveClock(nowMs: number, nanos: number): void {
    if (nowMs < this.nowMs || (nowMs === this.nowMs && nanos < this.nanos)) return;
    this.nowMs = nowMs;
    this.nanos = nanos;
  }

  /** The first secret also keys the index of ids. Keying it again would hold up a large book. */
  setSecret(secret: string): void {
    const isFirst = !this.draws.hasSecret;
    this.draws.setSecret(secret);
    if (isFirst) this.orders.ids.setKey(this.draws.indexKey(), this.orders.liveRows());
  }

  /** For any event but the frequent ones of `reports.ts`. */
  emit(event: MarketEvent): void {
    const { heldId, output } = this;
    this.heldId = 0;
    this.emitted = true;
    output.add(heldId ? ({ ...event, heldId } as MarketEvent) : event, this.nowMs, this.nanos);
  }

  /** Gives the writer for one fixed record. `endReport` must follow. */
  beginReport(): RecordWriter {
    this.emitted = true;
    if (this.heldId) return (this.heldReport ??= new RecordWriter());
    return this.output.next(this.nowMs, this.nanos);
  }

  /** A fixed record has no `heldId`, so the answer to a held command is written again. */
  endReport(): void {
    if (!this.heldId) return;
    const reader = new RecordReader(this.heldReport!.take());
    reader.next();
    this.emit(readEvent(reader, this.output.names));
  }

  /** Marks the first event of a task as the final answer to a held command. */
  answerHeld(heldId: number, task: () => void): void {
    this.heldId = heldId;
    try {
      task();
    } finally {
      this.heldId = 0;
    }
  }
}
