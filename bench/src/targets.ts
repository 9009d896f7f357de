import { RELEASE_COMMIT } from '@parkett/test/support';
import { totalOf } from './cluster/idle.js';
import { STEADY_RATE } from './cluster/load.js';
import { INSTRUMENTS } from './cluster/workload.js';
import type { MemoryBench } from './engine/memory.js';
import { INSTRUMENTS as MIX_INSTRUMENTS } from './engine/mixed-tape.js';
import type { PartName, Results } from './parts.js';
import { figure, range, type Spread } from './spread.js';
import type { TestVenueBench } from './test-venue/index.js';

/** A text says why there is no figure. */
type Finding = Spread | number | string | undefined;

interface Row {
  readonly name: string | ((results: Results) => string);
  readonly part: PartName;
  readonly find: (results: Results) => Finding;
  readonly unit?: string;
  readonly digits: number;
  readonly target?: readonly ['at least' | 'at most', number];
}

function unlessSkipped<Figures extends object>(
  figures: Figures | { skipped: string } | undefined,
  find: (figures: Figures) => Finding,
): Finding {
  return figures && ('skipped' in figures ? figures.skipped : find(figures));
}

function bytesRow(name: string, most: number, pick: (memory: MemoryBench) => number): Row {
  const find: Row['find'] = ({ memory }) => memory && pick(memory);
  return { name, part: 'memory', find, unit: ' B', digits: 1, target: ['at most', most] };
}

function testVenueRow(name: string, key: keyof TestVenueBench, most: number, unit: string): Row {
  const find: Row['find'] = ({ testing }) => testing?.[key];
  return { name, part: 'testing', find, unit, digits: 0, target: ['at most', most] };
}

const ROWS: readonly Row[] = [
  {
    name: ({ engine }) => `Engine with coding on ${engine?.workloads[0]?.flow}, against the peer`,
    part: 'engine',
    find: ({ engine }) => engine?.workloads[0]?.peer.matcherRatio,
    digits: 1,
    target: ['at least', 5],
  },
  {
    name: 'The same on the deep book',
    part: 'engine',
    find: ({ engine }) => engine?.workloads[1]?.peer.matcherRatio,
    digits: 1,
    target: ['at least', 60],
  },
  {
    name: `All order types in ${figure(MIX_INSTRUMENTS)} instruments, with coding, against ${RELEASE_COMMIT}`,
    part: 'mix',
    find: ({ mix }) => unlessSkipped(mix?.release, (found) => found.ratio),
    digits: 1,
    target: ['at least', 6],
  },
  {
    name: 'A product with no strategy, beside one that has spreads, against alone',
    part: 'strategies',
    find: ({ strategies }) => strategies?.beside,
    digits: 2,
    target: ['at least', 0.97],
  },
  {
    name: 'A product with 12 expiries and all 66 spreads, against one with none',
    part: 'strategies',
    find: ({ strategies }) => strategies?.all,
    digits: 2,
    target: ['at least', 0.25],
  },
  {
    name: `Whole venue through the SDK, ${INSTRUMENTS} instruments, against ${RELEASE_COMMIT}`,
    part: 'release',
    find: ({ release }) => unlessSkipped(release, (found) => found.throughputRatio),
    digits: 2,
    target: ['at least', 3],
  },
  {
    name: "One order's median, against the yardstick",
    part: 'speed',
    find: ({ speed }) => speed?.latencyRatio,
    digits: 2,
    target: ['at most', 1.4],
  },
  {
    name: `Whole venue through ETI, ${INSTRUMENTS} instruments, against the yardstick`,
    part: 'eti',
    find: ({ eti }) => eti?.throughputRatio,
    digits: 2,
    target: ['at least', 0.5],
  },
  {
    name: "One order's median through ETI, against the yardstick",
    part: 'eti',
    find: ({ eti }) => eti?.latencyRatio,
    digits: 2,
    target: ['at most', 1.3],
  },
  {
    name: 'One FIX session, against the SDK',
    part: 'fix',
    find: ({ fix }) => fix?.throughputRatio,
    digits: 2,
    target: ['at least', 0.4],
  },
  {
    name: `p99 at ${figure(STEADY_RATE)} commands a second, against ${RELEASE_COMMIT}`,
    part: 'release',
    find: ({ release }) => unlessSkipped(release, (found) => found.tailRatio),
    digits: 2,
    target: ['at most', 0.33],
  },
  {
    name: "The feed's median delay behind the owner's report",
    part: 'delay',
    find: ({ delay }) => delay?.medianMs,
    unit: ' ms',
    digits: 2,
    target: ['at most', 1],
  },
  bytesRow(
    'A resting order with an account and an id of 20 characters: RSS',
    160,
    ({ order }) => order.rss,
  ),
  bytesRow('The same: heap and array buffers', 160, ({ order }) => order.held),
  bytesRow(
    'A member in an instrument, with round limits and no order: heap and array buffers',
    200,
    ({ member }) => member.held,
  ),
  bytesRow('The same, with limits that have cents', 200, (all) => all.memberWithOddLimits.held),
  {
    name: 'All processes of an idle venue',
    part: 'idle',
    find: ({ idle }) => idle && totalOf(idle),
    unit: '% of a core',
    digits: 1,
  },
  testVenueRow('The test venue is ready, with its import', 'readyMs', 1000, ' ms'),
  testVenueRow('It resets', 'resetMs', 100, ' ms'),
  testVenueRow('It plays an empty trading day', 'dayMs', 1000, ' ms'),
  testVenueRow('Its peak memory', 'megabytes', 200, ' MB'),
];

/** The parts that give the table. */
export const TARGET_PARTS = [...new Set(ROWS.map(({ part }) => part))];

function cellsOf(
  name: string,
  { unit = '', digits, target }: Row,
  finding: NonNullable<Finding>,
): string[] {
  const wanted = target ? `${target.join(' ')}${unit}` : '';
  if (typeof finding === 'string') return [name, `not measured: ${finding}`, wanted, ''];
  const [value, shown] =
    typeof finding === 'number'
      ? [finding, figure(finding, digits)]
      : [finding.median, range(finding, digits)];
  if (!target) return [name, shown + unit, '', ''];
  const met = target[0] === 'at least' ? value >= target[1] : value <= target[1];
  return [name, shown + unit, wanted, met ? 'met' : 'missed'];
}

/** The rows whose parts have run, as a Markdown table. */
export function describeTargets(results: Results): string[] {
  const rows = ROWS.flatMap((row) => {
    const finding = row.find(results);
    const name = typeof row.name === 'string' ? row.name : row.name(results);
    return finding === undefined ? [] : [cellsOf(name, row, finding)];
  });
  if (rows.length === 0) return [];
  const head = ['', 'Measured', 'Target', ''];
  const widths = head.map((_, at) => Math.max(3, ...[head, ...rows].map((row) => row[at]!.length)));
  const rule = widths.map((width) => '-'.repeat(width));
  return [head, rule, ...rows].map(
    (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`,
  );
}
