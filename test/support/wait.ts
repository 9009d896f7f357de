import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 25;

/** Gives the probe's first truthy result. A probe that throws counts as "not yet". */
export async function waitFor<T>(
  what: string,
  probe: () => T | Promise<T>,
  timeoutMs = 60_000,
): Promise<Exclude<NonNullable<T>, false>> {
  const deadlineMs = Date.now() + timeoutMs;
  let cause: unknown;
  do {
    try {
      const result = await probe();
      if (result) {
        return result as Exclude<NonNullable<T>, false>;
      }
    } catch (error) {
      cause = error;
    }
    await sleep(POLL_MS);
  } while (Date.now() < deadlineMs);
  throw new Error(`gave up waiting for ${what}`, { cause });
}

/** Longer than a test's venue lives. */
const CLEAR_MS = 45_000;

/**
 * Real processes take their time from the broker, and so from the wall clock. The record's day turns
 * in Berlin and FIX's in UTC, so no venue starts just before either does.
 */
export async function letMidnightPass(): Promise<void> {
  const datesAt = (timeMs: number): string =>
    ['Europe/Berlin', 'UTC']
      .map((timeZone) => new Date(timeMs).toLocaleDateString('en', { timeZone }))
      .join();
  while (datesAt(Date.now()) !== datesAt(Date.now() + CLEAR_MS)) await sleep(1000);
}
