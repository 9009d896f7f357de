import { parkett, peer } from './contenders.js';
import { loadFlow } from './flow.js';
import { LARGE, measureScaling, SMALL, type Scaling } from './scaling.js';
import type { Spread } from './spread.js';
import { compare, type Comparison } from './versus-peer.js';
import { measureLimits } from './with-limits.js';

export interface EngineBench extends Comparison {
  readonly flow: string;
  readonly messages: number;
  readonly repeats: number;
  /** The median of `ratio`. */
  readonly engineVsPeer: number;
  /** The share of its speed that the engine keeps with risk limits on every member. */
  readonly withLimits: Spread;
  readonly scaling: readonly Scaling[];
}

async function compareWithPeer(quick: boolean): Promise<Omit<EngineBench, 'scaling'>> {
  const { name, messages } = await loadFlow(quick ? 400_000 : 2_000_000);
  const repeats = quick ? 3 : 5;
  const comparison = compare(parkett(messages), peer(messages), messages.length, repeats);
  return {
    flow: name,
    messages: messages.length,
    repeats,
    engineVsPeer: comparison.ratio.median,
    ...comparison,
    withLimits: measureLimits(messages, quick ? 5 : 9),
  };
}

export async function runEngineBench({ quick }: { quick: boolean }): Promise<EngineBench> {
  const comparison = await compareWithPeer(quick);
  return { ...comparison, scaling: measureScaling(quick ? 1 : 7) };
}

function describeSpread({ median, least, most }: Spread, unit: number, digits: number): string {
  const [middle, low, high] = [median, least, most].map((value) => (value / unit).toFixed(digits));
  return `${middle} (${low} to ${high})`;
}

export function describeEngineBench(result: EngineBench): string[] {
  const count = (value: number): string => value.toLocaleString('en');
  return [
    `Engine: ${count(result.messages)} messages of ${result.flow}, median and range of ${result.repeats} alternating repeats`,
    `  Both make the same ${count(result.trades)} trades, for ${count(result.volume)} shares`,
    `  Parkett            ${describeSpread(result.enginePerSecond, 1e6, 2)} million messages/s`,
    `  nodejs-order-book  ${describeSpread(result.peerPerSecond, 1e6, 2)} million messages/s`,
    `  engineVsPeer       ${describeSpread(result.ratio, 1, 1)}`,
    `  with risk limits   ${describeSpread(result.withLimits, 0.01, 0)} percent of the speed without, for 16 members`,
    `Scaling from N = ${count(SMALL)} to ${count(LARGE)} (10 times is linear, 100 times quadratic)`,
    ...result.scaling.map(
      ({ name, smallMs, largeMs, growth }) =>
        `  ${name.padEnd(52)} ${smallMs.median.toFixed(1).padStart(6)} ms ${largeMs.median.toFixed(1).padStart(7)} ms ${growth.toFixed(1).padStart(5)} times`,
    ),
  ];
}
