import { addDays, daysAfterEaster, weekdayOf } from './dates.js';

/** Unlike the exchange, settlement is open on 24 and 31 December. */
const HOLIDAYS = ['01-01', '05-01', '12-25', '12-26'];
const GOOD_FRIDAY = -2;
const EASTER_MONDAY = 1;

function isSettlementDay(date: string): boolean {
  return (
    weekdayOf(date) <= 5 &&
    !HOLIDAYS.includes(date.slice('YYYY-'.length)) &&
    ![GOOD_FRIDAY, EASTER_MONDAY].includes(daysAfterEaster(date))
  );
}

/** Most instruments ask the same on one day, and working it out costs more than a trade. */
let last = { tradeDate: '', businessDays: 0, date: '' };

/** The date that many business days after the trade date. With 0, the first one from that date on. */
export function settlementDateOf(tradeDate: string, businessDays: number): string {
  if (last.tradeDate === tradeDate && last.businessDays === businessDays) return last.date;
  let date = tradeDate;
  for (let left = businessDays; left > 0 || !isSettlementDay(date);) {
    date = addDays(date, 1);
    if (isSettlementDay(date)) left--;
  }
  last = { tradeDate, businessDays, date };
  return date;
}
