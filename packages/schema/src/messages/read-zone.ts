import { FIRST_ZONE_YEAR, LAST_ZONE_YEAR, type ZoneOffsets } from '../values/zone-offsets.js';

// The one place where Node's zone data enters a log.

/** No zone has kept an offset for less than this and then gone back to the one before. */
const STEP_SECONDS = 6 * 86_400;

const known = new Map<string, ZoneOffsets>();

/** Reads the end of a text like `1970, GMT-00:44:30`. */
function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(text)!;
  const offset = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? -offset : offset;
}

/** Node has no list of a zone's changes, so each is found by steps and then by halving. */
function findOffsets(format: Intl.DateTimeFormat): ZoneOffsets {
  const offsetAt = (seconds: number): number => parseOffset(format.format(seconds * 1000));
  const end = Date.UTC(LAST_ZONE_YEAR + 1, 0) / 1000;
  let from = Date.UTC(FIRST_ZONE_YEAR, 0) / 1000;
  let offset = offsetAt(from);
  const offsets: [number, number][] = [[from, offset]];
  while (from < end) {
    let until = Math.min(from + STEP_SECONDS, end);
    if (offsetAt(until) !== offset) {
      while (until - from > 1) {
        const middle = Math.floor((from + until) / 2);
        if (offsetAt(middle) === offset) from = middle;
        else until = middle;
      }
      offset = offsetAt(until);
      offsets.push([until, offset]);
    }
    from = until;
  }
  return offsets;
}

/** What this Node knows of an IANA zone. Throws a `RangeError` if it has no such zone. */
export function zoneOffsetsOf(timeZone: string): ZoneOffsets {
  // Luxon takes ten times as long for each offset.
  const format = new Intl.DateTimeFormat('en-US', {
    timeZone,
    timeZoneName: 'longOffset',
    year: 'numeric',
  });
  // A zone has many spellings, and one entry.
  const name = format.resolvedOptions().timeZone;
  if (!known.has(name)) known.set(name, findOffsets(format));
  return known.get(name)!;
}
