import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { startLane } from './race.js';
import { EXPIRIES, IN_SPREADS, type Spreads } from './spread-tape.js';

const CASES: readonly Spreads[] = ['none', 'beside', 'all'];

export interface StrategiesBench {
  readonly perSecond: Spread;
  /** The speed with the spreads in another product, and in the one that trades, against that with none. */
  readonly beside: Spread;
  readonly all: Spread;
  readonly trades: number[];
}

export async function runStrategiesBench({ quick }: { quick: boolean }): Promise<StrategiesBench> {
  const count = quick ? 100_000 : 200_000;
  const lanes = await Promise.all(
    CASES.map((spreads) => startLane({ kind: 'spreads', spreads, count }, 'matcher')),
  );
  try {
    const heats = await Promise.all(lanes.map((lane) => lane.call('heat')));
    const rates = lanes.map((): number[] => []);
    for (let repeat = 0; repeat < (quick ? 5 : 21); repeat++) {
      for (const [at, lane] of lanes.entries()) {
        await lane.call('prepare');
        rates[at]!.push(await lane.call('run'));
      }
    }
    const [none = [], beside = [], all = []] = rates;
    return {
      perSecond: spreadOf(none),
      beside: ratioOf(beside, none),
      all: ratioOf(all, none),
      trades: heats.map((heat) => heat!.trades.length),
    };
  } finally {
    lanes.forEach((lane) => lane.end());
  }
}

export function describeStrategiesBench({
  perSecond,
  beside,
  all,
  trades,
}: StrategiesBench): string[] {
  return [
    `A product of ${EXPIRIES} expiries, with decoding and encoding`,
    `  with no strategy: ${range(perSecond)} messages a second, ${figure(trades[0]!)} trades`,
    `  beside a product with spreads: ${range(beside, 2)} of that`,
    `  with all its spreads, which get ${IN_SPREADS}% of the orders: ${range(all, 2)} of that, ${figure(trades[2]!)} trades`,
  ];
}
