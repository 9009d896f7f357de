import { setTimeout as sleep } from 'node:timers/promises';

/** Time lost beyond this, as in a failover, is not made up for in a burst. */
const MAX_CATCH_UP_MS = 100;

/** To be called before each step: gives a promise if the step is not yet due at that rate. */
export function pace(perSecond: number | undefined): () => Promise<void> | undefined {
  if (perSecond === undefined) return () => undefined;
  let nextMs: number | undefined;
  return () => {
    const nowMs = performance.now();
    const dueMs = Math.max(nextMs ?? nowMs, nowMs - MAX_CATCH_UP_MS);
    nextMs = dueMs + 1000 / perSecond;
    return dueMs - nowMs >= 1 ? sleep(dueMs - nowMs) : undefined;
  };
}
