import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import {
  describeLatency,
  Latencies,
  latencyAt,
  oneAtATime,
  saturateFor,
  type Latency,
} from './drive.js';
import { startPair, type Side } from './pair.js';

export interface Speed {
  /** Accepted commands a second, at saturation. */
  perSecond: Spread;
  oneAtATime: Latency;
  atHalf: Latency;
}

export interface VersusFloor extends Record<Side, Speed> {
  repeats: number;
  /** Half of Parkett's saturated rate. */
  halfRate: number;
  throughputRatio: Spread;
  /** Of the medians for one order at a time. */
  latencyRatio: Spread;
  /** Of the 99th percentiles at `halfRate`. */
  tailRatio: Spread;
}

export async function compareWithFloor({ quick }: { quick: boolean }): Promise<VersusFloor> {
  const [repeats, durationMs] = quick ? [3, 2000] : [5, 5000];
  const turns = await startPair();
  const repeated = async (
    task: Parameters<typeof turns<number>>[0],
  ): Promise<Record<Side, number[]>> => {
    const values: Record<Side, number[]> = { parkett: [], floor: [] };
    for (let repeat = 0; repeat < repeats; repeat++) {
      const { parkett, floor } = await turns(task);
      values.parkett.push(parkett);
      values.floor.push(floor);
    }
    return values;
  };

  const single = { parkett: new Latencies(), floor: new Latencies() };
  const medians = await repeated(async (target, side) => {
    const run = new Latencies();
    for (const ms of await oneAtATime(target, durationMs / 2))
      [run, single[side]].forEach((into) => into.record(ms));
    return run.summary().p50Ms;
  });
  const rates = await repeated((target) => saturateFor(target, durationMs));
  const halfRate = Math.round(spreadOf(rates.parkett).median / 2);
  const atHalf = { parkett: new Latencies(), floor: new Latencies() };
  const tails = await repeated(
    async (target, side) => (await latencyAt(target, halfRate, durationMs, atHalf[side])).p99Ms,
  );

  const speedOf = (side: Side): Speed => ({
    perSecond: spreadOf(rates[side]),
    oneAtATime: single[side].summary(),
    atHalf: atHalf[side].summary(),
  });
  return {
    repeats,
    halfRate,
    parkett: speedOf('parkett'),
    floor: speedOf('floor'),
    throughputRatio: ratioOf(rates.parkett, rates.floor),
    latencyRatio: ratioOf(medians.parkett, medians.floor),
    tailRatio: ratioOf(tails.parkett, tails.floor),
  };
}

export function describeVersusFloor(speed: VersusFloor): string[] {
  const sides = Object.entries({ Parkett: speed.parkett, Floor: speed.floor });
  return [
    `Cluster: standbys, risk limits and market data, every write synced; median and range of ${speed.repeats} alternating repeats`,
    ...sides.flatMap(([name, side]) => [
      `  ${name.padEnd(8)} saturated           ${range(side.perSecond)} accepted commands/s`,
      `           one at a time       ${describeLatency(side.oneAtATime)}`,
      `           at ${figure(speed.halfRate)} a second  ${describeLatency(side.atHalf)}`,
    ]),
    `  clusterVsFloor  ${range(speed.throughputRatio, 2)}`,
    `  latencyVsFloor  ${range(speed.latencyRatio, 2)}`,
    `  p99 at half of saturation, against the floor's  ${range(speed.tailRatio, 2)}`,
  ];
}
