import type { Time } from '../broker.js';

// The broker writes times like 2026-01-05T08:00:00.123456789Z, in UTC and with no trailing zeros.

const SECONDS_END = '2026-01-05T08:00:00'.length;
const DIGITS = 9;
const ZERO = '0'.charCodeAt(0);
const NANOS_PER_MS = 1_000_000;

let lastSecond = '-';
let lastSecondMs = 0;

/** `Date.parse` would drop the nanoseconds, and is slow, so it runs once for each second. */
export function parseStamp(stamp: string): Time {
  if (!stamp.startsWith(lastSecond)) {
    lastSecond = stamp.slice(0, SECONDS_END);
    lastSecondMs = Date.parse(`${lastSecond}Z`);
  }
  let fraction = 0;
  for (let at = SECONDS_END + 1; at <= SECONDS_END + DIGITS; at++) {
    fraction = fraction * 10 + (at < stamp.length - 1 ? stamp.charCodeAt(at) - ZERO : 0);
  }
  const nanos = fraction % NANOS_PER_MS;
  return { timeMs: lastSecondMs + (fraction - nanos) / NANOS_PER_MS, nanos };
}

export function formatStamp({ timeMs, nanos }: Time): string {
  return `${new Date(timeMs).toISOString().slice(0, -1)}${String(nanos).padStart(6, '0')}Z`;
}
