import { cleanUp, Venue } from '@parkett/test/support';
import { Latencies, oneAtATime, saturateFor, type Latency } from '../cluster/drive.js';
import { memberOf, NO_THROTTLE } from '../cluster/parkett-target.js';
import { spreadOf, type Spread } from '../engine/spread.js';
import { FixTarget } from './fix-target.js';

const INSTRUMENTS = 2;

interface Speed {
  /** Accepted orders and cancels a second, at saturation. */
  perSecond: Spread;
  oneAtATime: Latency;
}

export interface FixBench {
  fix: Speed;
  /** The same workload through the SDK, on the same venue. */
  sdk: Speed;
  throughputRatio: Spread;
}

/** One FIX session beside one SDK session, in turns, so that a noisy machine weighs on both. */
export async function runFixBench({ quick }: { quick: boolean }): Promise<FixBench> {
  const [repeats, durationMs] = quick ? [3, 1500] : [5, 4000];
  try {
    const venue = await Venue.start(NO_THROTTLE);
    const sdk = await memberOf(venue, INSTRUMENTS);
    // Books of its own, since a run can end in the middle of the workload's cycle.
    const instruments = sdk.workload.instruments.map((id) => `FIX-${id}`);
    for (const id of instruments) {
      await venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100' });
    }
    const token = await venue.addMember('FIX');
    const fix = await FixTarget.logOn((await venue.endpoints()).fix!, 'FIX', token, instruments);
    const runs = [fix, sdk].map((target) => {
      return { target, rates: [] as number[], latencies: new Latencies() };
    });
    for (const { target } of runs) {
      await saturateFor(target, 1500);
    }
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const { target, rates, latencies } of runs) {
        // Standbys and post-trade must not finish their work in the next measurement's time.
        await venue.request('/v1/trades?instrument=SHARE0').then(({ body }) => body?.cancel());
        await venue.settled(({ partitions }) => partitions.every((one) => one.standbyLag === 0));
        await oneAtATime(target, durationMs / 2, [latencies]);
        rates.push(await saturateFor(target, durationMs));
      }
    }
    fix.close();
    const [overFix, overSdk] = runs.map(({ rates, latencies }) => {
      return { perSecond: spreadOf(rates), oneAtATime: latencies.summary() };
    });
    const ratios = runs[0]!.rates.map((rate, index) => rate / runs[1]!.rates[index]!);
    return { fix: overFix!, sdk: overSdk!, throughputRatio: spreadOf(ratios) };
  } finally {
    await cleanUp();
  }
}

export function describeFixBench({ fix, sdk, throughputRatio }: FixBench): string[] {
  const spread = ({ median, least, most }: Spread, show: (value: number) => string): string =>
    `${show(median)} (${show(least)} to ${show(most)})`;
  const whole = (value: number): string => Math.round(value).toLocaleString('en');
  const line = (name: string, { perSecond, oneAtATime: single }: Speed): string =>
    `  ${name}: ${spread(perSecond, whole)} orders and cancels a second; one at a time, ` +
    `p50 ${single.p50Ms.toFixed(2)} ms and p99 ${single.p99Ms.toFixed(2)} ms`;
  return [
    'One session, with each FIX message stored before it is sent:',
    line('FIX', fix),
    line('SDK', sdk),
    `  FIX against the SDK: ${spread(throughputRatio, (value) => value.toFixed(2))}`,
  ];
}
