import { setTimeout as sleep } from 'node:timers/promises';
import { figure } from '../spread.js';
import { usageOf } from '../usage.js';
import { startParkett } from './entrant.js';
import { INSTRUMENTS } from './workload.js';

/** For the compilers and collectors to finish what the orders began. */
const CALM_DOWN_MS = 3000;

export interface IdleUse {
  role: string;
  percentOfCore: number;
}

/** Each process of a venue that has traded, while its member stays logged on and sends nothing. */
export async function measureIdle({ quick }: { quick: boolean }): Promise<IdleUse[]> {
  const { load, processes, caughtUp } = await startParkett(INSTRUMENTS);
  await load.call('atRate', 1000, 1000);
  await caughtUp();
  await sleep(CALM_DOWN_MS);
  const before = processes.map(({ pid }) => usageOf(pid).cpuSeconds);
  const startMs = performance.now();
  await sleep(quick ? 5000 : 10_000);
  const seconds = (performance.now() - startMs) / 1000;
  return processes
    .map(({ role, pid }, at) => {
      return { role, percentOfCore: (100 * (usageOf(pid).cpuSeconds - before[at]!)) / seconds };
    })
    .filter(({ role }) => role !== 'client');
}

export function totalOf(uses: readonly IdleUse[]): number {
  return uses.reduce((sum, { percentOfCore }) => sum + percentOfCore, 0);
}

export function describeIdle(uses: IdleUse[]): string[] {
  return [
    'CPU time of each process of an idle venue, in percent of one core',
    ...[...uses, { role: 'all', percentOfCore: totalOf(uses) }].map(
      ({ role, percentOfCore }) => `  ${role.padEnd(12)}${figure(percentOfCore, 1).padStart(5)}`,
    ),
  ];
}
