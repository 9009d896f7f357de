import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '@parkett/test/support';
import { figure } from '../spread.js';

export const RESTING_ORDERS = 1_000_000;
export const CHURNED_ORDERS = 10_000_000;

export interface MemorySample {
  /** Entered so far. */
  orders: number;
  resting: number;
  rss: number;
  heapUsed: number;
}

export interface MemoryBench {
  rssPerOrder: number;
  heapPerOrder: number;
  churn: MemorySample[];
}

function samplesOf(task: 'resting' | 'churn'): MemorySample[] {
  const args = ['--expose-gc', join(ROOT, 'bench', 'dist', 'memory.js'), task];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as MemorySample[];
}

export async function runMemoryBench(): Promise<MemoryBench> {
  const [before, after] = samplesOf('resting') as [MemorySample, MemorySample];
  const added = after.resting - before.resting;
  if (added !== RESTING_ORDERS) throw new Error(`${added} orders rest, not ${RESTING_ORDERS}`);
  return {
    rssPerOrder: (after.rss - before.rss) / added,
    heapPerOrder: (after.heapUsed - before.heapUsed) / added,
    churn: samplesOf('churn'),
  };
}

export function describeMemoryBench({ rssPerOrder, heapPerOrder, churn }: MemoryBench): string[] {
  const megabytes = (bytes: number): string => `${figure(bytes / 1e6, 1)} MB`;
  return [
    `Memory for each of ${figure(RESTING_ORDERS)} resting orders with ids of 20 characters`,
    `  ${figure(rssPerOrder)} bytes resident, ${figure(heapPerOrder)} on the heap`,
    'Memory while orders come and go',
    ...churn.map(
      ({ orders, rss, heapUsed }) =>
        `  after ${figure(orders).padStart(10)}  ${megabytes(rss)} resident, ${megabytes(heapUsed)} on the heap`,
    ),
  ];
}
