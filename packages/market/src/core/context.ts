import type { EventNews, MarketEvent, MarketNews } from '@parkett/schema';
import { Tape } from '../feed/tape.js';
import type { Alarms, Index } from '../order-types/alarms.js';
import { Risk } from '../risk/risk.js';
import { Draws } from './draws.js';
import type { Instrument } from './instrument.js';
import { Members } from './members.js';
import { Timers } from './timers.js';

/** Sends news to a desk, or to a partition. */
export type Tell = (log: string, news: MarketNews | EventNews) => void;

/** What the instruments of one market share. */
export class Context {
  nowMs = 0;
  /** Tells whether a command that failed midway had been answered. */
  emitted = false;
  /** Live orders and sides of quotes. */
  openOrders = 0;
  readonly draws = new Draws();
  readonly members = new Members();
  readonly risk: Risk = new Risk(this);
  readonly tape: Tape = new Tape(this);
  readonly timers = new Timers();
  /** The on-event orders of any partition that wait for an instrument of this one, by its id. */
  readonly alarms = new Map<string, Alarms>();
  readonly indices = new Map<string, Index>();
  /** The instruments that have had an issuer or a specialist. */
  readonly provided = new Set<Instrument>();

  constructor(
    private sink: (event: MarketEvent) => void,
    readonly tell: Tell,
  ) {}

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
