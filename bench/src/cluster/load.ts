import { setTimeout as sleep } from 'node:timers/promises';
import { atFixedRate, oneAtATime, saturateFor, type Target } from './drive.js';

/** What a load generator can do. Latencies are in milliseconds, one for each command. */
export interface Load {
  saturate(durationMs: number): Promise<{ commands: number; perSecond: number }>;
  oneAtATime(durationMs: number): Promise<number[]>;
  /** Latency counts from when a command was due. */
  atRate(perSecond: number, durationMs: number): Promise<number[]>;
}

export function loadOn(target: Target): Load {
  return {
    async saturate(durationMs) {
      const before = target.workload.count;
      const perSecond = await saturateFor(target, durationMs);
      return { commands: target.workload.count - before, perSecond };
    },
    oneAtATime: (durationMs) => oneAtATime(target, durationMs),
    async atRate(perSecond, durationMs) {
      const latencies: number[] = [];
      await atFixedRate(target, perSecond, sleep(durationMs), (ms) => latencies.push(ms));
      return latencies;
    },
  };
}
