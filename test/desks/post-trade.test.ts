import type { Client } from '@parkett/client';
import type { Report } from '@parkett/schema';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, runCli, signal, startCli, Venue, waitFor } from '../support/index.js';

let venue: Venue;
const tokens: Record<string, string> = {};
const clients: Record<string, Client> = {};
const heard: Record<string, Report[]> = {};
const instrument = 'SAP';

const send = (member: string, command: object) =>
  clients[member].send(command as never) as Promise<Record<string, never>>;

async function heardOf(event: string) {
  await Promise.all(Object.keys(clients).map((member) => send(member, { op: 'sync' })));
  const news = Object.entries(heard).map(([member, reports]) => [
    member,
    reports.splice(0).filter((report) => report.event === event),
  ]);
  return Object.fromEntries(news);
}

async function tradeOffBook(type: string, quantity: number) {
  const parties = { buyer: 'A', seller: 'MM' };
  const entry = { op: 'tes-enter', instrument, id: `e${quantity}`, type, quantity, price: '100' };
  const { ref } = await send('A', { ...entry, ...parties });
  for (const member of ['A', 'MM']) await send(member, { op: 'tes-approve', instrument, ref });
}

beforeAll(async () => {
  venue = await Venue.start(['--desks', '1', '--partitions', '2', '--matchers', '1']);
  for (const member of ['A', 'B', 'DS', 'MM']) {
    tokens[member] = await venue.addMember(member);
    clients[member] = await venue.connect({ token: tokens[member] });
    heard[member] = [];
    clients[member].on('report', (report) => heard[member].push(report));
  }
  const providers = { designatedSponsors: ['DS'], marketMakers: ['MM'] };
  await venue.must({
    op: 'instrument',
    id: instrument,
    tick: '1',
    referencePrice: '100',
    ...providers,
  });
});
afterAll(cleanUp);

test.each([
  ['all', false, ['B', 'DS', 'MM']],
  ['providers', true, ['DS', 'MM']],
  ['sponsors', false, ['DS']],
])('a request for quote to %s reaches only them', async (audience, disclose, told) => {
  const answer = await send('A', { op: 'quote-request', instrument, id: 'r', audience, disclose });
  expect(answer).toMatchObject({ event: 'quote-request', id: 'r', member: 'A' });
  const { A: _, ...others } = await heardOf('quote-request');
  expect(Object.keys(others).filter((member) => others[member].length > 0)).toEqual(told);
  for (const [{ id, member, businessUnit }] of told.map((other) => others[other])) {
    const shown = disclose ? 'A' : undefined;
    expect([id, member, businessUnit]).toEqual([undefined, shown, shown]);
  }
});

test('a query finds the trades of the orders sent just before it, as they were confirmed', async () => {
  await send('B', { op: 'order', instrument, id: 's', side: 'sell', quantity: 9, price: '100' });
  for (const id of ['007', '=1+1', 'a,"b"']) {
    void send('A', { op: 'order', instrument, id, side: 'buy', quantity: 3, price: '100' });
  }
  const first = await send('A', { op: 'trades', limit: 2 });
  const second = await send('A', { op: 'trades', limit: 2, after: first.next });
  const live = (await heardOf('trade')).A.map(
    ({ cursor: _cursor, causedBy: _causedBy, ...trade }) => trade,
  );
  expect(live).toHaveLength(3);
  expect([...first.trades, ...second.trades]).toEqual(live);
  expect(second.next).toBeUndefined();
  expect(JSON.stringify(live)).not.toContain('"B"');
  expect(await send('A', { op: 'trades', of: 'B' })).toMatchObject({ reason: 'not-permitted' });
  expect(await send('A', { op: 'trades', member: 'B' })).toMatchObject({ reason: 'not-permitted' });
});

test('post-trade is killed, and each trade is still recorded and published once', async () => {
  // Another process's publisher races the venue's own.
  const rival = startCli(['serve', 'post-trade', '--data', venue.data]);
  await waitFor('the rival', () => (rival.stdout + rival.stderr).includes('"ready"'));
  await tradeOffBook('lis', 1000);
  await tradeOffBook('otc', 2000);
  expect((await send('B', { op: 'published-trades' })).trades).toHaveLength(1);
  const { processes } = await venue.status();
  signal(processes.find(({ id }) => id === 'post-trade-1')!.pid, 'SIGKILL');
  await tradeOffBook('lis', 3000);
  await send('B', { op: 'order', instrument, id: 's2', side: 'sell', quantity: 1, price: '100' });
  await send('A', { op: 'order', instrument, id: 'b2', side: 'buy', quantity: 1, price: '100' });

  await send('B', { op: 'published-trades' });
  await rival.end('SIGTERM');
  const { trades } = await send('B', { op: 'published-trades' });
  expect(trades.map(({ sequence, quantity }) => [sequence, quantity])).toEqual([
    [1, 1000],
    [2, 3000],
  ]);
  expect(JSON.stringify(trades)).not.toMatch(/"A"|"MM"/);
  const { positions } = await send('A', { op: 'positions' });
  expect(positions).toMatchObject([{ instrument, net: '6010', cash: '-601000' }]);
  const record = await venue.json('trades', '--instrument', instrument);
  expect(record.map(({ quantity }) => quantity)).toEqual([3, 3, 3, 1000, 2000, 3000, 1]);
});

test("a member's token exports that member's trades", async () => {
  const { stdout } = await runCli(['trades', '--csv', '--url', venue.url, '--token', tokens.A]);
  expect(stdout.trim().split('\n')).toHaveLength(8);
  expect(stdout).toMatch(/,buy,A,A,'007,.*\n.*,'=1\+1,.*\n.*,"a,""b""",/);
});

test('at the close each provider is sent its own row, and nobody else any', async () => {
  await venue.must({ op: 'phase', instrument, phase: 'closed' });
  const row = (member) => [{ final: true, providers: [{ member }] }];
  expect(await heardOf('provider-report')).toMatchObject({
    A: [],
    B: [],
    DS: row('DS'),
    MM: row('MM'),
  });
  expect([await send('MM', { op: 'provider-report', instrument })]).toMatchObject(row('MM'));
  expect((await venue.cli('providers', 'report', instrument)).stdout).toMatch(
    /DS +designated-sponsor +0%/,
  );
});
