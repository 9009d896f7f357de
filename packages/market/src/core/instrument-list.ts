import { BUILT_IN_XETRA, type ScheduleCommand } from '@parkett/schema';
import { Calendar, NO_SCHEDULE } from '../calendar/calendar.js';
import type { HoldPhase } from './day-state.js';
import type { Instrument } from './instrument.js';
import { byId } from './text-order.js';

const XETRA = new Calendar(BUILT_IN_XETRA);

/** The instruments and schedules of one market. */
export class InstrumentList {
  /** A halt or suspension of the whole market, which also catches instruments listed later. */
  hold: HoldPhase | undefined = undefined;
  readonly calendars = new Map([[XETRA.schedule.id, XETRA]]);
  private readonly instruments = new Map<string, Instrument>();
  private sorted: readonly Instrument[] | undefined = undefined;
  private last: Instrument | undefined = undefined;

  add(instrument: Instrument): void {
    this.instruments.set(instrument.id, instrument);
    this.sorted = undefined;
  }

  remove({ id }: Instrument): void {
    this.instruments.delete(id);
    this.sorted = this.last = undefined;
  }

  find(id: string): Instrument | undefined {
    // Commands come in runs for one instrument, and comparing a fresh string beats hashing it.
    if (this.last?.id !== id) this.last = this.instruments.get(id);
    return this.last;
  }

  /** By id, so that the order of events does not depend on the order of listing. */
  all(): readonly Instrument[] {
    return (this.sorted ??= byId(this.instruments.values()));
  }

  listed(): Instrument[] {
    return this.all().filter(({ isDelisted }) => !isDelisted);
  }

  /** Takes a new or changed schedule. Returns its calendar, or undefined if nothing has changed. */
  define(schedule: ScheduleCommand): Calendar | undefined {
    const old = this.calendars.get(schedule.id)?.schedule;
    if (JSON.stringify(old) === JSON.stringify(schedule)) return undefined;
    const calendar = new Calendar(schedule);
    this.calendars.set(schedule.id, calendar);
    return calendar;
  }

  calendarOf(schedule: string | undefined): Calendar | undefined {
    return schedule === undefined ? NO_SCHEDULE : this.calendars.get(schedule);
  }
}
