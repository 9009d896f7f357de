import { TicketLadder, Tickets } from '@parkett/book';
import { NO_SCHEDULE } from '../calendar/calendar.js';
import type { Instrument } from './instrument.js';
import { byId } from './text-order.js';

/** With no schedule, nothing else ends an order's date or the last trading day. */
export function endOfDateMs(instrument: Instrument): number {
  const { calendar, context, firstExpiry } = instrument;
  if (calendar !== NO_SCHEDULE || context.isFormat1) return Infinity;
  const [date] = [firstExpiry, instrument.dayIsOpen ? instrument.lastTradingDay : undefined].sort();
  return date === undefined ? Infinity : calendar.instantOf(`${date}T24:00`);
}

/** The instruments that wait for a time, earliest first. Each has one timer, for whatever is next. */
export class Timers {
  private readonly due: TicketLadder<Instrument>;

  constructor(tickets: Tickets) {
    this.due = new TicketLadder(tickets, 'lowest-first');
  }

  get nextMs(): number | undefined {
    return this.due.best?.price;
  }

  /** The instruments that are due at `nextMs`, in the order in which they fire. */
  earliest(): Instrument[] {
    return byId([...(this.due.best ?? [])].map((ticket) => ticket.item));
  }

  remove(instrument: Instrument): void {
    if (instrument.timer) this.due.remove(instrument.timer);
    instrument.timer = undefined;
  }

  /** To be called after the instrument's next step or the end of its interruption or stage has changed. */
  update(instrument: Instrument): void {
    if (instrument.isMoving) return;
    const { step, interruption, stage, timer } = instrument;
    const dueMs = Math.min(
      step?.dueMs ?? Infinity,
      interruption?.endsAtMs ?? Infinity,
      stage?.endsAtMs ?? Infinity,
      instrument.stopMovesDueMs ?? Infinity,
      endOfDateMs(instrument),
    );
    if (timer) this.due.remove(timer);
    instrument.timer = dueMs === Infinity ? undefined : this.due.add(instrument, dueMs);
  }
}
