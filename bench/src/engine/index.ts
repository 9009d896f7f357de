import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { BOOK_SIZES, measureLargeBooks, type LargeBook } from './large-book.js';
import { race } from './race.js';
import { LARGE, measureScaling, SMALL, type Scaling } from './scaling.js';
import { CLIENTS } from './tape.js';
import { compareWithPeer, describeComparison, type Comparison } from './versus-peer.js';
import { LIMITED_MEMBERS } from './with-limits.js';
import type { Workload } from './workloads.js';

const SHORT_FLOW: Workload = { kind: 'public', count: 400_000 };

export interface EngineBench {
  readonly repeats: number;
  /** The median ratio on the first workload. */
  readonly engineVsPeer: number;
  /** The public flow, and then the deep book. */
  readonly workloads: Comparison[];
  /** The share of its speed that the engine keeps with risk limits on every member. */
  readonly withLimits: Spread;
}

async function compareAll(workloads: Workload[], repeats: number): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const workload of workloads) {
    const comparison = await compareWithPeer(workload, repeats);
    if (comparison) comparisons.push(comparison);
  }
  return comparisons;
}

function heading(repeats: number): string {
  return `Engine, in million messages a second; median and range of ${repeats} alternating repeats`;
}

export async function runEngineBench({ quick }: { quick: boolean }): Promise<EngineBench> {
  const repeats = 3;
  const whole: Workload[] = [
    { kind: 'public', count: 2_000_000 },
    { kind: 'deep', count: 100_000 },
  ];
  const workloads = await compareAll(quick ? [SHORT_FLOW] : whole, repeats);
  const { rates } = (await race(SHORT_FLOW, ['limited', 'unlimited'], 5))!;
  const withLimits = ratioOf(rates[0]!, rates[1]!);
  return { repeats, engineVsPeer: workloads[0]!.peer.engineRatio.median, workloads, withLimits };
}

export function describeEngineBench(result: EngineBench): string[] {
  return [
    heading(result.repeats),
    ...result.workloads.flatMap(describeComparison),
    `  engineVsPeer      ${figure(result.engineVsPeer, 1)}`,
    `  matcherVsPeer     ${figure(result.workloads[0]!.peer.matcherRatio.median, 1)}`,
    `  with risk limits  ${range(result.withLimits, 0, 0.01)} percent of the speed without, for ${LIMITED_MEMBERS} members`,
  ];
}

export interface FlowsBench {
  readonly repeats: number;
  readonly workloads: Comparison[];
  /** With coding, on the start of the public flow. */
  readonly shortCodes: { flow: string; perSecond: Spread; versusPeer: Spread; versusNone: Spread };
}

export async function runFlowsBench({ quick }: { quick: boolean }): Promise<FlowsBench> {
  const repeats = quick ? 3 : 5;
  const further: Workload[] = [
    { kind: 'apple', count: 100_000 },
    { kind: 'wide', count: 200_000 },
  ];
  const workloads = await compareAll(further, repeats);
  const { flow, rates } = (await race(SHORT_FLOW, ['coded', 'matcher', 'peer'], repeats))!;
  const [coded = [], plain = [], theirs = []] = rates;
  const ratios = { versusPeer: ratioOf(coded, theirs), versusNone: ratioOf(coded, plain) };
  return { repeats, workloads, shortCodes: { flow, perSecond: spreadOf(coded), ...ratios } };
}

export function describeFlowsBench({ repeats, workloads, shortCodes }: FlowsBench): string[] {
  const { flow, perSecond, versusPeer, versusNone } = shortCodes;
  return [
    heading(repeats),
    ...workloads.flatMap(describeComparison),
    `  ${flow}: ${figure(SHORT_FLOW.count)} messages, with the short codes of ${CLIENTS} clients`,
    `    with checksums and frames  ${range(perSecond, 3, 1e6)}, ${range(versusPeer, 1)} times the peer`,
    `    ${range(versusNone, 0, 0.01)} percent of the speed without short codes`,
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
