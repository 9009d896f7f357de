import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { startYardstick } from '../yardstick/index.js';
import { startParkett } from './entrant.js';
import { describeLatency, latencyOf, percentileRatio, type Latency } from './latency.js';
import { Turns } from './turns.js';
import { INSTRUMENTS } from './workload.js';

/** The floor is the yardstick. */
export type Side = 'parkett' | 'floor';

export interface Speed {
  /** Accepted commands a second, at saturation. */
  perSecond: Spread;
  oneAtATime: Latency;
  atHalf: Latency;
}

export interface VersusYardstick extends Record<Side, Speed> {
  /** Whether Parkett had the yardstick's own load, and not the SDK's. */
  overEti: boolean;
  repeats: number;
  /** Half of Parkett's saturated rate. */
  halfRate: number;
  throughputRatio: Spread;
  /** Of the medians for one order at a time. */
  latencyRatio: Spread;
  /** Of the 99th percentiles at `halfRate`. */
  tailRatio: Spread;
}

export function startWithYardstick(overEti = false): Promise<Turns<Side>> {
  return Turns.start({
    parkett: () => startParkett(INSTRUMENTS, { overEti }),
    floor: () => startYardstick(INSTRUMENTS),
  });
}

export async function compareWithYardstick({
  quick,
  overEti = false,
}: {
  quick: boolean;
  overEti?: boolean;
}): Promise<VersusYardstick> {
  const repeats = quick ? 3 : 5;
  const turns = await startWithYardstick(overEti);
  const singles = await turns.take(repeats, (load) => load.call('oneAtATime', 1000));
  const rates = await turns.saturate(repeats, 2000);
  const halfRate = Math.round(spreadOf(rates.parkett).median / 2);
  const atHalf = await turns.take(repeats, (load) => load.call('atRate', halfRate, 1000));
  const speedOf = (side: Side): Speed => ({
    perSecond: spreadOf(rates[side]),
    oneAtATime: latencyOf(singles[side].flat()),
    atHalf: latencyOf(atHalf[side].flat()),
  });
  return {
    overEti,
    repeats,
    halfRate,
    parkett: speedOf('parkett'),
    floor: speedOf('floor'),
    throughputRatio: ratioOf(rates.parkett, rates.floor),
    latencyRatio: percentileRatio('p50Ms', singles.parkett, singles.floor),
    tailRatio: percentileRatio('p99Ms', atHalf.parkett, atHalf.floor),
  };
}

export function describeVersusYardstick(speed: VersusYardstick): string[] {
  const sides = Object.entries({ Parkett: speed.parkett, Yardstick: speed.floor });
  const [rate, latency] = speed.overEti
    ? ['etiVsYardstick', 'etiLatencyVsYardstick']
    : ['clusterVsFloor', 'latencyVsFloor'];
  return [
    `The whole venue through ${speed.overEti ? 'ETI' : 'the SDK'} and the yardstick, on ${INSTRUMENTS} instruments; median and range of ${speed.repeats} alternating repeats`,
    ...sides.flatMap(([name, side]) => [
      `  ${name.padEnd(10)} saturated           ${range(side.perSecond)} accepted commands/s`,
      `             one at a time       ${describeLatency(side.oneAtATime)}`,
      `             at ${figure(speed.halfRate)} a second  ${describeLatency(side.atHalf)}`,
    ]),
    `  ${rate}  ${range(speed.throughputRatio, 2)}`,
    `  ${latency}  ${range(speed.latencyRatio, 2)}`,
    `  p99 at half of saturation, against the yardstick's  ${range(speed.tailRatio, 2)}`,
  ];
}
