// Calendar dates as `YYYY-MM-DD`, which compare as text and belong to no time zone.

const DAY_MS = 86_400_000;

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

/** 1 is Monday and 7 is Sunday. */
export function weekdayOf(date: string): number {
  return new Date(date).getUTCDay() || 7;
}

/** Easter Sunday in the Gregorian calendar, by Lichtenberg's form of Gauss's rule. */
function easterMs(year: number): number {
  const century = Math.floor(year / 100);
  const solarShift = Math.floor((3 * century + 3) / 4);
  const lunarShift = 15 + solarShift - Math.floor((8 * century + 13) / 25);
  const cycle = year % 19;
  const seed = (19 * cycle + lunarShift) % 30;
  const fullMoon = 21 + seed - Math.floor((seed + Math.floor(cycle / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - solarShift) % 7);
  return Date.UTC(year, 2, fullMoon + 7 - ((fullMoon - firstSunday) % 7));
}

export function daysAfterEaster(date: string): number {
  return (Date.parse(date) - easterMs(Number(date.slice(0, 4)))) / DAY_MS;
}

/** Whether a day as a schedule writes it, such as `12-25` or `easter-2`, is this date. */
export function isDay(day: string, date: string): boolean {
  if (day.startsWith('easter')) return Number(day.slice('easter'.length)) === daysAfterEaster(date);
  return day === date || day === date.slice('YYYY-'.length);
}
