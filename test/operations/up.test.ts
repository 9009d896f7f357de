import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { connectBroker } from '@parkett/log';
import type { VenueStatus } from '@parkett/schema';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  cleanUp,
  freePort,
  isRunning,
  runCli,
  signal,
  tempFolder,
  Venue,
  waitFor,
} from '../support/index.js';
import { expectUsageError } from './expect-usage-error.js';

let venue: Venue;
let first: VenueStatus;

beforeAll(async () => {
  venue = await Venue.start(['--demo', '--gateways', '2']);
  first = await venue.status();
});
afterAll(cleanUp);

const elsewhere = async () => [
  '--data',
  join(tempFolder(), 'new'),
  '--port',
  `${await freePort()}`,
];

/** On a busy machine, a matcher can be out of the list for a moment. */
const expectFirstProcesses = () =>
  expect
    .poll(() => venue.json('status'), { timeout: 60_000 })
    .toMatchObject([{ processes: first.processes }]);

test('at the first /readyz, every process is there and the partitions are spread', () => {
  expect(first.processes.map(({ id, role }) => `${role}: ${id}`)).toEqual([
    'gateway: gateway-1',
    'gateway: gateway-2',
    'matcher: matcher-1',
    'matcher: matcher-2',
    'nats: nats',
    'post-trade: post-trade-1',
  ]);
  expect(first.partitions.map(({ leader, standbys }) => `${leader} ${standbys}`).sort()).toEqual([
    ...Array(4).fill('matcher-1 matcher-2'),
    ...Array(4).fill('matcher-2 matcher-1'),
  ]);
  expect(first.endpoints.gateways).toEqual([venue.url, `http://127.0.0.1:${venue.port + 1}`]);
});

test('every process serves metrics on loopback, and has a log', async () => {
  for (const { id, metrics } of first.processes) {
    expect(new URL(metrics).hostname).toBe('127.0.0.1');
    expect(await (await fetch(metrics)).text()).toMatch(/^# TYPE parkett_/m);
    await waitFor(`${id} to log that it is ready`, () =>
      /ready/.test(venue.read(`logs/${id}.log`)),
    );
  }
});

test('secrets are in files that only the owner can read, and the broker asks for its own', async () => {
  for (const file of ['operator.token', 'broker.json', 'nats/nats.conf', 'nats/login.json']) {
    expect(statSync(join(venue.data, file)).mode & 0o777).toBe(0o600);
  }
  expect(venue.read('nats/nats.conf')).toContain('sync_interval: always');
  const { host, password } = new URL(JSON.parse(venue.read('broker.json')).url);
  await expect(connectBroker({ url: host }, 'stranger')).rejects.toThrow(/authorization/i);
  expect(venue.supervisor.stdout).not.toMatch(new RegExp(`${password}|${venue.token}`));
});

test('the demo trades, and says what to try next', async () => {
  await waitFor('the greeting', () => venue.supervisor.stdout.includes('Ctrl-C'));
  expect(venue.supervisor.stdout).toMatch(/book \S+ --watch --data /);
  const [trade] = await waitFor('a trade', async () => {
    const trades = await venue.json('trades');
    return trades.length > 0 && trades;
  });
  expect(trade).toMatchObject({ event: 'trade', buy: { member: expect.stringMatching(/^DEMO/) } });
});

test('status is a table for people, and one line with --json', async () => {
  const { stdout } = await venue.cli('status');
  expect(stdout).toMatch(/^PARTITION +LEADER +STANDBY +INSTRUMENTS +SEQUENCE +LOAD\/S +LAG/m);
  expect(stdout).toMatch(/^7 +matcher-\d +matcher-\d /m);
  await expectFirstProcesses();
});

test('a taken port is refused, and no folder is made', async () => {
  const data = join(tempFolder(), 'new');
  const result = await runCli(['up', '--data', data, '--port', String(venue.port)]);
  expectUsageError(result, `port ${venue.port} is already in use`);
  expect(existsSync(data)).toBe(false);
});

test('a data folder in use is refused, and its venue is left alone', async () => {
  expectUsageError(
    await venue.cli('up', '--port', String(await freePort())),
    /folder .* is in use/,
  );
  await expectFirstProcesses();
});

test('a missing broker and a bad setting are refused, and no folder is made', async () => {
  const [place, other] = [await elsewhere(), await elsewhere()];
  const env = { NATS_SERVER_BIN: '/no/such/nats-server' };
  const nobody = `nats://user:hush@127.0.0.1:${await freePort()}`;
  const [missing, unreachable, bad] = await Promise.all([
    runCli(['up', ...place], { env }),
    runCli(['up', ...other, '--nats', nobody]),
    runCli(['up', ...place, '--partitions', '0']),
  ]);
  expectUsageError(missing, 'no nats-server program at /no/such/nats-server');
  expectUsageError(unreachable, 'could not connect to the broker');
  expect(unreachable.stderr).not.toContain('hush');
  expectUsageError(bad, '--partitions must be');
  expectUsageError(
    await runCli(['up', ...place, '--port', '65535', '--gateways', '2']),
    'lower --port',
  );
  expect(existsSync(place[1]!)).toBe(false);
});

test('whatever dies is started again, the broker on its old port', async () => {
  const killed = await venue.pids();
  const address = venue.read('broker.json');
  killed.forEach((pid) => signal(pid, 'SIGKILL'));
  await venue.settled(
    ({ processes }) => processes.filter(({ pid }) => !killed.includes(pid)).length === 6,
  );
  expect(venue.read('broker.json')).toBe(address);
  expect(await venue.must({ op: 'member', id: 'LATE' })).toMatchObject({ event: 'done' });
});

test('Ctrl-C stops everything in order, even processes that are frozen', async () => {
  const pids = await venue.pids();
  const frozen = await Promise.all(
    ['matcher-1', 'post-trade-1', 'nats'].map((id) => venue.pidOf(id)),
  );
  frozen.forEach((pid) => signal(pid, 'SIGSTOP'));
  expect((await venue.supervisor.end('SIGINT')).code).toBe(0);
  expect(pids.filter(isRunning)).toEqual([]);
  // The broker must have outlived the matchers for this. One may have handed all to the other.
  const lastWords = [1, 2].map((n) => venue.read(`logs/matcher-${n}.log`).split('"stopping"')[1]);
  expect(lastWords).not.toContain(undefined);
  expect(lastWords.join()).toContain('stored a snapshot');
  expect(readdirSync(venue.data).sort()).toEqual([
    'logs',
    'nats',
    'operator.token',
    'ports.json',
    'record',
  ]);
  expectUsageError(await venue.cli('status'), 'no venue is running');
});

test('a start does not change the number of partitions', async () => {
  expectUsageError(
    await venue.launch(['--partitions', '4']).ended,
    /8 partitions, and a start can't make them 4.*parkett reshard/,
  );
  expect(
    existsSync(join(venue.data, 'nats', 'pid')) && isRunning(Number(venue.read('nats/pid'))),
  ).toBe(false);
});
