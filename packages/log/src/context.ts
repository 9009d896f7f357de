import { crc32 } from 'node:zlib';
import type { Broker } from './broker.js';
import type { LeaderProbe } from './probe.js';

/** Market time that runs apart from the wall clock. The broker stamps entries with it. */
export interface MarketClock {
  nowMs(): number;
  /** Returns a way to cancel. */
  at(dueMs: number, task: () => void): () => void;
}

export interface Clock {
  /** Only a test venue has one. Heartbeats and time-outs never go by it. */
  readonly market?: MarketClock;
  /** Where in each interval the process does its chores. See `untilBeat`. */
  readonly phaseMs?: number;
  nowMs(): number;
  /** For how long work takes: it has a fraction, and never goes back. See `stopwatchMs`. */
  stopwatchMs?(): number;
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
  stopwatchMs: () => performance.now(),
  after(delayMs, task) {
    if (delayMs === 0) {
      const immediate = setImmediate(task);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(task, delayMs);
    return () => clearTimeout(timeout);
  },
};

/** Processes of one role share a timer phase, so one wake-up both sends and receives their heartbeats. */
export function clockOf(role: string): Clock {
  return { ...systemClock, phaseMs: crc32(role) };
}

/** The time that events, schedules and expiries go by. */
export function marketTimeMs(clock: Clock): number {
  return (clock.market ?? clock).nowMs();
}

/** On a virtual clock, work takes no time unless a test moves the clock meanwhile. */
export function stopwatchMs(clock: Clock): number {
  return clock.stopwatchMs?.() ?? clock.nowMs();
}

/** How far a member's clock is off. On a test venue it may follow the wall clock or the market's. */
export function skewMs(clock: Clock, timeMs: number): number {
  return Math.min(Math.abs(timeMs - clock.nowMs()), Math.abs(timeMs - marketTimeMs(clock)));
}

export function sleep(clock: Clock, delayMs: number): Promise<void> {
  return new Promise((resolve) => clock.after(delayMs, resolve));
}

/** The time until the clock next stands at `phaseMs` within an interval. */
export function untilPhase(clock: Clock, intervalMs: number, phaseMs: number): number {
  // A timer may fire a little early, and must not then be due again at once.
  const slackMs = Math.ceil(intervalMs / 10);
  return (
    intervalMs +
    slackMs -
    ((clock.nowMs() + slackMs + intervalMs - (phaseMs % intervalMs)) % intervalMs)
  );
}

/** A process's chores share one beat, because to wake costs an idle process more than they do. */
export function untilBeat(clock: Clock, intervalMs: number): number {
  return untilPhase(clock, intervalMs, clock.phaseMs ?? 0);
}

/** Runs a task again and again until the returned function is called. The first wait may be short. */
export function repeat(clock: Clock, intervalMs: number, task: () => void): () => void {
  const run = (): void => {
    cancel = clock.after(untilBeat(clock, intervalMs), run);
    task();
  };
  let cancel = clock.after(untilBeat(clock, intervalMs), run);
  return () => cancel();
}

/** Like `repeat`, but counted from now, so that many connections' timers do not fall due together. */
export function every(clock: Clock, intervalMs: number, task: () => void): () => void {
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
