import { setTimeout as sleep } from 'node:timers/promises';
import { connectBroker } from '@parkett/log';
import type { VenueStatus } from '@parkett/schema';
import { BrokerCluster, signal, Venue, waitFor, onCleanUp } from '@parkett/test/support';
import { figure, range, spreadOf, type Spread } from '../spread.js';
import { atFixedRate, type Target } from './drive.js';
import { fillBooks, memberOf, PARTITIONS, WHOLE_VENUE } from './parkett-target.js';

export const FIXED_RATE = 10_000;
export const RESTING_ORDERS = 100_000;
const MOVED_ORDERS = 10_000;
const MATCHERS = 3;
const REPEATS = 3;
const LEAD_IN_MS = 1000;

/** A pause is the longest wait for an answer, from when the command was due. */
export interface Pause {
  event: string;
  /** On the partitions that were hit. */
  pauseMs: Spread;
  /** On all other partitions. Null if there are none. */
  othersMs: Spread | null;
}

/** Does something to the venue, waits until it has recovered, and gives the partitions hit. */
type Disturbance = (status: VenueStatus, repeat: number) => Promise<number[]>;

async function measure(
  venue: Venue,
  target: Target,
  event: string,
  disturb: Disturbance,
  mend?: (pauseMs: number) => Promise<void>,
): Promise<Pause> {
  const pauses: number[] = [];
  const others: number[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const status = await venue.settled();
    const longest = new Map<string, number>();
    const disturbed = sleep(LEAD_IN_MS).then(() => disturb(status, repeat));
    await atFixedRate(
      target,
      FIXED_RATE,
      disturbed.then(() => sleep(LEAD_IN_MS)),
      (ms, instrument) => longest.set(instrument, Math.max(longest.get(instrument) ?? 0, ms)),
    );
    const hit = await disturbed;
    const waits = target.workload.instruments.map((instrument) => longest.get(instrument)!);
    pauses.push(Math.max(...waits.filter((_, partition) => hit.includes(partition))));
    await mend?.(pauses.at(-1)!);
    if (hit.length < PARTITIONS) {
      others.push(Math.max(...waits.filter((_, partition) => !hit.includes(partition))));
    }
  }
  return {
    event,
    pauseMs: spreadOf(pauses),
    othersMs: others.length > 0 ? spreadOf(others) : null,
  };
}

async function loadedVenue(orders: number, env?: NodeJS.ProcessEnv): Promise<[Venue, Target]> {
  const venue = await Venue.start([...WHOLE_VENUE, '--matchers', String(MATCHERS)], { env });
  const target = await memberOf(venue, PARTITIONS);
  await fillBooks(target, orders);
  await atFixedRate(target, FIXED_RATE, sleep(2000), () => {});
  return [venue, target];
}

function matchersOf({ processes }: VenueStatus): VenueStatus['processes'] {
  return processes.filter(({ role }) => role === 'matcher');
}

/** The measurement goes on until the matcher is back, and has its share again. */
function strikeMatcher(venue: Venue, name: 'SIGKILL' | 'SIGSTOP'): Disturbance {
  return async (status, repeat) => {
    const { id, pid } = matchersOf(status)[repeat % MATCHERS]!;
    signal(pid, name);
    await waitFor('the failover', async () => !(await venue.pids()).includes(pid));
    if (name === 'SIGSTOP') {
      await venue.settled();
      signal(pid, 'SIGCONT');
    }
    await venue.settled((now) => matchersOf(now).length === MATCHERS);
    return status.partitions.filter(({ leader }) => leader === id).map((partition) => partition.id);
  };
}

/** To the matcher that holds no replica of it, which is the move with the most work. */
function movePartition(venue: Venue): Disturbance {
  return async (status, partition) => {
    const { leader, standbys } = status.partitions[partition]!;
    const to = matchersOf(status).find(({ id }) => id !== leader && !standbys.includes(id))!.id;
    await venue.request('/v1/move', { partition, to });
    return [partition];
  };
}

/** Each instrument is a product of its own. It goes to its neighbour's partition, whose product counts among the others. */
function moveProduct(venue: Venue, { workload }: Target): Disturbance {
  return async (_, index) => {
    await venue.request('/v1/assign', {
      product: workload.instruments[index],
      partition: index + REPEATS,
    });
    return [index];
  };
}

const ALL = Array.from({ length: PARTITIONS }, (_, partition) => partition);

export async function measureMatcherPauses(): Promise<Pause[]> {
  const [venue, target] = await loadedVenue(RESTING_ORDERS);
  return [
    await measure(venue, target, 'nothing happens', () => sleep(1000, ALL)),
    await measure(venue, target, 'a matcher is killed', strikeMatcher(venue, 'SIGKILL')),
    await measure(venue, target, 'a matcher hangs', strikeMatcher(venue, 'SIGSTOP')),
    await measure(venue, target, 'a planned move', movePartition(venue)),
  ];
}

export async function measureProductMove(): Promise<Pause[]> {
  const [venue, target] = await loadedVenue(PARTITIONS * MOVED_ORDERS);
  return [
    await measure(venue, target, 'nothing happens', () => sleep(1000, ALL)),
    await measure(venue, target, 'a product moves', moveProduct(venue, target)),
  ];
}

/** The dead node leads other streams too, and serves connections, so all partitions count as hit. */
export async function measureElection(): Promise<Pause[]> {
  const cluster = await BrokerCluster.start();
  const [venue, target] = await loadedVenue(RESTING_ORDERS, cluster.env);
  const watcher = await connectBroker(cluster.address, 'bench');
  onCleanUp(() => watcher.close());
  let [killedMs, electedMs] = [0, 0];
  watcher.onElection((name) => {
    if (name.startsWith('log-')) electedMs = performance.now();
  });
  const killLeader: Disturbance = async () => {
    const leader = await cluster.leaderOf('log.0');
    killedMs = performance.now();
    await leader.end('SIGKILL');
    await waitFor('the election', () => venue.request('/v1/status'));
    return ALL;
  };
  const elections: number[] = [];
  const excesses: number[] = [];
  const startAgain = async (pauseMs: number): Promise<void> => {
    elections.push(electedMs - killedMs);
    excesses.push(pauseMs - (electedMs - killedMs));
    await cluster.startMissing();
    await cluster.leaderOf('log.0');
  };
  return [
    await measure(venue, target, "the broker's leader is killed", killLeader, startAgain),
    { event: "the logs' own elections", pauseMs: spreadOf(elections), othersMs: null },
    { event: 'the pause beyond those', pauseMs: spreadOf(excesses), othersMs: null },
  ];
}

export function describePauses(
  pauses: Pause[],
  books = `${figure(RESTING_ORDERS)} resting orders`,
): string[] {
  return [
    `Longest wait in ms, at ${figure(FIXED_RATE)} commands a second with ${books}`,
    ...pauses.map(({ event, pauseMs, othersMs }) => {
      const others = othersMs ? `; other partitions ${range(othersMs)}` : '';
      return `  ${event.padEnd(30)} ${range(pauseMs)}${others}`;
    }),
  ];
}

export function describeProductMove(pauses: Pause[]): string[] {
  return describePauses(pauses, `${figure(MOVED_ORDERS)} orders in each product`);
}
