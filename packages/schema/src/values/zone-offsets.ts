// Local time from a table of offsets. Node's own zone data differs between its versions, so two
// replicas that asked it could disagree.

/**
 * A zone's offsets from UTC in rising order, each with the moment from which it holds. Both are in
 * seconds. The first also holds for all earlier times.
 */
export type ZoneOffsets = readonly (readonly [from: number, offset: number])[];

export const FIRST_ZONE_YEAR = 1970;
/** The 28 years up to this one have every calendar that a year can have, and only yearly rules. */
export const LAST_ZONE_YEAR = 2128;

const HOUR_SECONDS = 3600;
const DAY_MS = 86_400_000;
const END_OF_TABLE_MS = Date.UTC(LAST_ZONE_YEAR + 1, 0);

/** The same moment in the table's last year with the same weekdays, which has the same changes. */
function withinTable(timeMs: number): number {
  if (timeMs < END_OF_TABLE_MS) return timeMs;
  const year = new Date(timeMs).getUTCFullYear();
  const shiftTo = (twin: number, month: number): number =>
    Date.UTC(year, month) - Date.UTC(twin, month);
  let twin = LAST_ZONE_YEAR;
  while (shiftTo(twin, 0) % (7 * DAY_MS) !== 0 || shiftTo(twin, 0) !== shiftTo(twin, 2)) twin--;
  return timeMs - shiftTo(twin, 0);
}

export function offsetMsAt(offsets: ZoneOffsets, timeMs: number): number {
  const seconds = withinTable(timeMs) / 1000;
  return (offsets.findLast(([from]) => from <= seconds) ?? offsets[0]!)[1] * 1000;
}

/** As `YYYY-MM-DD`. */
export function localDateAt(offsets: ZoneOffsets, timeMs: number): string {
  return new Date(timeMs + offsetMsAt(offsets, timeMs)).toISOString().slice(0, 10);
}

/**
 * The moment of a local `YYYY-MM-DDTHH:mm`. A time that the clocks skip counts as that much later,
 * and of one that comes twice the first counts.
 */
export function instantOfLocal(offsets: ZoneOffsets, local: string): number {
  const wallMs = Date.parse(`${local}Z`);
  const before = offsetMsAt(offsets, wallMs - DAY_MS);
  const after = offsetMsAt(offsets, wallMs + DAY_MS);
  const holds = (offset: number): boolean => offsetMsAt(offsets, wallMs - offset) === offset;
  return wallMs - (holds(before) || !holds(after) ? before : after);
}

/** Clocks in the EU change on a Sunday at 01:00 UTC. */
function sundayUpTo(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day, 1));
  return (date.getTime() - date.getUTCDay() * DAY_MS) / 1000;
}

function berlinOffsets(): ZoneOffsets {
  const offsets: [number, number][] = [[0, HOUR_SECONDS]];
  // Summer time came in April 1980, and ended in September until 1995.
  for (let year = 1980; year <= LAST_ZONE_YEAR; year++) {
    const start = year === 1980 ? sundayUpTo(year, 4, 7) : sundayUpTo(year, 3, 31);
    const end = year < 1996 ? sundayUpTo(year, 9, 30) : sundayUpTo(year, 10, 31);
    offsets.push([start, 2 * HOUR_SECONDS], [end, HOUR_SECONDS]);
  }
  return offsets;
}

/** For all that has no schedule in the log: the built-in one, and days with no schedule. */
export const BERLIN_OFFSETS = berlinOffsets();
