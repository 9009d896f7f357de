import { cleanUp } from '@parkett/test/support';
import type { Spread } from '../engine/spread.js';
import type { Latency } from './drive.js';
import { measureElection, measureMatcherPauses, RESTING_ORDERS, type Pause } from './pauses.js';
import { measureRestarts, type Restart } from './restarts.js';
import { compareWithFloor, FIXED_RATE, type VersusFloor } from './versus-floor.js';

export const CLUSTER_PARTS = ['speed', 'failover', 'election', 'restart'] as const;
export type ClusterPart = (typeof CLUSTER_PARTS)[number];

export interface ClusterBenchOptions {
  quick: boolean;
  /** All by default, and only `speed` if quick. */
  parts?: readonly ClusterPart[] | undefined;
}

export interface ClusterBench {
  clusterVsFloor: number | undefined;
  latencyVsFloor: number | undefined;
  speed: VersusFloor | undefined;
  pauses: Pause[];
  restarts: Restart[];
}

export async function runClusterBench(options: ClusterBenchOptions): Promise<ClusterBench> {
  const { quick, parts = quick ? ['speed'] : CLUSTER_PARTS } = options;
  const run = async <T>(part: ClusterPart, task: () => Promise<T>): Promise<T | undefined> =>
    parts.includes(part) ? task().finally(cleanUp) : undefined;

  const speed = await run('speed', () => compareWithFloor(quick));
  const failovers = await run('failover', measureMatcherPauses);
  const elections = await run('election', measureElection);
  const restarts = await run('restart', measureRestarts);
  return {
    clusterVsFloor: speed?.throughputRatio.median,
    latencyVsFloor: speed?.latencyRatio.median,
    speed,
    pauses: [...(failovers ?? []), ...(elections ?? [])],
    restarts: restarts ?? [],
  };
}

function figure(value: number, digits = 0): string {
  return value.toLocaleString('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

function range({ median, least, most }: Spread, digits = 0): string {
  return `${figure(median, digits)} (${figure(least, digits)} to ${figure(most, digits)})`;
}

function percentiles({ p50Ms, p99Ms, p999Ms, maxMs }: Latency): string {
  const [p50, p99, p999, max] = [p50Ms, p99Ms, p999Ms, maxMs].map((ms) => figure(ms, 2));
  return `p50 ${p50}, p99 ${p99}, p99.9 ${p999}, max ${max} ms`;
}

function describeSpeed(speed: VersusFloor): string[] {
  const sides = Object.entries({ Parkett: speed.parkett, Floor: speed.floor });
  return [
    `Cluster: two matchers with standbys, every write synced; median and range of ${speed.repeats} alternating repeats`,
    ...sides.flatMap(([name, side]) => [
      `  ${name.padEnd(8)} saturated           ${range(side.perSecond)} accepted commands/s`,
      `           one at a time       ${percentiles(side.oneAtATime)}`,
      `           at ${figure(FIXED_RATE)} a second  ${percentiles(side.atFixedRate)}`,
    ]),
    `  clusterVsFloor  ${range(speed.throughputRatio, 2)}`,
    `  latencyVsFloor  ${range(speed.latencyRatio, 2)}`,
  ];
}

function describePauses(pauses: Pause[]): string[] {
  return [
    `Longest wait in ms, at ${figure(FIXED_RATE)} commands a second with ${figure(RESTING_ORDERS)} resting orders`,
    ...pauses.map(({ event, pauseMs, othersMs }) => {
      const others = othersMs ? `; other partitions ${range(othersMs)}` : '';
      return `  ${event.padEnd(30)} ${range(pauseMs)}${others}`;
    }),
  ];
}

function describeRestarts(restarts: Restart[]): string[] {
  return [
    `Restart in ms after kill -9 of everything, with ${figure(RESTING_ORDERS)} resting orders`,
    ...restarts.map(
      ({ commands, readyMs }) =>
        `  after ${figure(commands).padStart(10)} commands  ${range(readyMs)}`,
    ),
  ];
}

export function describeClusterBench({ speed, pauses, restarts }: ClusterBench): string[] {
  return [
    ...(speed ? describeSpeed(speed) : []),
    ...(pauses.length > 0 ? describePauses(pauses) : []),
    ...(restarts.length > 0 ? describeRestarts(restarts) : []),
  ];
}
