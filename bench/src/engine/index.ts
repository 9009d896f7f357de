import { figure, range, ratioOf, type Spread } from '../spread.js';
import { BOOK_SIZES, measureLargeBooks, type LargeBook } from './large-book.js';
import { race } from './race.js';
import { LARGE, measureScaling, SMALL, type Scaling } from './scaling.js';
import { compareWithPeer, describeComparison, type Comparison } from './versus-peer.js';
import { LIMITED_MEMBERS } from './with-limits.js';
import type { Workload } from './workloads.js';

const FURTHER: Workload[] = [
  { kind: 'apple', count: 100_000 },
  { kind: 'deep', count: 200_000 },
  { kind: 'wide', count: 200_000 },
  { kind: 'mix', count: 1_000_000 },
];

export interface EngineBench {
  readonly repeats: number;
  /** The median ratio on the first workload. */
  readonly engineVsPeer: number;
  readonly workloads: Comparison[];
  /** The share of its speed that the engine keeps with risk limits on every member. */
  readonly withLimits: Spread;
}

export async function runEngineBench({ quick }: { quick: boolean }): Promise<EngineBench> {
  const [repeats, count] = quick ? [3, 400_000] : [5, 2_000_000];
  const first: Workload = { kind: 'public', count };
  const workloads: Comparison[] = [];
  for (const workload of quick ? [first] : [first, ...FURTHER]) {
    const comparison = await compareWithPeer(workload, repeats);
    if (comparison) workloads.push(comparison);
  }
  const { rates } = (await race(first, ['limited', 'unlimited'], 2 * repeats - 1))!;
  const withLimits = ratioOf(rates[0]!, rates[1]!);
  return { repeats, engineVsPeer: workloads[0]!.peer!.engineRatio.median, workloads, withLimits };
}

export function describeEngineBench(result: EngineBench): string[] {
  return [
    `Engine, in million messages a second; median and range of ${result.repeats} alternating repeats`,
    ...result.workloads.flatMap(describeComparison),
    `  engineVsPeer      ${figure(result.engineVsPeer, 1)}`,
    `  with risk limits  ${range(result.withLimits, 0, 0.01)} percent of the speed without, for ${LIMITED_MEMBERS} members`,
  ];
}

export interface GrowthBench {
  readonly scaling: Scaling[];
  readonly largeBooks: LargeBook[];
}

export async function runGrowthBench({ quick }: { quick: boolean }): Promise<GrowthBench> {
  return { scaling: measureScaling(quick ? 1 : 7), largeBooks: measureLargeBooks(quick ? 1 : 5) };
}

export function describeGrowthBench({ scaling, largeBooks }: GrowthBench): string[] {
  return [
    `From N = ${figure(SMALL)} to ${figure(LARGE)} (10 times is linear, 100 times quadratic)`,
    ...scaling.map(
      ({ name, smallMs, largeMs, growth }) =>
        `  ${name.padEnd(52)} ${figure(smallMs.median, 1).padStart(6)} ms ${figure(largeMs.median, 1).padStart(7)} ms ${figure(growth, 1).padStart(5)} times`,
    ),
    `Nanoseconds for a command with ${BOOK_SIZES.map((size) => figure(size)).join(' and ')} resting orders`,
    ...largeBooks.map(
      ({ flow, nanoseconds, growth }) =>
        `  ${flow.padEnd(40)} ${nanoseconds.map((cost) => range(cost)).join(' and ')}: ${range(growth, 2)} times`,
    ),
  ];
}
