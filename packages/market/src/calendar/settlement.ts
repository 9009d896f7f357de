import { XETRA_HOLIDAYS, type ScheduleCommand } from '@parkett/schema';
import { addDays, isDay, weekdayOf } from './dates.js';

/** The days on which trades settle. It is plain data, so that a desk can be told of it. */
export type SettlementCalendar = Pick<ScheduleCommand, 'weekdays' | 'holidays'>;

/** Unlike Xetra, its settlement is open on these. */
const EVES = ['12-24', '12-31'];
/** Holidays could cover every day, so the search for a business day has an end. */
const SEARCH_DAYS = 400;

export function settlementCalendarOf({
  weekdays,
  holidays,
}: SettlementCalendar): SettlementCalendar {
  const isXetras = XETRA_HOLIDAYS.every((holiday) => holidays.includes(holiday));
  return {
    weekdays,
    holidays: isXetras ? holidays.filter((holiday) => !EVES.includes(holiday)) : holidays,
  };
}

/** For instruments with no schedule. */
export const DEFAULT_SETTLEMENT = settlementCalendarOf({
  weekdays: [1, 2, 3, 4, 5],
  holidays: XETRA_HOLIDAYS,
});

export function isBusinessDay({ weekdays, holidays }: SettlementCalendar, date: string): boolean {
  return weekdays.includes(weekdayOf(date)) && !holidays.some((holiday) => isDay(holiday, date));
}

/** Most instruments ask the same on one day, and working it out costs more than a trade. */
let last = { tradeDate: '', businessDays: 0, calendar: DEFAULT_SETTLEMENT, date: '' };

/** The date that many business days after the trade date. With 0, the first one from that date on. */
export function settlementDateOf(
  tradeDate: string,
  businessDays: number,
  calendar = DEFAULT_SETTLEMENT,
): string {
  if (
    last.tradeDate === tradeDate &&
    last.businessDays === businessDays &&
    last.calendar === calendar
  )
    return last.date;
  let date = tradeDate;
  for (
    let left = businessDays, days = 0;
    days < SEARCH_DAYS && (left > 0 || !isBusinessDay(calendar, date));
    days++
  ) {
    date = addDays(date, 1);
    if (isBusinessDay(calendar, date)) [left, days] = [left - 1, 0];
  }
  last = { tradeDate, businessDays, calendar, date };
  return date;
}
