import { Tickets } from '@parkett/book';
import type { EventNews, MarketEvent, MarketNews } from '@parkett/schema';
import { Tape } from '../feed/tape.js';
import type { Alarms, Index } from '../order-types/alarms.js';
import { TriggeredQueue } from '../order-types/triggered-queue.js';
import { Risk } from '../risk/risk.js';
import { Draws } from './draws.js';
import type { Instrument } from './instrument.js';
import { MemberBooks } from './member-book.js';
import { Members } from './members.js';
import { OrderLists } from './order-lists.js';
import { OrderStore } from './order-store.js';
import { Timers } from './timers.js';

/** Sends news to a desk, or to a partition. */
export type Tell = (log: string, news: MarketNews | EventNews) => void;

/** What the instruments of one market share. */
export class Context {
  nowMs = 0;
  /** Nanoseconds within that millisecond. */
  nanos = 0;
  /** Tells whether a command that failed midway had been answered. */
  emitted = false;
  readonly draws = new Draws();
  readonly orders: OrderStore = new OrderStore(this);
  readonly tickets = new Tickets();
  /** By their `index`. */
  readonly instruments: Instrument[] = [];
  readonly members: Members = new Members(this);
  readonly memberBooks: MemberBooks = new MemberBooks(this);
  /** For each instrument, the orders that a call phase deletes. */
  readonly deletedByCall = new OrderLists(this.orders);
  readonly risk: Risk = new Risk(this);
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

  constructor(
    private sink: (event: MarketEvent) => void,
    readonly tell: Tell,
  ) {}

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

  emit(event: MarketEvent): void {
    this.sink(event);
    this.tape.hear(event);
    this.emitted = true;
  }

  /** Marks the first event of a task as the final answer to a held command. */
  answerHeld(heldId: number, task: () => void): void {
    const { sink } = this;
    this.sink = (event) => {
      this.sink = sink;
      sink({ ...event, heldId } as MarketEvent);
    };
    try {
      task();
    } finally {
      this.sink = sink;
    }
  }
}
