import { programOf, startChild, type Child } from '../child.js';
import { figure } from '../spread.js';
import { INSTRUMENTS } from './mixed-tape.js';

const RESTING_ORDERS = 1_000_000;
const CHURNED_ORDERS = 10_000_000;
const MEMBERS = 32;

export interface MemorySample {
  /** Of the things that are measured, so far. */
  count: number;
  resting: number;
  rss: number;
  /** The heap and the array buffers, after a collection. */
  held: number;
}

/** A process does one of these. */
export interface MemoryProbe {
  churn(orders: number, samples: number): Promise<MemorySample[]>;
  /** Before and after so many orders come to rest. */
  fill(orders: number): Promise<[MemorySample, MemorySample]>;
  /** Before and after so many members get limits, and enter and cancel an order, in each instrument. */
  admit(members: number, round: boolean): Promise<[MemorySample, MemorySample]>;
}

export interface BytesEach {
  rss: number;
  held: number;
}

export interface MemoryBench {
  order: BytesEach;
  /** A member in an instrument. No two limits are the same, and all are whole thousands. */
  member: BytesEach;
  /** The same with limits that have cents, which may take more room. */
  memberWithOddLimits: BytesEach;
}

function startProbe(): Promise<Child<MemoryProbe>> {
  return startChild<MemoryProbe>(programOf('memory'), null, { NODE_OPTIONS: '--expose-gc' });
}

async function bytesEach(
  task: (probe: Child<MemoryProbe>) => Promise<[MemorySample, MemorySample]>,
): Promise<BytesEach> {
  const [before, after] = await task(await startProbe());
  const added = after.count - before.count;
  return { rss: (after.rss - before.rss) / added, held: (after.held - before.held) / added };
}

export async function runMemoryBench(): Promise<MemoryBench> {
  const [order, member, memberWithOddLimits] = await Promise.all([
    bytesEach((probe) => probe.call('fill', RESTING_ORDERS)),
    bytesEach((probe) => probe.call('admit', MEMBERS, true)),
    bytesEach((probe) => probe.call('admit', MEMBERS, false)),
  ]);
  return { order, member, memberWithOddLimits };
}

export function describeMemoryBench({ order, member, memberWithOddLimits }: MemoryBench): string[] {
  const bytes = ({ rss, held }: BytesEach): string =>
    `${figure(rss)} bytes resident, ${figure(held)} in the heap and array buffers`;
  return [
    `Memory for each of ${figure(RESTING_ORDERS)} resting orders with an account and an id of 20 characters`,
    `  ${bytes(order)}`,
    `Memory for each of ${MEMBERS} members in each of ${figure(INSTRUMENTS)} instruments, with three limits and no order`,
    `  limits in whole thousands  ${bytes(member)}`,
    `  limits with cents          ${bytes(memberWithOddLimits)}`,
  ];
}

export async function runChurnBench(): Promise<MemorySample[]> {
  return (await startProbe()).call('churn', CHURNED_ORDERS, 5);
}

export function describeChurnBench(samples: MemorySample[]): string[] {
  const megabytes = (bytes: number): string => `${figure(bytes / 1e6, 1)} MB`;
  return [
    'Memory while orders come and go',
    ...samples.map(
      ({ count, rss, held }) =>
        `  after ${figure(count).padStart(10)}  ${megabytes(rss)} resident, ${megabytes(held)} in the heap and array buffers`,
    ),
  ];
}
