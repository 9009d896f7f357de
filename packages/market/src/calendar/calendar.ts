import {
  BERLIN_OFFSETS,
  DEFAULT_TIME_ZONE,
  instantOfLocal,
  localDateAt,
  type DayPhase,
  type ScheduleCommand,
} from '@parkett/schema';
import { addDays, isDay } from './dates.js';
import {
  DEFAULT_SETTLEMENT,
  isBusinessDay,
  settlementCalendarOf,
  type SettlementCalendar,
} from './settlement.js';

export interface Step {
  readonly date: string;
  readonly atMs: number;
  readonly phase: DayPhase;
}

/** Holidays could cover every day, so the search for a trading day has an end. */
const SEARCH_DAYS = 400;
const REMEMBERED_ANSWERS = 64;

/** All the instruments on a schedule ask the same, so answers are kept. */
function remembering<Answer>(work: (question: string) => Answer): (question: string) => Answer {
  const answers = new Map<string, Answer>();
  return (question) => {
    if (!answers.has(question)) {
      if (answers.size >= REMEMBERED_ANSWERS) answers.clear();
      answers.set(question, work(question));
    }
    return answers.get(question)!;
  };
}

/** A schedule laid out in time. */
export class Calendar {
  readonly settlement: SettlementCalendar;
  private day = { date: '', fromMs: 0, untilMs: 0 };

  constructor(readonly schedule: ScheduleCommand) {
    this.settlement =
      schedule.phases.length > 0 ? settlementCalendarOf(schedule) : DEFAULT_SETTLEMENT;
  }

  /** The local date. */
  dateAt(timeMs: number): string {
    if (timeMs < this.day.fromMs || timeMs >= this.day.untilMs) {
      const date = localDateAt(this.schedule.offsets, timeMs);
      this.day = {
        date,
        fromMs: this.instantOf(`${date}T00:00`),
        untilMs: this.instantOf(`${addDays(date, 1)}T00:00`),
      };
    }
    return this.day.date;
  }

  /** The moment of a local `YYYY-MM-DDTHH:mm`. */
  readonly instantOf = remembering((local) => instantOfLocal(this.schedule.offsets, local));

  readonly tradingDayAfter = remembering((date) => {
    let days = 1;
    while (days < SEARCH_DAYS && !this.isTradingDay(addDays(date, days))) days++;
    return addDays(date, days);
  });

  /** The last step of that day at or before this time. */
  stepAt(timeMs: number): Step | undefined {
    return this.stepsOn(this.dateAt(timeMs)).findLast(({ atMs }) => atMs <= timeMs);
  }

  /** After a step at 24:00, give its date as `ended`, so that a step at 00:00 is not passed over. */
  stepAfter(timeMs: number, ended?: string): Step {
    const date = this.dateAt(timeMs);
    const later = this.stepsOn(date).find(({ atMs }) => atMs > timeMs || (ended ?? date) < date);
    if (later) return later;
    const next = this.tradingDayAfter(date);
    return (
      this.stepsOn(next)[0] ?? {
        date: next,
        atMs: this.instantOf(`${next}T00:00`),
        phase: 'closed',
      }
    );
  }

  readonly stepsOn = remembering((date): Step[] => {
    if (!this.isTradingDay(date)) return [];
    let atMs = -Infinity;
    const { phases } =
      this.schedule.specialDays?.find((day) => this.isSpecialDay(day.date, date)) ?? this.schedule;
    return phases.map(({ at, phase }) => {
      // A skipped hour can push a step past the next one, and the steps must keep their order.
      atMs = Math.max(atMs + 1, this.instantOf(`${date}T${at}`));
      return { date, atMs, phase };
    });
  });

  private isSpecialDay(day: string, date: string): boolean {
    if (day !== 'last-of-year') return isDay(day, date);
    return this.tradingDayAfter(date).slice(0, 'YYYY'.length) !== date.slice(0, 'YYYY'.length);
  }

  /** A special day that is given with its year trades even at a weekend. */
  private isTradingDay(date: string): boolean {
    return (
      isBusinessDay(this.schedule, date) ||
      Boolean(this.schedule.specialDays?.some((day) => day.date === date))
    );
  }
}

/** Gives dates to the instruments whose phases move by hand. Any day can be a trading day. */
export const NO_SCHEDULE = new Calendar({
  op: 'schedule',
  id: '',
  timeZone: DEFAULT_TIME_ZONE,
  weekdays: [1, 2, 3, 4, 5, 6, 7],
  holidays: [],
  randomEndMs: 0,
  phases: [],
  offsets: BERLIN_OFFSETS,
});
