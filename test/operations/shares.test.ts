import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, runCli, signal, startCli, Venue, waitFor } from '../support/index.js';

// No process has to read the orders of all partitions.

const INSTRUMENTS = ['ZERO', 'ONE'];
let venue: Venue;
let trades = 0;

beforeAll(async () => {
  venue = await Venue.start(['--partitions', '2', '--matchers', '1']);
  await venue.addMember('ANN');
  for (const id of INSTRUMENTS) await venue.must({ op: 'instrument', id, tick: '1' });
});
afterAll(cleanUp);

async function trade(instrument: string): Promise<void> {
  trades++;
  for (const side of ['buy', 'sell'] as const) {
    const order = { instrument, member: 'ANN', id: side, side, quantity: 1, price: '7' };
    await venue.must({ op: 'order', ...order });
  }
}

async function recordedBy(id: string): Promise<number> {
  const { metrics } = (await venue.status()).processes.find((one) => one.id === id)!;
  const text = await (await fetch(metrics)).text();
  return Number(/^parkett_trades_recorded_total\S* (\d+)/m.exec(text)![1]);
}

test('post-trade processes share the partitions, answer for all, and stand in for each other', async () => {
  const serve = ['serve', 'post-trade', '--data', venue.data, '--id', 'post-trade-2'];
  const second = startCli(serve);
  const pid = await venue.pidOf('post-trade-2');
  await waitFor('its start', () => second.stdout.includes('"ready"'));

  for (const instrument of ['ZERO', 'ONE', 'ONE']) await trade(instrument);
  const counts = () => Promise.all(['post-trade-1', 'post-trade-2'].map(recordedBy));
  await expect.poll(counts, { timeout: 60_000 }).toEqual([1, 2]);

  // The broker gives each question to either process.
  for (let round = 0; round < 10; round++) {
    await trade(INSTRUMENTS[round % 2]!);
    const answer = await venue.must({ op: 'trades', member: 'ANN' });
    expect(new Set(answer.trades.map(({ tradeId }) => tradeId)).size).toBe(trades);
  }

  signal(pid, 'SIGKILL');
  await second.ended;
  const before = await recordedBy('post-trade-1');
  await trade('ONE');
  await expect.poll(() => recordedBy('post-trade-1'), { timeout: 60_000 }).toBeGreaterThan(before);
  expect(await venue.json('trades')).toHaveLength(trades);
});

test('market data can serve only some partitions, and is then not offered as a whole feed', async () => {
  const serve = ['serve', 'market-data', '--data', venue.data, '--port', '0', '--only-partitions'];
  startCli([...serve, '1']);
  const { url, partitions } = await waitFor(
    'the feed',
    async () => (await venue.endpoints()).partialFeeds[0],
  );
  expect(partitions).toEqual([1]);
  expect(await venue.endpoints()).toMatchObject({ marketData: null, feeds: [] });
  const statusOf = async (id) => (await fetch(`${url}/v1/books/${id}`)).status;
  expect(await Promise.all(INSTRUMENTS.map(statusOf))).toEqual([404, 200]);

  for (const [list, cause] of [
    ['1,2', 'must be from 0 to 1'],
    ['0-1', 'partition numbers with commas'],
  ]) {
    const { code, stdout, stderr } = await runCli([...serve, list]);
    expect(code).not.toBe(0);
    expect(stdout + stderr).toContain(cause);
  }
});

test('a gateway can serve only some partitions, and says so of all else', async () => {
  startCli(['serve', 'gateway', '--data', venue.data, '--port', '0', '--only-partitions', '1']);
  const { url } = await waitFor('it', async () => (await venue.endpoints()).partialGateways[0]);
  await waitFor('its start', async () => (await fetch(`${url}/readyz`)).ok);
  expect((await venue.endpoints()).gateways).toEqual([venue.url]);
  const token = await venue.addMember('BOB');
  const client = await venue.connect({ url, token });
  const reports = [];
  client.on('report', (report) => reports.push(report));

  const order = { id: 'b', side: 'buy', quantity: 5, price: '7' } as const;
  await venue.must({ op: 'order', instrument: 'ZERO', member: 'BOB', ...order });
  await client.order({ instrument: 'ONE', ...order });
  await venue.must({ op: 'order', instrument: 'ONE', member: 'ANN', ...order, side: 'sell' });
  await waitFor('the fill', () => reports.length >= 2);
  expect(reports).toMatchObject([
    { event: 'accepted', instrument: 'ONE' },
    { event: 'trade', quantity: 5 },
  ]);

  const refused = await Promise.all([
    client.cancel({ instrument: 'ZERO', id: 'b' }),
    client.massCancel(),
    client.send({ op: 'open-orders' }),
  ]);
  expect(refused.map(({ reason }) => reason)).toEqual(Array(3).fill('not-supported'));
  expect(refused[0].message).toContain('only the partitions 1, and the instrument is in 0');
  expect(await venue.must({ op: 'book', instrument: 'ZERO' })).toMatchObject({
    bids: [{ id: 'b' }],
  });

  const { position } = await venue.connect({ token });
  await expect(venue.connect({ url, token, resume: position })).rejects.toMatchObject({
    code: 'bad-logon',
  });
});
