import { buildRelease, RELEASE_COMMIT, whyNoRelease } from '@parkett/test/support';
import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { startParkett } from './entrant.js';
import { describeLatency, latencyOf, percentileRatio, type Latency } from './latency.js';
import { STEADY_RATE } from './load.js';
import { Turns } from './turns.js';
import { INSTRUMENTS } from './workload.js';

interface Speed {
  /** Accepted commands a second, at saturation. */
  perSecond: Spread;
  atSteadyRate: Latency;
}

export interface VersusRelease {
  repeats: number;
  parkett: Speed;
  release: Speed;
  throughputRatio: Spread;
  /** Of the 99th percentiles at the steady rate. */
  tailRatio: Spread;
}

/** This build beside the first release, each with its own SDK. */
export async function compareWithRelease({
  quick,
}: {
  quick: boolean;
}): Promise<VersusRelease | { skipped: string }> {
  const skipped = whyNoRelease();
  if (skipped !== undefined) return { skipped };
  const repeats = quick ? 3 : 5;
  const build = buildRelease();
  const turns = await Turns.start({
    parkett: () => startParkett(INSTRUMENTS),
    release: () => startParkett(INSTRUMENTS, { build }),
  });
  const steady = await turns.take(repeats, (load) => load.call('atRate', STEADY_RATE, 3000));
  const rates = await turns.saturate(repeats, 2500);
  const speedOf = (side: 'parkett' | 'release'): Speed => ({
    perSecond: spreadOf(rates[side]),
    atSteadyRate: latencyOf(steady[side].flat()),
  });
  return {
    repeats,
    parkett: speedOf('parkett'),
    release: speedOf('release'),
    throughputRatio: ratioOf(rates.parkett, rates.release),
    tailRatio: percentileRatio('p99Ms', steady.parkett, steady.release),
  };
}

export function describeVersusRelease(result: VersusRelease | { skipped: string }): string[] {
  const title = `The whole venue and ${RELEASE_COMMIT}, on ${INSTRUMENTS} instruments`;
  if ('skipped' in result) return [`${title}: ${result.skipped}`];
  const sides = [
    ['Parkett', result.parkett],
    [RELEASE_COMMIT, result.release],
  ] as const;
  return [
    `${title}; median and range of ${result.repeats} alternating repeats`,
    ...sides.flatMap(([name, { perSecond, atSteadyRate }]) => [
      `  ${name.padEnd(10)} saturated           ${range(perSecond)} accepted commands/s`,
      `             at ${figure(STEADY_RATE)} a second  ${describeLatency(atSteadyRate)}`,
    ]),
    `  throughput  ${range(result.throughputRatio, 2)} times`,
    `  p99         ${range(result.tailRatio, 2)} times`,
  ];
}
