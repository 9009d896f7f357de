import { afterAll, beforeAll, expect } from 'vitest';
import { Chance, cleanUp, signal, Venue, waitFor } from '../support/index.js';
import { EobiReceiver, openChannel } from './eobi-receiver.js';
import { newInstrument, newMember, newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

let venue: Venue;
let channels;

beforeAll(async () => {
  if (!HAS_XML) return;
  channels = [await openChannel(), await openChannel()];
  const eobi = ['--eobi', channels[0].address, '--eobi-snapshot', channels[1].address];
  venue = await Venue.start([
    ...'--partitions 2 --matchers 1 --desks 1 --market-data 1'.split(' '),
    ...eobi,
  ]);
  await venue.feeds();
});
afterAll(cleanUp);

/** The visible orders, as the feed's own route gives them. */
async function feedBook(instrument: string) {
  const [url] = await venue.feeds();
  const { bids, asks } = await (await fetch(`${url}/v1/orders/${instrument}?depth=100`)).json();
  return [bids, asks].map((side) => side.map(({ quantity, price }) => `${quantity}@${price}`));
}

async function expectBook(receiver, instrument, SecurityID) {
  const books = async () => [receiver.book(SecurityID), await feedBook(instrument)];
  const agree = async () => receiver.isCurrent && new Set((await books()).map(String)).size === 1;
  await waitFor('the same book', async () => channels[0].faults.length > 0 || agree()).catch(
    () => {},
  );
  expect(channels.flatMap(({ faults }) => faults)).toEqual([]);
  expect(receiver.book(SecurityID)).toEqual(await feedBook(instrument));
}

/** One order, in ETI's fields and in the SDK's. */
function randomOrder(chance: Chance) {
  const Side = chance.between(1, 2);
  const cents = 10_000 + (Side === 1 ? -1 : 1) * chance.between(-3, 12);
  const [Price, price] = [cents / 100, (cents / 100).toFixed(2)];
  const quantity = chance.between(1, 30) * 10;
  const stop = 100 + (Side === 1 ? 0.03 : -0.03);
  const [eti, sdk] = chance.pick([
    ...Array(8).fill([{ Price }, { price }]),
    [
      { Price, TimeInForce: 3 },
      { price, condition: 'ioc' },
    ],
    [
      { Price, TimeInForce: 4 },
      { price, condition: 'fok' },
    ],
    [
      { Price, ExecInst: 5 },
      { price, condition: 'boc' },
    ],
    [
      { Price, MatchInstCrossID: 1 },
      { price, crossId: 1 },
    ],
    [{ OrdType: 1 }, { type: 'market' }],
    [
      { Price, OrderQty: 1000, DisplayQty: 100 },
      { price, type: 'iceberg', quantity: 1000, peak: 100 },
    ],
    [
      { OrdType: 4, Price, StopPx: stop },
      { type: 'stop-limit', price, stopPrice: stop.toFixed(2) },
    ],
  ]);
  return {
    eti: { Side, OrderQty: quantity, ...eti },
    sdk: { side: Side === 1 ? 'buy' : 'sell', quantity, ...sdk },
  };
}

test('random flow gives the trades of the SDK, and EOBI gives its book to receivers that join late or lose datagrams', async () => {
  const chance = new Chance(14);
  const [{ id: instrument, ids }, twin] = [await newInstrument(venue), await newInstrument(venue)];
  const receivers = [new EobiReceiver(ids.MarketSegmentID, channels)];
  const client = await (await newMember(venue)).logOn(ids);
  await client.must('SubscribeRequest', { RefApplID: 1 });
  const sdk = await venue.connect({ token: await venue.addMember('TWIN') });
  const trades = [];
  sdk.on('report', (report) => report.event === 'trade' && trades.push(report));
  await waitFor('a first snapshot', () => receivers[0].isCurrent);
  const losses = new Chance(1);
  let isLossy = true;
  const entered = [];
  for (let id = 1; id <= 1500; id++) {
    if (id === 400)
      receivers.push(
        new EobiReceiver(ids.MarketSegmentID, channels),
        new EobiReceiver(ids.MarketSegmentID, channels, () => isLossy && losses.percent(2)),
      );
    const phase = { 100: 'intraday-auction', 150: 'continuous' }[id % 500];
    for (const one of phase ? [instrument, twin.id] : [])
      await venue.must({ op: 'phase', instrument: one, phase });
    const old = chance.percent(35) && entered.length > 0 && chance.pick(entered.slice(-30));
    const { eti, sdk: terms } = randomOrder(chance);
    let steps = [
      ['NewOrderRequest', { ...eti, ClOrdID: id }],
      { op: 'order', id: `${id}`, ...terms },
    ];
    if (old && chance.percent(50)) {
      steps = [
        ['DeleteOrderSingleRequest', { OrigClOrdID: old.id }],
        { op: 'cancel', id: `${old.id}` },
      ];
    } else if (old) {
      const price = chance.percent(50) ? eti.Price : undefined;
      old.eti = { ...old.eti, OrderQty: eti.OrderQty, Price: price ?? old.eti.Price };
      const change = { quantity: eti.OrderQty, price: old.eti.Price.toFixed(2) };
      steps = [
        ['ModifyOrderRequest', { ...old.eti, OrigClOrdID: old.id, ClOrdID: old.id }],
        { op: 'modify', id: `${old.id}`, ...change },
      ];
    } else if (eti.Price && !eti.StopPx && !eti.DisplayQty) {
      entered.push({ id, eti });
    }
    await Promise.all([client.ask(...steps[0]), sdk.send({ ...steps[1], instrument: twin.id })]);
  }
  isLossy = false;
  await Promise.all([client.ask('InquireUserRequest'), sdk.send({ op: 'sync' })]);

  const sides = client.inbox.filter(({ name }) => name === 'TradeBroadcast');
  expect(trades.length).toBeGreaterThan(300);
  expect(sides.map(({ ClOrdID, LastQty, LastPx }) => `${ClOrdID} ${LastQty}@${LastPx}`)).toEqual(
    trades.flatMap(({ buy, sell, quantity, price }) =>
      [buy, sell].map(({ id }) => `${id} ${quantity}@${price}`),
    ),
  );
  for (const receiver of receivers) await expectBook(receiver, twin.id, ids.SecurityID);
  expect(receivers[0].book(ids.SecurityID).flat().length).toBeGreaterThan(50);
  expect(receivers.slice(1).every(({ recoveries }) => recoveries > 0)).toBe(true);

  const { messages } = receivers[0];
  const told = messages.filter(({ TrdMatchID }) => TrdMatchID !== undefined);
  expect(told.map(({ TrdMatchID, LastQty, LastPx }) => [TrdMatchID, LastQty, LastPx])).toEqual(
    sides
      .filter(({ Side }) => Side === 1)
      .map(({ TrdMatchID, LastQty, LastPx }) => [TrdMatchID, LastQty, LastPx]),
  );
  const volumeOf = (names) =>
    messages.reduce((sum, { name, LastQty }) => sum + (names.test(name) ? LastQty : 0), 0);
  expect(volumeOf(/ExecutionSummary/)).toBe(volumeOf(/OrderExecution/));
  let status;
  for (const { name, SecurityTradingStatus } of messages) {
    if (name === 'InstrumentStateChange') status = SecurityTradingStatus;
    if (status === 206) expect(name).not.toMatch(/^Order(Add|Delete|Modify)/);
  }
});

async function watched(definition = {}) {
  const trader = await newTrader(venue, definition);
  const receiver = new EobiReceiver(trader.ids.MarketSegmentID, channels);
  await waitFor('a first snapshot', () => receiver.isCurrent);
  const next = async (wanted: string) => {
    const isThere = () =>
      channels[0].faults.length > 0 || receiver.messages.some(({ name }) => name === wanted);
    await waitFor(wanted, isThere);
    expect(channels[0].faults).toEqual([]);
    return receiver.messages
      .splice(0, receiver.messages.findIndex(({ name }) => name === wanted) + 1)
      .at(-1);
  };
  return { ...trader, receiver, next };
}

test('a call shows its best limits and then its price, and requests, off-book trades and reversals are public', async () => {
  const { client, member, instrument, other, next } = await watched();
  await venue.must({ op: 'phase', instrument, phase: 'closing-auction' });
  expect(await next('ProductStateChange')).toMatchObject({ TradingSessionSubID: 4 });
  expect(await next('InstrumentStateChange')).toMatchObject({ SecurityTradingStatus: 210 });
  await other('buy', 10, '100');
  expect(await next('AuctionBBO')).toMatchObject({ BidPx: 100, BidSize: 10 });
  await client.must('NewOrderRequest', { Side: 2, Price: 100, OrderQty: 4 });
  expect(await next('AuctionClearingPrice')).toMatchObject({
    LastPx: 100,
    LastQty: 4,
    ImbalanceQty: 6,
    SecurityTradingStatus: 7,
  });
  await venue.must({ op: 'phase', instrument, phase: 'continuous' });
  const { TrdMatchID, ...trade } = await next('TradeReport');
  expect(trade).toMatchObject({ LastPx: 100, LastQty: 4, MatchType: 7, MatchSubType: 2 });

  await client.must('CrossRequest', { OrderQty: 30 });
  expect(await next('CrossRequest')).toMatchObject({ LastQty: 30 });
  await client.must('SubscribeRequest', { RefApplID: 1 });
  await venue.must({ op: 'trade-reverse', tradeId: `${instrument}-T${TrdMatchID}`, force: true });
  expect(await next('TradeReversal')).toMatchObject({ TrdMatchID, LastQty: 4 });
  expect(await client.take('TradeBroadcast')).toMatchObject({
    TradeReportType: 7,
    OrigTradeID: TrdMatchID,
  });

  const deal = {
    instrument,
    type: 'lis',
    buyer: member.id,
    seller: 'OTHER',
    quantity: 100_000,
    price: '100',
  };
  const { ref } = await venue.must({ op: 'tes-enter', member: member.id, ...deal });
  for (const party of [member.id, 'OTHER'])
    await venue.must({ op: 'tes-approve', member: party, ref });
  expect(await next('TESTradeReport')).toMatchObject({ LastQty: 100_000, LastPx: 100, TrdType: 1 });
});

test('market data that starts again numbers its messages anew, and lists the books afresh', async () => {
  const { instrument, ids, other, receiver } = await watched();
  await other('buy', 10, '99');
  await expectBook(receiver, instrument, ids.SecurityID);
  const headers = [];
  signal(await venue.pidOf('market-data-1'), 'SIGKILL');
  channels[0].listeners.push(([header]) => headers.push(header));
  await other('sell', 4, '99');
  await waitFor('the new book', () => String(receiver.book(ids.SecurityID)[0]) === '6@99');
  expect(headers).toContainEqual(
    expect.objectContaining({ ApplSeqNum: 1, ApplSeqResetIndicator: 1 }),
  );
});
