import { cleanUp, Venue } from '@parkett/test/support';
import { oneAtATime, saturateFor } from '../cluster/drive.js';
import { latencyOf, type Latency } from '../cluster/latency.js';
import { caughtUp, memberOf, openMarket, WHOLE_VENUE } from '../cluster/parkett-target.js';
import { range, ratioOf, spreadOf, type Spread } from '../spread.js';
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
    const venue = await Venue.start(WHOLE_VENUE);
    const sdk = await memberOf(venue, INSTRUMENTS);
    // Books of its own, since a run can end in the middle of the workload's cycle.
    const instruments = sdk.workload.instruments.map((id) => `FIX-${id}`);
    const token = await openMarket(venue, 'FIX', instruments);
    const fix = await FixTarget.logOn((await venue.endpoints()).fix!, 'FIX', token, instruments);
    const runs = [fix, sdk].map((target) => {
      return { target, rates: [] as number[], latencies: [] as number[][] };
    });
    for (const { target } of runs) {
      await saturateFor(target, 1500);
    }
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const { target, rates, latencies } of runs) {
        await caughtUp(venue, sdk.workload.instruments);
        latencies.push(await oneAtATime(target, durationMs / 2));
        rates.push(await saturateFor(target, durationMs));
      }
    }
    fix.close();
    const [overFix, overSdk] = runs.map(({ rates, latencies }) => {
      return { perSecond: spreadOf(rates), oneAtATime: latencyOf(latencies.flat()) };
    });
    return {
      fix: overFix!,
      sdk: overSdk!,
      throughputRatio: ratioOf(runs[0]!.rates, runs[1]!.rates),
    };
  } finally {
    await cleanUp();
  }
}

export function describeFixBench({ fix, sdk, throughputRatio }: FixBench): string[] {
  const line = (name: string, { perSecond, oneAtATime: single }: Speed): string =>
    `  ${name}: ${range(perSecond)} orders and cancels a second; one at a time, ` +
    `p50 ${single.p50Ms.toFixed(2)} ms and p99 ${single.p99Ms.toFixed(2)} ms`;
  return [
    'One session, with each FIX message stored before it is sent:',
    line('FIX', fix),
    line('SDK', sdk),
    `  FIX against the SDK: ${range(throughputRatio, 2)}`,
  ];
}
