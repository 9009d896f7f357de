import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { race } from './race.js';
import type { Workload } from './workloads.js';

export interface Comparison {
  readonly flow: string;
  readonly messages: number;
  readonly trades: number;
  readonly volume: number;
  readonly enginePerSecond: Spread;
  /** With the checksums of entries, and hashed frames. */
  readonly matcherPerSecond: Spread;
  readonly peer: { perSecond: Spread; engineRatio: Spread; matcherRatio: Spread };
}

/** Gives nothing if the workload's file is missing. */
export async function compareWithPeer(
  workload: Workload,
  repeats: number,
): Promise<Comparison | undefined> {
  const result = await race(workload, ['engine', 'matcher', 'peer'], repeats);
  if (!result) return undefined;
  const { rates, ...totals } = result;
  const [ours = [], stored = [], theirs = []] = rates;
  return {
    ...totals,
    enginePerSecond: spreadOf(ours),
    matcherPerSecond: spreadOf(stored),
    peer: {
      perSecond: spreadOf(theirs),
      engineRatio: ratioOf(ours, theirs),
      matcherRatio: ratioOf(stored, theirs),
    },
  };
}

export function describeComparison(result: Comparison): string[] {
  const row = (name: string, rate: Spread, ratio?: Spread): string =>
    `    ${name.padEnd(27)}${range(rate, 3, 1e6)}${ratio ? `, ${range(ratio, 1)} times the peer` : ''}`;
  const { flow, messages, trades, volume, peer: rival } = result;
  return [
    `  ${flow}: ${figure(messages)} messages, ${figure(trades)} trades for ${figure(volume)} shares`,
    row('the engine', result.enginePerSecond, rival.engineRatio),
    row('with checksums and frames', result.matcherPerSecond, rival.matcherRatio),
    row('nodejs-order-book', rival.perSecond),
  ];
}
