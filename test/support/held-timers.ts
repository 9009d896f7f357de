import { onTestFinished, vi } from 'vitest';
import { waitFor } from './wait.js';

/**
 * Stops the intervals and time-outs that libraries in this process set from now on, such as the SDK's
 * watchdog. The result is a `waitFor` that moves them on by `stepMs` before each look.
 */
export function holdTimers(timers: ('Interval' | 'Timeout')[], stepMs: number) {
  vi.useFakeTimers({ toFake: timers.flatMap((kind) => [`set${kind}`, `clear${kind}`]) });
  onTestFinished(() => void vi.useRealTimers());
  return (what: string, probe: () => unknown) =>
    waitFor(what, () => probe() || void vi.advanceTimersByTime(stepMs));
}
