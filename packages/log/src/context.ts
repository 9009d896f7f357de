import type { Broker } from './broker.js';
import type { LeaderProbe } from './probe.js';

export interface Clock {
  nowMs(): number;
  /** Returns a way to cancel. A delay of 0 means the end of this turn of the event loop. */
  after(delayMs: number, task: () => void): () => void;
}

export type Logger = Record<'info' | 'warn' | 'error', (fields: object, message: string) => void>;

/** The outside world. The simulator replaces all of it, and runs the code unchanged. */
export interface Context {
  broker: Broker;
  clock: Clock;
  logger: Logger;
  probe?(log: string): LeaderProbe;
}

export const systemClock: Clock = {
  nowMs: () => Date.now(),
  after(delayMs, task) {
    if (delayMs === 0) {
      const immediate = setImmediate(task);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(task, delayMs);
    return () => clearTimeout(timeout);
  },
};

export function sleep(clock: Clock, delayMs: number): Promise<void> {
  return new Promise((resolve) => clock.after(delayMs, resolve));
}

/** Runs a task again and again until the returned function is called. */
export function repeat(clock: Clock, intervalMs: number, task: () => void): () => void {
  const run = (): void => {
    cancel = clock.after(intervalMs, run);
    task();
  };
  let cancel = clock.after(intervalMs, run);
  return () => cancel();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
