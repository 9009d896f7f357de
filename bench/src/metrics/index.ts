import { cleanUp, Venue, type RunOptions } from '@parkett/test/support';
import { oneAtATime, saturateFor, type Target } from '../cluster/drive.js';
import { memberOf, WHOLE_VENUE } from '../cluster/parkett-target.js';
import { Sampler } from '../profile/sampler.js';
import { spreadOf, type Spread } from '../spread.js';
import { buildWithoutMetrics } from './bare-build.js';
import { countSamples, type Samples } from './samples.js';

/** As in infra/prometheus. */
const SCRAPE_MS = 5000;

/** The share of the services' busy time that goes to metrics, scrapes included. */
export interface Share {
  all: number;
  byRole: Record<string, number>;
}

export interface MetricsBench {
  saturated: Share;
  oneAtATime: Share;
  /** Saturated throughput with metrics and scrapes, over that of a build without. */
  throughputRatio: Spread;
}

interface Rig {
  venue: Venue;
  member: Target;
}

async function startRig(options: RunOptions): Promise<Rig> {
  const venue = await Venue.start(WHOLE_VENUE, options);
  const member = await memberOf(venue, 2);
  await saturateFor(member, 2000);
  return { venue, member };
}

async function whileScraped<T>({ venue }: Rig, task: () => Promise<T>): Promise<T> {
  const { processes } = await venue.status();
  const scrape = (): Promise<string[]> =>
    Promise.all(processes.map(async ({ metrics }) => (await fetch(metrics)).text()));
  const scrapes = [scrape()];
  const timer = setInterval(() => scrapes.push(scrape()), SCRAPE_MS);
  try {
    return await task();
  } finally {
    clearInterval(timer);
    await Promise.all(scrapes);
  }
}

/** Standbys and post-trade must not finish their work in the next measurement's time. */
async function rest({ venue }: Rig): Promise<void> {
  await venue.request('/v1/trades?instrument=SHARE0').then(({ body }) => body?.cancel());
  await venue.settled(({ partitions }) => partitions.every(({ standbyLag }) => standbyLag === 0));
}

function shareOf(samples: Samples[]): number {
  const sum = (field: keyof Samples): number => samples.reduce((all, one) => all + one[field], 0);
  return sum('inMetrics') / sum('busy');
}

async function sampleShare(
  rig: Rig,
  sampler: Sampler,
  load: () => Promise<unknown>,
): Promise<Share> {
  const services = (await rig.venue.status()).processes.filter(({ role }) => role !== 'nats');
  const pids = services.map(({ pid }) => pid);
  const samples = (await sampler.during(pids, () => whileScraped(rig, load))).map(countSamples);
  await rest(rig);
  const byRole = services.map(({ role }) => [
    role,
    shareOf(samples.filter((_, at) => services[at]!.role === role)),
  ]);
  return { all: shareOf(samples), byRole: Object.fromEntries(byRole) as Share['byRole'] };
}

/**
 * A cost of a percent or two is below the noise of two rates, so the stacks of the real processes are
 * sampled as well. That misses the garbage that metrics leave, which the rates include.
 */
export async function runMetricsBench({ quick }: { quick: boolean }): Promise<MetricsBench> {
  const [repeats, sampleMs] = quick ? [2, SCRAPE_MS] : [8, 3 * SCRAPE_MS];
  try {
    const sampler = new Sampler();
    const real = await startRig({ env: sampler.env });
    const bare = await startRig({ env: sampler.env, cli: await buildWithoutMetrics() });
    const rateOf = async (rig: Rig): Promise<number> => {
      const load = (): Promise<number> => saturateFor(rig.member, SCRAPE_MS - 500);
      const rate = await (rig === real ? whileScraped(rig, load) : load());
      await rest(rig);
      return rate;
    };
    const ratios: number[] = [];
    for (let repeat = 0; repeat < repeats; repeat++) {
      const [first, second] = repeat % 2 === 0 ? [real, bare] : [bare, real];
      const ratio = (await rateOf(first)) / (await rateOf(second));
      ratios.push(first === real ? ratio : 1 / ratio);
    }
    const loadMs = sampleMs - 500;
    return {
      throughputRatio: spreadOf(ratios),
      saturated: await sampleShare(real, sampler, () => saturateFor(real.member, loadMs)),
      oneAtATime: await sampleShare(real, sampler, () => oneAtATime(real.member, loadMs)),
    };
  } finally {
    await cleanUp();
  }
}

export function describeMetricsBench(bench: MetricsBench): string[] {
  const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;
  const describe = ({ all, byRole }: Share): string => {
    const roles = Object.entries(byRole).map(([role, share]) => `${role} ${percent(share)}`);
    return `${percent(all)} (${roles.join(', ')})`;
  };
  const { median, least, most } = bench.throughputRatio;
  return [
    "Metrics, as a share of the services' busy time, with a scrape every 5 s:",
    `  saturated            ${describe(bench.saturated)}`,
    `  one order at a time  ${describe(bench.oneAtATime)}`,
    `Throughput against a build with none: ${median.toFixed(3)} (${least.toFixed(3)} to ${most.toFixed(3)})`,
  ];
}
