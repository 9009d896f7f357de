import type { DeskName, MarketEvent, MarketNews } from '@parkett/protocol';
import { Tape } from '../feed/tape.js';
import { Risk } from '../risk/risk.js';
import { Draws } from './draws.js';
import { Members } from './members.js';
import { Timers } from './timers.js';

export type Tell = (desk: DeskName, news: MarketNews) => void;

/** What the instruments of one market share. */
export class Context {
  nowMs = 0;
  /** Tells whether a command that failed midway had been answered. */
  emitted = false;
  readonly draws = new Draws();
  readonly members = new Members();
  readonly risk: Risk = new Risk(this);
  readonly tape: Tape = new Tape(this);
  readonly timers = new Timers();

  constructor(
    private readonly sink: (event: MarketEvent) => void,
    readonly tell: Tell,
  ) {}

  emit(event: MarketEvent): void {
    this.sink(event);
    this.tape.hear(event);
    this.emitted = true;
  }
}
