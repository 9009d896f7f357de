import { setTimeout as sleep } from 'node:timers/promises';
import { Venue } from '@parkett/test/support';
import { spreadOf, type Spread } from '../engine/spread.js';
import {
  atFixedRate,
  Latencies,
  oneAtATime,
  saturateFor,
  type Latency,
  type Target,
} from './drive.js';
import { startFloor } from './floor-target.js';
import { memberOf, NO_THROTTLE } from './parkett-target.js';

export const FIXED_RATE = 10_000;
/** One for each of the two matchers. */
const INSTRUMENTS = 2;

export interface Speed {
  /** Accepted commands a second, at saturation. */
  perSecond: Spread;
  oneAtATime: Latency;
  atFixedRate: Latency;
}

export interface VersusFloor {
  repeats: number;
  parkett: Speed;
  floor: Speed;
  throughputRatio: Spread;
  /** Of the medians for one order at a time. */
  latencyRatio: Spread;
}

class Contender {
  readonly rates: number[] = [];
  readonly medians: number[] = [];
  private readonly single = new Latencies();
  private readonly fixed = new Latencies();

  constructor(private readonly target: Target) {}

  async warmUp(): Promise<void> {
    await saturateFor(this.target, 1000);
    await oneAtATime(this.target, 500, []);
  }

  async measure(durationMs: number): Promise<void> {
    const repeat = new Latencies();
    await oneAtATime(this.target, durationMs / 2, [repeat, this.single]);
    this.medians.push(repeat.summary().p50Ms);
    await atFixedRate(this.target, FIXED_RATE, sleep(durationMs / 2), (ms) =>
      this.fixed.record(ms),
    );
    this.rates.push(await saturateFor(this.target, durationMs));
  }

  speed(): Speed {
    const { rates, single, fixed } = this;
    return {
      perSecond: spreadOf(rates),
      oneAtATime: single.summary(),
      atFixedRate: fixed.summary(),
    };
  }
}

/** Takes turns between the two, so that a noisy machine weighs on both. */
export async function compareWithFloor(quick: boolean): Promise<VersusFloor> {
  const [repeats, durationMs] = quick ? [3, 1500] : [5, 4000];
  const venue = await Venue.start(NO_THROTTLE);
  const member = await memberOf(venue, INSTRUMENTS);
  const parkett = new Contender(member);
  const floor = new Contender(await startFloor(member.workload.instruments));
  await parkett.warmUp();
  await floor.warmUp();
  for (let repeat = 0; repeat < repeats; repeat++) {
    await parkett.measure(durationMs);
    // Standbys and post-trade must not finish their work in the floor's time.
    await venue.request('/v1/trades?instrument=SHARE0').then(({ body }) => body?.cancel());
    await venue.settled(({ partitions }) => partitions.every(({ standbyLag }) => standbyLag === 0));
    await floor.measure(durationMs);
  }
  const ratios = (of: 'rates' | 'medians'): Spread =>
    spreadOf(parkett[of].map((value, index) => value / floor[of][index]!));
  return {
    repeats,
    parkett: parkett.speed(),
    floor: floor.speed(),
    throughputRatio: ratios('rates'),
    latencyRatio: ratios('medians'),
  };
}
