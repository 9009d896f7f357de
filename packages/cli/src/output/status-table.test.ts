import { expect, test } from 'vitest';
import { describeStatus } from './status-table.js';

const log = { leader: 'a', standbys: ['b'], pin: null, sequence: 1, load: 0, problems: [] };
const process = (id, role) => ({ id, role, pid: 1, metrics: 'http://m' });

function linesOf(partitions, more = {}, traffic = undefined) {
  const status = {
    processes: [],
    partitions: partitions.map((fields, id) => ({ ...log, id, instruments: 0, ...fields })),
    control: log,
    desks: [],
    settled: true,
    endpoints: { http: 'http://h', gateways: [], feeds: [], fix: null, marketData: null },
    ...more,
  };
  return describeStatus(status, (style, text) => `${style}:${text}`, traffic).split('\n');
}

test('a sound venue says so in one line', () => {
  expect(linesOf([{}]).slice(1, 3)).toEqual(['green:Every log has a leader and a standby', '']);
});

test('what is wrong stands above the tables, the worst first', () => {
  const partitions = [{ standbys: [] }, { leader: null, standbys: [] }, { problems: ['c: why'] }];
  expect(linesOf(partitions, { settled: false }).slice(1, 6)).toEqual([
    'red:log 2: c: why',
    'red:No leader, so commands wait: 1',
    'yellow:No standby: 0',
    'yellow:Partitions are moving',
    '',
  ]);
});

test('processes are listed by role, and then by number', () => {
  const processes = [
    process('m-10', 'matcher'),
    process('m-2', 'matcher'),
    process('z', 'gateway'),
  ];
  const ids = linesOf([], { processes }).map((line) => line.split(' ')[0]);
  expect(ids.slice(-3)).toEqual(['z', 'm-2', 'm-10']);
});

test('traffic is rounded for reading', () => {
  const rates = { commandsPerSecond: 12_345.6, tradesPerSecond: 2.34, rejectionsPerSecond: 0 };
  const traffic = { windowSeconds: 10, ...rates, latency: { p50: 0.000_637, p99: 0.0123 } };
  expect(linesOf([], {}, traffic)).toContain(
    'dim:Last 10 s    12,346 commands/s, 2.3 trades/s, 0 rejections/s; p50 0.64 ms, p99 12 ms',
  );
});
