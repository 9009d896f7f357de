import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import WebSocket from 'ws';
import { brief } from '../fix/firms.js';
import { fixTime, Initiator } from '../fix/initiator.js';
import { cleanUp, onCleanUp, waitFor } from '../support/index.js';
import { joinAs, testVenue } from '../support/test-venue.js';

const HEARTBEAT = 13_001;

let venue;
let eobi;
let me;

beforeEach(async () => {
  eobi = createSocket('udp4');
  await once(eobi.bind(0, '127.0.0.1'), 'listening');
  onCleanUp(() => eobi.close());
  venue = await testVenue({ eobi: `127.0.0.1:${eobi.address().port}` });
  await venue.send({ op: 'instrument', id: 'A', tick: '1', referencePrice: '100' });
  me = await joinAs(venue, 'ME');
});
afterEach(cleanUp);

const bid = (id, more = {}) => ({
  instrument: 'A',
  id,
  side: 'buy',
  quantity: 1,
  price: '99',
  ...more,
});
const bidIds = async () =>
  (await venue.send({ op: 'book', instrument: 'A' })).bids.map(({ id }) => id);

test('an interruption lasts its time, and ends in an auction', async () => {
  await venue.send({ op: 'interrupt', instrument: 'A' });
  await me.client.order(bid('b'));
  await me.client.order(bid('s', { side: 'sell' }));
  expect(await venue.send({ op: 'interrupt', instrument: 'A' })).toMatchObject({
    reason: 'not-in-this-phase',
  });
  await venue.advance('5m');
  expect(me.reports.filter(({ event }) => event === 'phase' || event === 'trade')).toMatchObject([
    { phase: 'volatility-interruption' },
    { kind: 'auction', price: '99' },
    { phase: 'continuous' },
  ]);
});

test("a dropped connection takes that member's non-persistent orders, and no other connection", async () => {
  const other = await joinAs(venue, 'OTHER');
  await me.client.order(bid('stays'));
  await me.client.order(bid('goes', { persistent: false }));
  await other.client.order(bid('other', { persistent: false }));
  const lost = vi.fn();
  me.client.on('disconnected', lost);
  await venue.send({ op: 'disconnect', member: 'ME' });
  await waitFor('the cancel', () => me.reports.some(({ reason }) => reason === 'disconnected'));
  expect(lost).toHaveBeenCalledOnce();
  expect(await bidIds()).toEqual(['stays', 'other']);
});

test('an order whose answer is lost takes effect once, and the SDK learns that', async () => {
  const order = [];
  me.client
    .on('disconnected', () => order.push('disconnected'))
    .on('report', ({ event }) => order.push(event));
  await venue.send({ op: 'lose-answer', member: 'ME' });
  await me.client.order(bid('a'));
  await me.client.order(bid('b'));
  expect(order).toEqual(['disconnected', 'accepted', 'accepted']);
  expect(await bidIds()).toEqual(['a', 'b']);
});

test('FIX gets a lost answer at its next logon', async () => {
  const fix = new Initiator('ME', me.token);
  await venue.send({ op: 'lose-answer', member: 'ME' });
  await fix.logOn(venue.endpoints.fix);
  const request = {
    ClOrdID: 'a',
    Symbol: 'A',
    Side: 1,
    TransactTime: fixTime(),
    OrderQty: 5,
    OrdType: 2,
    Price: 99,
  };
  expect(await fix.ask('D', request)).toBeUndefined();
  expect(await bidIds()).toHaveLength(1);
  await fix.logOn(venue.endpoints.fix);
  expect((await fix.drain()).map(brief)).toEqual(['0/0 a 0+5 of 5 @0']);
});

test('HTTP finds a lost answer by its idempotency key', async () => {
  const headers = { authorization: `Bearer ${me.token}`, 'idempotency-key': 'k' };
  const post = () =>
    fetch(`${venue.url}/v1/commands/order`, {
      method: 'POST',
      headers,
      body: JSON.stringify(bid('a')),
    });
  await venue.send({ op: 'lose-answer', member: 'ME' });
  expect(await (await post()).json()).toMatchObject({ reason: 'outcome-unknown' });
  expect(await (await post()).json()).toMatchObject({ event: 'accepted' });
  expect(await bidIds()).toEqual(['a']);
});

test('a throttle refuses so many commands', async () => {
  await venue.send({ op: 'throttle', member: 'ME', count: 2 });
  const answers = await Promise.all(['a', 'b', 'c'].map((id) => me.client.order(bid(id))));
  expect(answers.map(({ event, reason }) => reason ?? event)).toEqual([
    'throttled',
    'throttled',
    'accepted',
  ]);
});

test('orders wait through a failover, and none is lost', async () => {
  await me.client.order(bid('before'));
  const headers = { authorization: `Bearer ${venue.token}` };
  const leader = async () =>
    (await (await fetch(`${venue.url}/v1/status`, { headers })).json()).partitions[0].leader;
  const failover = venue.send({ op: 'failover', pause: '1s' });
  await waitFor('the death of the matcher', async () => (await leader()) === null);
  expect(await me.client.order(bid('during'))).toMatchObject({ orderId: 'A-2' });
  await failover;
  expect(await bidIds()).toEqual(['before', 'during']);
});

test('a gap in the feed shows in the numbers of both the WebSocket and EOBI', async () => {
  const [updates, datagrams] = [[], []];
  const socket = new WebSocket(`${venue.endpoints.marketData}/v1/feed`);
  onCleanUp(() => socket.terminate());
  socket.on('open', () =>
    socket.send(JSON.stringify({ op: 'subscribe', channel: 'orders', instrument: 'A' })),
  );
  socket.on('message', (data) =>
    updates.push(...[JSON.parse(data)].flat().filter(({ sequence }) => sequence !== undefined)),
  );
  await waitFor('a snapshot', () => updates.length > 0);
  eobi.on(
    'message',
    (datagram) => datagram.readUInt16LE(34) !== HEARTBEAT && datagrams.push(datagram),
  );

  await venue.send({ op: 'order', member: 'ME', ...bid('a') });
  await venue.send({ op: 'feed-gap' });
  for (const id of ['b', 'c']) await venue.send({ op: 'order', member: 'ME', ...bid(id) });
  expect(updates.map(({ sequence }) => sequence - updates[0].sequence)).toEqual([0, 1, 3]);
  // The first message of each has its product's number.
  await waitFor('two datagrams', () => datagrams.length >= 2);
  const numbers = datagrams.map((datagram) => datagram.readUInt32LE(36));
  expect(numbers).toEqual([numbers[0], numbers[0] + 2]);
});
