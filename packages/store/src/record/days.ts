import { BERLIN_OFFSETS, instantOfLocal, localDateAt, type ZoneOffsets } from '@parkett/schema';

// A row's day is that of its instrument's schedule. Files are cut by Berlin's days.

const DAY_MS = 86_400_000;

export function dayAt(timeMs: number, zone: ZoneOffsets = BERLIN_OFFSETS): string {
  return localDateAt(zone, timeMs);
}

export function spanOf(
  day: string,
  zone: ZoneOffsets = BERLIN_OFFSETS,
): [fromMs: number, untilMs: number] {
  const midnightAt = (time: string): number => instantOfLocal(zone, `${day}T${time}`);
  return [midnightAt('00:00'), midnightAt('24:00')];
}

export function dayBefore(day: string): string {
  return new Date(Date.parse(day) - DAY_MS).toISOString().slice(0, 'YYYY-MM-DD'.length);
}

/** Whether a file has rows of the day. */
export function hasDay(file: { day: string; otherDays?: readonly string[] }, day: string): boolean {
  return file.day === day || Boolean(file.otherDays?.includes(day));
}

/** `dayAt` for times that mostly fall on the same day as the one before. */
export class ZoneDays {
  private day = '';
  private span: [fromMs: number, untilMs: number] = [0, 0];

  constructor(private readonly zone: ZoneOffsets) {}

  at(timeMs: number): string {
    if (timeMs < this.span[0] || timeMs >= this.span[1]) {
      this.day = dayAt(timeMs, this.zone);
      this.span = spanOf(this.day, this.zone);
    }
    return this.day;
  }
}
