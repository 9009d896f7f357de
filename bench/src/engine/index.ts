import { figure, range, type Spread } from '../spread.js';
import { generateFlow, standingFlow } from './flow.js';
import { BOOK_SIZES, measureLargeBooks, type LargeBook } from './large-book.js';
import { INSTRUMENTS, mixedTape } from './mixed-tape.js';
import { appleHour, publicFlow } from './recorded-flow.js';
import { LARGE, measureScaling, SMALL, type Scaling } from './scaling.js';
import {
  compareWithPeer,
  describeComparison,
  measureTape,
  type Comparison,
} from './versus-peer.js';
import { LIMITED_MEMBERS, measureLimits } from './with-limits.js';

const DEEP = { orders: 20_000, levels: 60 };
const WIDE = { orders: 200_000, levels: 100_000 };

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
  const flow = (await publicFlow(count)) ?? generateFlow(count);
  const workloads = [compareWithPeer(flow, repeats)];
  const withLimits = measureLimits(flow, 2 * repeats - 1);
  if (!quick) {
    const apple = await appleHour();
    const mix = `all order types in ${figure(INSTRUMENTS)} instruments, with risk limits`;
    workloads.push(
      ...(apple ? [compareWithPeer(apple, repeats)] : []),
      compareWithPeer(standingFlow('a deep book', DEEP, 200_000), repeats),
      compareWithPeer(standingFlow('a wide book', WIDE, 200_000), repeats),
      measureTape(mix, mixedTape(1_000_000), repeats),
    );
  }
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
