import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connectFeed } from '../../dist/sdk.js';
import { visibleOrders, withoutIds } from '../feed/visible-book.js';
import { fixTime, Initiator } from '../fix/initiator.js';
import { audit, booksOf } from '../support/audit.js';
import { Crowd } from '../support/crowd.js';
import {
  buildRelease,
  cleanUp,
  onCleanUp,
  tempFolder,
  Venue,
  waitFor,
  whyNoRelease,
} from '../support/index.js';
import { EobiReceiver, openChannel } from '../t7/eobi-receiver.js';
import { newTrader } from '../t7/members.js';
import { HAS_XML } from '../t7/model.js';
import { test as testWithT7 } from '../t7/with-xml.js';

const SETTINGS = '--partitions 2 --matchers 2 --desks 1 --market-data 1'.split(' ');
let venue: Venue;
let channels;
let count = 0;

beforeAll(async () => {
  channels = HAS_XML ? [await openChannel(), await openChannel()] : [];
  const eobi = HAS_XML
    ? ['--eobi', channels[0].address, '--eobi-snapshot', channels[1].address]
    : [];
  venue = await Venue.start([...SETTINGS, ...eobi]);
});
afterAll(cleanUp);

const eventually = (check) => waitFor('the feed', async () => (await check(), true));
const listings = () => venue.json('instruments', 'list');
const partitionOf = async (instrument) =>
  (await listings()).find(({ id }) => id === instrument).partition;
const assign = (product, partition) => venue.request('/v1/assign', { product, partition });
const other = (instrument, side, quantity, price) =>
  venue.must({
    op: 'order',
    member: 'OTHER',
    instrument,
    id: `o${++count}`,
    side,
    quantity,
    price,
  });

async function list(id, more = {}) {
  await venue.must({ op: 'member', id: 'OTHER' });
  await venue.must({ op: 'instrument', id, tick: '1', referencePrice: '100', ...more });
}

async function addPartition() {
  const partition = (await venue.status()).partitions.length;
  await venue.request('/v1/reshard', { partitions: partition + 1 });
  return partition;
}

test('partitions are added and products move under load, and members, feed and record agree', async () => {
  const crowd = await Crowd.start(venue);
  const [url] = await venue.feeds();
  const feed = connectFeed({ url });
  onCleanUp(() => feed.close());
  const followed = await Promise.all(crowd.instruments.map((id) => feed.orders(id)));
  await crowd.trades();

  const [status] = await venue.json('reshard', '3');
  expect(status.partitions.map(({ leader, standbys }) => [!!leader, standbys.length])).toEqual(
    Array(3).fill([true, 1]),
  );
  crowd.reference.follow(3);
  await venue.json('assign', 'SHARE0', '2');
  for (const [product, partition] of [
    ['SHARE1', 2],
    ['SHARE0', 1],
    ['SHARE0', 0],
    ['SHARE0', 2],
  ]) {
    await crowd.trades();
    await assign(product, partition);
  }
  expect((await listings()).map(({ partition }) => partition)).toEqual([2, 2]);

  await waitFor(
    'the load of both',
    async () => (await venue.status()).products.filter(({ load }) => load > 50).length === 2,
  );
  expect((await venue.cli('status')).stdout).toMatch(/SHARE1 +2 +\d/);
  const [{ moves, applied }] = await venue.json('rebalance', '--apply');
  expect([applied, moves]).toMatchObject([true, [{ from: 2 }]]);
  expect(await partitionOf(moves[0].product)).toBe(moves[0].to);
  await crowd.trades();

  const { trades } = await audit(venue, crowd);
  const statistics = () =>
    Promise.all(
      crowd.instruments.map(async (id) => (await fetch(`${url}/v1/statistics/${id}`)).json()),
    );
  await eventually(async () => {
    for (const [index, instrument] of crowd.instruments.entries()) {
      const book = await venue.must({ op: 'book', instrument, definition: true });
      expect(withoutIds(followed[index].book)).toEqual(visibleOrders(book));
    }
    expect((await statistics()).reduce((sum, one) => sum + one.trades, 0)).toBe(trades);
  });
  await crowd.leave();
});

test('limits, stops, keys, mistrades and the record follow a product into a new partition', async () => {
  await list('RISK', { mistradeRange: '5%' });
  const token = await venue.addMember('LIMITED');
  await venue.must({ op: 'member', id: 'STOPPED' });
  await venue.must({ op: 'stop', member: 'STOPPED' });
  await venue.must({
    op: 'limit',
    member: 'LIMITED',
    instrument: 'RISK',
    buy: '2000',
    sell: '2000',
  });
  await venue.must({ op: 'size-limit', member: 'LIMITED', maximumQuantity: 15 });
  const bid = (id, quantity) => ({
    op: 'order',
    instrument: 'RISK',
    id,
    side: 'buy',
    quantity,
    price: '100',
  });
  const post = async (command, key) => {
    const headers = {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      'idempotency-key': key,
    };
    return (
      await fetch(`${venue.url}/v1/commands/order`, {
        method: 'POST',
        headers,
        body: JSON.stringify(command),
      })
    ).json();
  };
  await other('RISK', 'sell', 10, '100');
  const first = await post(bid('keyed', 10), 'k');
  const client = await venue.connect({ token });
  await client.send(bid('rests', 5));

  await assign('RISK', await addPartition());

  expect(await post(bid('keyed', 10), 'k')).toEqual(first);
  expect(await client.send(bid('large', 16))).toMatchObject({ reason: 'above-maximum' });
  expect(await client.send(bid('over', 6))).toMatchObject({ reason: 'risk-limit' });
  await expect(venue.must({ ...bid('s', 1), member: 'STOPPED' })).rejects.toThrow(/has stopped/);
  expect((await venue.must({ op: 'risk-use', member: 'LIMITED' })).rows[0].buy).toMatchObject({
    open: '500',
    traded: '1000',
  });
  await other('RISK', 'sell', 2, '100');
  await venue.must({ op: 'trade-reverse', instrument: 'RISK', tradeId: 'RISK-T1', force: true });
  const { trades } = await client.send({ op: 'trades', instrument: 'RISK' });
  expect(trades.map(({ tradeId, reversed }) => [tradeId, reversed])).toEqual([
    ['RISK-T1', true],
    ['RISK-T2', undefined],
  ]);
  const { events } = await client.send({ op: 'order-history', instrument: 'RISK', id: 'rests' });
  expect(events.map(({ event }) => event)).toEqual(['accepted', 'trade']);
});

test.skipIf(whyNoRelease())(
  "the first release's SDK and a FIX session get what they missed, in order",
  async () => {
    const { connect, Client } = await import(pathToFileURL(buildRelease().sdk).href);
    await list('AWAY');
    const token = await venue.addMember('OLD');
    const before = await connect({ url: venue.url, token });
    await before.order({ instrument: 'AWAY', id: 'b', side: 'buy', quantity: 10, price: '100' });
    const resume = before.position;
    await before.close();
    const fix = new Initiator('FIX', await venue.addMember('FIX'));
    const { fix: address } = await venue.endpoints();
    await fix.logOn(address);
    await fix.ask('D', {
      ClOrdID: 'f',
      Symbol: 'AWAY',
      Side: 2,
      TransactTime: fixTime(),
      OrderQty: 10,
      OrdType: 2,
      Price: 101,
    });
    await fix.drop();

    const home = await partitionOf('AWAY');
    for (const partition of [await addPartition(), home, home + 1]) {
      await other('AWAY', 'sell', 1, '100');
      await other('AWAY', 'buy', 1, '101');
      await assign('AWAY', partition);
    }

    const after = new Client({ url: venue.url, token, resume });
    const remaining = [];
    after.on('report', ({ event, buy }) => event === 'trade' && remaining.push(buy.remaining));
    onCleanUp(() => after.close());
    await after.connect();
    expect(remaining).toEqual([9, 8, 7]);
    expect(await after.cancel({ instrument: 'AWAY', id: 'b' })).toMatchObject({ quantity: 7 });
    fix.automatic = true;
    await fix.connect(address);
    fix.sendLogon();
    await fix.until(() => fix.inbox.filter(({ ExecType }) => ExecType === 'F').length === 3);
    expect(fix.inbox.flatMap(({ LeavesQty }) => LeavesQty ?? [])).toEqual(['9', '8', '7']);
  },
);

testWithT7(
  'ETI goes on under the new PartitionID, and EOBI with no gap in its numbers',
  async () => {
    const { client, instrument, ids, other } = await newTrader(venue);
    const receiver = new EobiReceiver(ids.MarketSegmentID, channels);
    const { OrderID, PartitionID } = await client.must('NewOrderRequest', {
      ClOrdID: 1,
      Side: 1,
      Price: 100,
      OrderQty: 5,
    });
    await waitFor('a snapshot', () => receiver.isCurrent);
    const { recoveries } = receiver;
    const partition = PartitionID === 0 ? 1 : 0;
    await assign(instrument, partition);
    await other('sell', 2, '100');
    expect(await client.take('OrderExecNotification')).toMatchObject({
      OrderID,
      PartitionID: partition,
      LeavesQty: 3,
    });
    await eventually(async () => expect(receiver.book(ids.SecurityID)).toEqual([['3@100'], []]));
    expect(receiver.recoveries).toBe(recoveries);
    expect(await client.must('DeleteOrderSingleRequest', { OrderID })).toMatchObject({ CxlQty: 3 });
  },
);

test('what can not be done is refused with its cause', async () => {
  for (const [args, cause] of [
    [['reshard', '1'], /can only rise/],
    [['assign', 'NOTHING', '0'], /no product or instrument has the id NOTHING/],
    [['assign', 'RISK', '99'], /the partitions are 0 to/],
    [['scale', '2', '--remove', 'matcher-1'], /without matcher-1 there would be 1/],
  ]) {
    const { code, stderr } = await venue.cli(...args);
    expect([code !== 0, stderr]).toEqual([true, expect.stringMatching(cause)]);
  }
});

test('scaling down takes a drained matcher or the one that is named, and lifts its pins', async () => {
  const matchersAfter = async (...args) =>
    (await venue.json('scale', ...args))[0].processes.flatMap(({ role, id }) =>
      role === 'matcher' ? id : [],
    );
  await matchersAfter('3');
  await venue.json('move', '0', 'matcher-1');
  await venue.json('drain', 'matcher-1');
  expect(await matchersAfter('2')).toEqual(['matcher-2', 'matcher-3']);
  expect((await venue.status()).partitions[0]).toMatchObject({
    pin: null,
    standbys: [expect.any(String)],
  });
  await matchersAfter('3');
  expect(await matchersAfter('2', '--remove', 'matcher-2')).toEqual(['matcher-1', 'matcher-3']);
});

test('a venue that has grown survives a kill, and is restored from its backup', async () => {
  const instruments = ['SHARE0', 'SHARE1', 'RISK'];
  const stateOf = async (one: Venue) => {
    const [url] = await one.feeds();
    const { trades } = await (await fetch(`${url}/v1/statistics/SHARE0`)).json();
    return [await booksOf(one, instruments), await one.json('instruments', 'list'), trades];
  };
  const before = await stateOf(venue);
  const file = join(tempFolder(), 'backup');
  await venue.json('backup', file);
  await venue.killAll();
  await venue.up(SETTINGS);
  expect(await stateOf(venue)).toEqual(before);
  await venue.stop();

  const restored = await Venue.prepare(SETTINGS);
  await restored.json('restore', file);
  await restored.up();
  expect(await stateOf(restored)).toEqual(before);
  expect((await restored.cli('verify')).code).toBe(0);
});
