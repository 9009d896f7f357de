import type { Stored } from '@parkett/log';

let originMs = performance.timeOrigin;

/** `Date.now()` with a fraction, for comparing with the broker's timestamps. */
export function wallClockMs(): number {
  const earliestMs = Date.now();
  const sinceMs = performance.now();
  const latestMs = Date.now() + 1;
  // The fine clock ignores steps of the wall clock, so it is pulled back whenever the two disagree.
  originMs = Math.min(Math.max(originMs, earliestMs - sinceMs), latestMs - sinceMs);
  return originMs + sinceMs;
}

/** The broker's time on a message, with the digits below a millisecond. */
export function storedAtMs({ timeMs, nanos }: Stored): number {
  return timeMs + nanos / 1e6;
}
