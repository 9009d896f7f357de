import { BERLIN_OFFSETS, instantOfLocal, localDateAt } from '@parkett/schema';

/** The record's days are those of the venue's own time zone, for all instruments. */
export function dayAt(timeMs: number): string {
  return localDateAt(BERLIN_OFFSETS, timeMs);
}

export function spanOf(day: string): [fromMs: number, untilMs: number] {
  const midnightAt = (time: string): number => instantOfLocal(BERLIN_OFFSETS, `${day}T${time}`);
  return [midnightAt('00:00'), midnightAt('24:00')];
}

export function dayBefore(day: string): string {
  return dayAt(spanOf(day)[0] - 1);
}
