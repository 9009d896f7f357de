import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Client } from '@parkett/client';
import { boundsOf } from '@parkett/log';
import { HEARTBEAT_MS } from '@parkett/schema';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { holdTimers } from '../support/held-timers.js';
import { cleanUp, onCleanUp, signal, Venue, waitFor } from '../support/index.js';
import { RawSocket } from './raw-socket.js';

let venue: Venue;
let members = 0;

beforeAll(async () => {
  const trimming = ['--snapshot-every', '2000', '--retain', '0', '--throttle', '0'];
  venue = await Venue.start(['--partitions', '1', '--gateways', '2', ...trimming]);
  await venue.addMember('OTHER');
});
afterAll(cleanUp);

/** A new member with an instrument of its own. */
async function newcomer(options = {}) {
  const name = `M${++members}`;
  await venue.settled(({ endpoints }) => endpoints.gateways.length === 2);
  await waitFor('both gateways', async () =>
    (await Promise.all(venue.urls.map((url) => fetch(`${url}/readyz`)))).every(({ ok }) => ok),
  );
  await venue.must({ op: 'instrument', id: name, tick: '1', referencePrice: '100' });
  const token = await venue.addMember(name);
  const client = await venue.connect({ token, ...options });
  const reports = [];
  client.on('report', (report) => reports.push(report));
  const order = (id, fields = {}) => {
    return { instrument: name, id, side: 'buy', quantity: 1, price: '90', ...fields };
  };
  const bids = async () =>
    (await venue.must({ op: 'book', instrument: name })).bids.map(({ id }) => id);
  const sell = (id) => venue.must({ op: 'order', member: 'OTHER', ...order(id, { side: 'sell' }) });
  return { name, token, client, reports, order, bids, sell };
}

test('orders in flight when a gateway is killed each take effect once, in order', async () => {
  const { client, reports, order, bids } = await newcomer();
  const pid = await venue.pidOf('gateway-1');
  const ids = Array.from({ length: 1500 }, (_, index) => `o${index}`);
  const reconnected = once(client, 'connected');
  client.once('report', () => signal(pid, 'SIGKILL'));
  const answers = [];
  for (const id of ids) {
    answers.push(client.order(order(id)));
    await new Promise(setImmediate);
  }
  await reconnected;
  expect((await Promise.all(answers)).map(({ event, id }) => `${event} ${id}`)).toEqual(
    ids.map((id) => `accepted ${id}`),
  );
  expect(reports.map(({ id }) => id)).toEqual(ids);
  expect(await bids()).toEqual(ids);
});

test('commands of which the SDK has kept only the message are sent again with all their fields', async () => {
  const { name, client, order } = await newcomer();
  await client.order(order('first'));
  const terms = [
    { account: 'A', client: 7 },
    { validity: 'gtc', text: 'é' },
    { quantity: 90, type: 'iceberg', peak: 10 },
  ];
  const orders = Array.from({ length: 30 }, (_, index) => order(`${index}`, terms[index % 3]));
  const pid = await venue.pidOf('gateway-1');
  signal(pid, 'SIGSTOP');
  const answers = [
    ...orders.map((one) => client.order(one)),
    client.modify({ instrument: name, id: '0', price: '91' }),
    client.cancel({ instrument: name, id: '1' }),
  ];
  await nextTurn();
  expect(client.requests.runs.size).toBe(32);
  await expect(client.send({ op: 'sync', requestId: client.requests.lastId })).rejects.toThrow(
    'in use',
  );
  signal(pid, 'SIGKILL');
  expect(await Promise.all(answers)).toMatchObject([
    ...orders.map((one) => ({ ...one, event: 'accepted' })),
    { event: 'modified', id: '0', price: '91' },
    { event: 'cancelled', id: '1' },
  ]);
});

test('an order that a hung gateway sat on is not received, and stays so when it wakes', async () => {
  const whileTimePasses = holdTimers(['Interval'], HEARTBEAT_MS);
  const { client, order, bids } = await newcomer({ resend: false });
  const pid = await venue.pidOf('gateway-1');
  await client.order(order('kept'));
  signal(pid, 'SIGSTOP');
  let isLost = false;
  client.once('disconnected', () => (isLost = true));
  const answer = client.order(order('lost')).finally(() => signal(pid, 'SIGCONT'));
  await whileTimePasses("the SDK's watchdog", () => isLost);
  expect(await answer).toMatchObject({ event: 'rejected', reason: 'not-received', id: 'lost' });

  // What the woken gateway has read goes into the log before a new session's commands do.
  await (await venue.connect({ url: venue.urls[0] })).send({ op: 'sync' });
  expect(await bids()).toEqual(['kept']);
});

test("a dead gateway's sessions lose their quotes and non-persistent orders", async () => {
  const { name, token, order, bids } = await newcomer();
  const raw = await RawSocket.logOn(venue.urls[1], { token });
  raw.send([
    { op: 'order', ...order('stays') },
    { op: 'order', ...order('goes', { persistent: false }) },
    { op: 'quote', instrument: name, id: 'quote', bid: { price: '90', quantity: 1 }, requestId: 1 },
  ]);
  await raw.find({ requestId: 1 });
  expect(await bids()).toEqual(['stays', 'goes', 'quote']);
  signal(await venue.pidOf('gateway-2'), 'SIGKILL');
  await waitFor('the cancellations', async () => (await bids()).length < 3);
  expect(await bids()).toEqual(['stays']);
});

async function resume(token, position) {
  const client = new Client({ url: venue.urls, token, resume: position });
  const heard = [];
  client.on('report', (report) => heard.push(report));
  client.on('cursor-expired', () => heard.push({ event: 'cursor-expired' }));
  onCleanUp(() => client.close());
  await client.connect();
  return heard;
}

test('another process resumes from a position, and gets the fill that it missed', async () => {
  const { token, client, order, sell } = await newcomer();
  await client.order(order('b'));
  await client.close();
  await sell('s');
  expect(await resume(token, client.position)).toMatchObject([
    { event: 'trade', buy: { id: 'b' } },
  ]);
});

test('a cursor that is trimmed away expires, and the open orders are restated', async () => {
  const { token, client, order } = await newcomer();
  await client.order(order('open'));
  await client.close();
  const frame = Number(
    client.position!.cursors.find((cursor) => cursor.startsWith('0:'))!.split(':')[1],
  );
  const [broker, busy] = [await venue.broker(), await newcomer()];
  await waitFor('the trimming', async () => {
    const ioc = busy.order('x', { condition: 'ioc' });
    await Promise.all(Array.from({ length: 2000 }, () => busy.client.order(ioc)));
    return boundsOf((await broker.read('events.0', 1, 1))[0]!.data).first > frame;
  });
  const heard = await resume(token, client.position);
  await waitFor('the restatement', () => heard.length > 1);
  expect(heard).toMatchObject([{ event: 'cursor-expired' }, { event: 'restated', id: 'open' }]);
});

test('a reader that falls far behind is cut off by name, and resumes with nothing missing', async () => {
  const { name, token, client, order } = await newcomer();
  await venue.must({ op: 'set-shares', id: name, bufferedMb: 2 });
  const long = (index) => String(index).padStart(64, '-');
  const slow = await RawSocket.logOn(venue.url, { token });
  const { session } = await slow.find({ event: 'logged-on' });
  const metrics = (await venue.status()).processes.find(({ id }) => id === 'gateway-1')!.metrics;

  // The cursors must outlast the flood.
  const { trimHold } = await venue.broker();
  void trimHold.during(() => new Promise((resolve) => onTestFinished(resolve)));
  slow.socket.pause();
  const sent = [];
  client.on('report', ({ event, cursor }) => event !== 'done' && sent.push(cursor));
  await waitFor('the cut', async () => {
    await Promise.all(Array.from({ length: 500 }, (_, index) => client.order(order(long(index)))));
    await client.massCancel({ instrument: name });
    return /reason="slow-reader".*} [1-9]/.test(await (await fetch(metrics)).text());
  });
  slow.socket.resume();
  expect(await slow.find({ event: 'logged-off' })).toMatchObject({ reason: 'slow-reader' });

  const cursors = [slow.reports.at(-5).cursor];
  const again = await RawSocket.logOn(venue.url, { token, session, cursors });
  const received = [...slow.reports.slice(0, -4), ...again.reports].map(({ cursor }) => cursor);
  expect(slow.reports.length).toBeLessThan(sent.length);
  expect(received).toEqual(sent);
});
