import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { connect, connectFeed } from '../../dist/sdk.js';
import { startVenue } from '../../dist/testing.js';
import { fixTime, Initiator } from '../fix/initiator.js';
import { cleanUp, onCleanUp, Process, ROOT, runCli, Venue, waitFor } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { joinAs, testVenue } from '../support/test-venue.js';

afterEach(cleanUp);

const SAP = { op: 'instrument', id: 'SAP', tick: '0.01', referencePrice: '120', schedule: 'xetra' };
const order = (id, side, quantity, more = {}) => ({
  instrument: 'SAP',
  id,
  side,
  quantity,
  price: '120',
  ...more,
});
const phasesIn = (reports) => reports.filter(({ event }) => event === 'phase');

async function playMorning(venue) {
  await venue.send(SAP);
  const { client, reports } = await joinAs(venue, 'ME');
  await client.order(order('b', 'buy', 500, { requestId: 1 }));
  await client.order(order('s', 'sell', 300, { requestId: 2 }));
  await venue.advance('10m');
  await venue.advanceTo('14:00');
  await client.cancel({ instrument: 'SAP', id: 'b', requestId: 3 });
  return reports;
}

test('time moves only when told to, and all that follows has arrived by then', async () => {
  const venue = await testVenue({ clock: '2026-01-05T08:55:00+01:00' });
  await venue.send(SAP);
  const { client, reports } = await joinAs(venue, 'ME');
  const accepted = await client.order(order('b', 'buy', 5));
  // Not awaited: what has been sent comes before the move.
  void client.order(order('s', 'sell', 5));
  await venue.advance('10m');
  expect(accepted.time).toBe('2026-01-05T07:55:00.000Z');
  expect(venue.now.toISOString()).toBe('2026-01-05T08:05:00.000Z');
  expect(reports.slice(-2)).toMatchObject([
    { event: 'trade', kind: 'auction', time: expect.stringMatching(/T08:00:[0-3]/) },
    { event: 'phase', phase: 'continuous' },
  ]);
  expect(await client.cancel({ instrument: 'NOPE', id: 'x' })).toMatchObject({
    time: '2026-01-05T08:05:00.000Z',
  });
  expect((await client.send({ op: 'trades' })).trades).toHaveLength(1);
});

test('the same seed and commands give the same reports, also after a reset, and another seed does not', async () => {
  const [first, second, other] = await Promise.all(
    [7, 7, 8].map((seed) => testVenue({ clock: '2026-01-05T08:55', seed, partitions: 2 })),
  );
  const [expected, ...others] = await Promise.all([first, second, other].map(playMorning));
  expect(phasesIn(expected)).toHaveLength(3);
  expect(others[0]).toEqual(expected);
  expect(phasesIn(others[1])).not.toEqual(phasesIn(expected));
  await first.reset();
  expect(await playMorning(first)).toEqual(expected);
});

test('a reset keeps the ports and the operator, and nothing else', async () => {
  const venue = await testVenue();
  const { endpoints, now } = venue;
  await venue.send(SAP);
  const { client, token } = await joinAs(venue, 'ME');
  const ended = new Promise((resolve) => client.on('close', resolve));
  const operator = await connect({ url: venue.url, token: venue.token });
  onCleanUp(() => operator.destroy());
  await venue.advance('3d');

  expect(await operator.send({ op: 'reset' })).toMatchObject({ event: 'done' });
  expect(await operator.send({ op: 'instruments' })).toMatchObject({ instruments: [] });
  expect([venue.endpoints, venue.now]).toEqual([endpoints, now]);
  expect(await ended).toMatchObject({ code: 'bad-token' });
  expect((await venue.addMember('ME')).token).not.toBe(token);
});

test('a jump of days ends no connection, and FIX and the feed go by market time', async () => {
  const venue = await testVenue({ clock: '2026-01-05T10:00' });
  await venue.send(SAP);
  const { client, token } = await joinAs(venue, 'ME');
  const lost = vi.fn();
  client.on('disconnected', lost);
  const fix = new Initiator('ME', token);
  await fix.logOn(venue.endpoints.fix, { HeartBtInt: 30 });
  const feed = await connectFeed({ url: venue.endpoints.marketData });
  onCleanUp(() => feed.close());
  const trades = [];
  await feed.subscribe({ channel: 'trades', instrument: 'SAP' }, (message) => trades.push(message));

  await venue.advance('7d');
  // An engine may stamp its messages by either clock.
  const request = {
    Symbol: 'SAP',
    Side: 1,
    TransactTime: fixTime(),
    OrderQty: 5,
    OrdType: 2,
    Price: 120,
  };
  expect(await fix.ask('D', { ClOrdID: 'a', ...request })).toMatchObject({
    ExecType: '0',
    TransactTime: '20260112-09:00:00.000',
  });
  fix.nowMs = () => venue.now.getTime();
  expect(await fix.ask('D', { ClOrdID: 'b', ...request })).toMatchObject({ ExecType: '0' });
  await venue.send({ op: 'order', member: 'ME', ...order('s', 'sell', 1) });
  expect(trades.at(-1)).toMatchObject({ event: 'update', time: '2026-01-12T09:00:00.000Z' });
  expect(lost).not.toHaveBeenCalled();
});

test('at a pace, market time runs by itself until it is stopped', async () => {
  const venue = await testVenue({ clock: '2026-01-05T08:55', pace: 10_000 });
  await venue.send(SAP);
  await waitFor('the afternoon', () => venue.now > new Date('2026-01-05T09:00Z'));
  const { time } = await venue.send({ op: 'clock', pace: 0 });
  await venue.addMember('ME');
  expect(venue.now.toISOString()).toBe(time);
});

test("under a test's fake timers it says so, and does not hang", async () => {
  vi.useFakeTimers();
  const started = startVenue();
  vi.useRealTimers();
  await expect(started).rejects.toThrow('needs real timers');
});

test('it has the console, the desks and the record', async () => {
  const venue = await testVenue();
  await venue.send({ ...SAP, schedule: undefined });
  const { client } = await joinAs(venue, 'ME');
  await venue.send({ op: 'limit', member: 'ME', instrument: 'SAP', buy: '1000' });
  expect(await client.order(order('b', 'buy', 100))).toMatchObject({ event: 'rejected' });
  expect(await (await fetch(venue.url)).text()).toContain('console.js');
  const sql = await runCli([
    'sql',
    "SELECT id FROM order_events WHERE event = 'rejected'",
    '--json',
    '--url',
    venue.url,
    '--token',
    venue.token,
  ]);
  expect(sql).toMatchObject({ code: 0, stdout: '{"id":"b"}\n' });
});

test.each([
  [{ clock: 'noon' }, 'clock must be a time like'],
  [{ clock: new Date(NaN) }, 'clock must be a time like'],
  [{ seed: 1.5 }, 'seed must be a whole number'],
  [{ pace: -1 }, 'pace must be'],
  [{ partitions: 0 }, 'partitions must be a whole number from 1'],
  [{ sead: 7 }, 'startVenue has no option sead'],
])('the options %j are refused', async (options, cause) => {
  await expect(startVenue(options)).rejects.toThrow(cause);
});

test('bad steering is refused with its cause, and only the operator may steer', async () => {
  const venue = await testVenue();
  const { client } = await joinAs(venue, 'ME');
  await expect(venue.advance('soon')).rejects.toThrow('a duration like');
  await expect(venue.advanceTo('08:00')).rejects.toThrow('the clock cannot go back');
  await expect(startVenue({ port: Number(new URL(venue.url).port) })).rejects.toThrow('is taken');
  expect(await venue.send({ op: 'disconnect', member: 'NOBODY' })).toMatchObject({
    reason: 'unknown-member',
  });
  expect(await client.send({ op: 'clock', advance: '1h' })).toMatchObject({
    reason: 'not-permitted',
  });
  await venue.close();
  await expect(venue.advance('1s')).rejects.toThrow('closed');
});

test('close leaves no handle open, whatever is connected', async () => {
  const program = `
    import { createSocket } from 'node:dgram';
    import { once } from 'node:events';
    import { connect } from 'node:net';
    import { startVenue } from './dist/testing.js';
    const receiver = createSocket('udp4').bind(0, '127.0.0.1');
    await once(receiver, 'listening');
    const venue = await startVenue({ pace: 1, eobi: '127.0.0.1:' + receiver.unref().address().port });
    await venue.send({ op: 'instrument', id: 'A', tick: '1' });
    const { fix, eti, http, marketData } = venue.endpoints;
    const sockets = [fix, eti, http, marketData].map((address) => connect(address.split(':').at(-1), '127.0.0.1').resume());
    await Promise.all(sockets.map((socket) => once(socket, 'connect')));
    await venue.reset();
    sockets.forEach((socket) => socket.unref());
    await venue.close();
    process.stdout.write(JSON.stringify(process.getActiveResourcesInfo()));`;
  const args = ['--input-type=module', '-e', program];
  const { stdout, stderr, code } = await new Process(process.execPath, args, { cwd: ROOT }).ended;
  expect([stderr, code]).toEqual(['', 0]);
  expect(JSON.parse(stdout).filter((name) => name !== 'PipeWrap')).toEqual([]);
});

test('`up --virtual` serves the other commands, takes steering by HTTP, and keeps nothing', async () => {
  const venue = await Venue.startVirtual(['--clock', '2026-03-02T08:00', '--seed', '3']);
  const steer = async (command) => (await venue.request('/v1/commands', command)).json();
  expect(await steer({ op: 'clock', advance: '1d' })).toMatchObject({
    time: '2026-03-03T07:00:00.000Z',
  });
  expect(await venue.json('member', 'add', 'ME')).toMatchObject([{ member: 'ME' }]);
  expect((await venue.status()).settled).toBe(true);
  await steer({ op: 'reset' });
  expect(await steer({ op: 'clock' })).toMatchObject({ time: '2026-03-02T07:00:00.000Z' });
  expect(await venue.json('member', 'list')).toEqual([]);
  expect((await venue.stop()).code).toBe(0);
  expect(existsSync(join(venue.data, 'venue.json'))).toBe(false);
});

test.each([
  [['--virtual', '--matchers', '3'], '--matchers does not go with --virtual'],
  [['--seed', '3'], '--seed needs --virtual'],
])('`up %s` is refused', async (flags, cause) => {
  expect(await runCli(['up', ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});

test('a cluster is not steered', async () => {
  const operator = await (await sharedVenue()).connect({ reports: 'none' });
  expect(await operator.send({ op: 'reset' })).toMatchObject({ reason: 'not-supported' });
});
