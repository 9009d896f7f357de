import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { connectFeed } from '../../dist/sdk.js';
import { fixTime, Initiator } from '../fix/initiator.js';
import { cleanUp, onCleanUp, Venue, tempFolder } from '../support/index.js';
import { joinAs, testVenue } from '../support/test-venue.js';
import { newMember } from '../t7/members.js';
import { test as testWithT7 } from '../t7/with-xml.js';

afterEach(cleanUp);

const LEGS = [
  { instrument: 'MAR', side: 'buy', ratio: 1 },
  { instrument: 'JUN', side: 'sell', ratio: 1 },
];
const FIX_LEGS = [
  { LegSymbol: 'JUN', LegSide: 2 },
  { LegSymbol: 'MAR', LegRatioQty: 1, LegSide: 1 },
];

/** Gives a function for another member's orders. */
async function listProduct(send, more = {}) {
  const common = { op: 'instrument', product: 'F', tick: '1', multiplier: '10', ...more };
  await send({ ...common, id: 'MAR', referencePrice: '100' });
  await send({ ...common, id: 'JUN', referencePrice: '103' });
  await send({ ...common, id: 'SPREAD', legs: LEGS, securityId: 77 });
  await send({ op: 'member', id: 'OTHER' });
  let count = 0;
  return (instrument, side, quantity, price) =>
    send({ op: 'order', member: 'OTHER', instrument, id: `o${++count}`, side, quantity, price });
}

test.each(['json', 'msgpack', undefined])(
  'the SDK tells of both kinds of fill, in the encoding %s',
  async (encoding) => {
    const venue = await testVenue();
    const other = await listProduct((command) => venue.send(command));
    const { client, reports } = await joinAs(venue, 'ME', { encoding });
    const bid = { instrument: 'SPREAD', side: 'buy', quantity: 5 };
    await client.order({ ...bid, id: 'far', price: '-9' });
    expect(await client.order({ ...bid, id: 'b', price: '0' })).toMatchObject({ price: '0' });
    expect(await client.modify({ instrument: 'SPREAD', id: 'b', price: '-1' })).toMatchObject({
      price: '-1',
    });
    expect(await client.modify({ instrument: 'SPREAD', id: 'b', validity: 'gtc' })).toMatchObject({
      validity: 'gtc',
    });
    await other('SPREAD', 'sell', 2, '-1');
    await other('JUN', 'buy', 3, '103');
    await other('MAR', 'sell', 3, '90');
    const strategy = { instrument: 'SPREAD', price: '-1' };
    const trades = reports.filter(({ event }) => event === 'trade');
    expect(trades).toMatchObject([
      { instrument: 'SPREAD', price: '-1', legs: [{ price: '101' }, { price: '102' }] },
      { instrument: 'MAR', price: '102', buy: { orderId: 'SPREAD-2', remaining: 0, strategy } },
      { instrument: 'JUN', price: '103', sell: { orderId: 'SPREAD-2', strategy: { leg: 2 } } },
    ]);
    expect(trades).toMatchObject((await client.send({ op: 'trades' })).trades);
  },
);

test('the feed shows synthetic best prices apart, and no count of orders under pro-rata', async () => {
  const venue = await testVenue();
  const other = await listProduct((command) => venue.send(command), { allocation: 'pro-rata' });
  const feed = await connectFeed({ url: venue.endpoints.marketData });
  onCleanUp(() => feed.close());
  let best;
  await feed.subscribe({ channel: 'best', instrument: 'SPREAD' }, ({ data }) => (best = data));
  await other('MAR', 'sell', 7, '101');
  await other('JUN', 'buy', 4, '103');
  await other('SPREAD', 'buy', 1, '-5');
  await other('SPREAD', 'buy', 2, '-5');
  const get = async (path) => (await fetch(`${venue.endpoints.marketData}/v1/${path}`)).json();
  expect(best).toEqual({
    bid: { price: '-5', quantity: 3, orders: null },
    ask: null,
    synthetic: { bid: null, ask: { price: '-2', quantity: 4 } },
  });
  expect((await get('best/MAR')).synthetic).toEqual({
    bid: { price: '98', quantity: 3 },
    ask: null,
  });
  expect((await get('orders/SPREAD')).bids).toMatchObject([{ quantity: 3 }]);
  await other('SPREAD', 'sell', 3, '-5');
  expect(await get('statistics/SPREAD')).toMatchObject({
    turnover: '-150',
    averagePrice: '-5',
    low: '-5',
  });
  await venue.send({ op: 'delist', id: 'JUN' });
  expect(best).toEqual({ bid: null, ask: null });
  expect((await get('instruments')).instruments.map(({ id }) => id)).toEqual(['MAR']);
});

test('FIX takes multi-leg orders, and reports each fill on the strategy and in its legs', async () => {
  const venue = await testVenue();
  const other = await listProduct((command) => venue.send(command));
  const fix = new Initiator('ME', (await venue.addMember('ME')).token);
  await fix.logOn(venue.endpoints.fix);
  const bid = { Side: 1, TransactTime: fixTime(), OrderQty: 5, OrdType: 2 };
  expect(await fix.ask('AB', { ClOrdID: 'x', Symbol: 'MAR', ...bid, Price: 1 })).toMatchObject({
    ExecType: '8',
    Text: 'invalid-value: MAR is not a strategy',
  });
  expect(
    await fix.ask('AB', { ClOrdID: 'a', Symbol: '[N/A]', ...bid, NoLegs: FIX_LEGS, Price: 0 }),
  ).toMatchObject({
    ExecType: '0',
    OrderID: 'SPREAD-1',
    Price: '0',
  });
  const replace = {
    OrigClOrdID: 'a',
    ClOrdID: 'b',
    Symbol: 'SPREAD',
    ...bid,
    Price: -1,
    TimeInForce: 1,
  };
  expect(await fix.ask('AC', replace)).toMatchObject({
    ExecType: '5',
    Price: '-1',
    TimeInForce: '1',
  });
  await other('SPREAD', 'sell', 2, '-1');
  await other('JUN', 'buy', 3, '103');
  await other('MAR', 'sell', 3, '90');
  await venue.send({ op: 'trade-reverse', instrument: 'MAR', tradeId: 'MAR-T1', force: true });
  const reports = await fix.take(9);
  const row = (one) =>
    [
      one.ExecType,
      one.MultiLegReportingType,
      one.Side,
      `${one.LastQty}@${one.LastPx}`,
      one.CumQty,
      one.AvgPx,
    ].join(' ');
  expect(reports.map(row)).toEqual([
    'F 3 1 2@-1 2 -1',
    'F 2 1 2@101 2 -1',
    'F 2 2 2@102 2 -1',
    'F 3 1 3@-1 5 -1',
    'F 2 1 3@102 5 -1',
    'F 2 2 3@103 5 -1',
    'H 3 1 3@-1 2 -1',
    'H 2 1 3@102 2 -1',
    'H 2 2 3@103 2 -1',
  ]);
  expect(new Set(reports.map(({ ExecID }) => ExecID)).size).toBe(9);
  expect(reports.slice(4, 6).map(({ Symbol }) => Symbol)).toEqual(['MAR', 'JUN']);
  const list = await fix.ask('x', {
    SecurityReqID: 'l',
    SecurityListRequestType: 0,
    Symbol: 'SPREAD',
  });
  expect(list.NoRelatedSym[0].NoLegs).toMatchObject([{ LegSymbol: 'MAR' }, { LegSide: '2' }]);
});

testWithT7('an ETI order in a spread gets one fill for a step, also on a test venue', async () => {
  const venue = await Venue.startVirtual();
  const other = await listProduct((command) => venue.must(command), { marketSegmentId: 7 });
  const client = await (await newMember(venue)).logOn({ SecurityID: 77, MarketSegmentID: 7 });
  const { OrderID } = await client.ask('NewOrderRequest', {
    ClOrdID: 1,
    Side: 1,
    Price: -1,
    OrderQty: 5,
  });
  await other('JUN', 'buy', 3, '103');
  await other('MAR', 'sell', 3, '90');
  expect(await client.take('OrderExecNotification')).toMatchObject({
    OrderID,
    CumQty: 3,
    FillsGrp: [{ FillPx: -1, FillQty: 3 }],
  });
  expect(await client.ask('DeleteOrderSingleRequest', { ClOrdID: 2, OrderID })).toMatchObject({
    CxlQty: 2,
  });
  expect(client.inbox.filter(({ FillsGrp }) => FillsGrp)).toEqual([]);
});

test("the record's files settle strategies in their legs, on the day of their own zone", async () => {
  const venue = await Venue.startVirtual(['--clock', '2026-01-05T18:30:00-05:00']);
  const phases = [
    { at: '09:30', phase: 'continuous' },
    { at: '20:00', phase: 'closed' },
  ];
  await venue.must({
    op: 'schedule',
    id: 'ny',
    timeZone: 'America/New_York',
    holidays: ['2026-01-07'],
    phases,
  });
  const other = await listProduct((command) => venue.must(command), { schedule: 'ny' });
  await venue.must({ op: 'instrument', id: 'HOME', tick: '1' });
  await venue.must({ op: 'member', id: 'ME' });
  for (const [instrument, price] of [
    ['SPREAD', '-1'],
    ['HOME', '5'],
  ]) {
    await other(instrument, 'sell', 2, price);
    await venue.must({
      op: 'order',
      member: 'ME',
      instrument,
      id: 'b',
      side: 'buy',
      quantity: 2,
      price,
      ...(instrument === 'SPREAD' && { electronicAccess: 'direct', liquidityProvision: true }),
    });
  }
  const own = async (day) =>
    (await venue.json('report', 'settlement', '--day', day))
      .filter(({ clearingMember }) => clearingMember === 'ME')
      .map(
        ({ instrument, settlementDate, net, cash }) =>
          `${instrument} ${settlementDate} ${net} ${Number(cash)}`,
      );
  expect(await own('2026-01-05')).toEqual(['JUN 2026-01-08 -2 2040', 'MAR 2026-01-08 2 -2020']);
  expect(await own('2026-01-06')).toEqual(['HOME 2026-01-08 2 -10']);

  // RTS 24: direct access, liquidity provision, the event, and the order that links a strategy.
  const rts24 = async (day) => {
    const folder = tempFolder();
    await venue.json('export', folder, '--day', day, '--format', 'rts24');
    return readFileSync(join(folder, 'rts24.csv'), 'utf8')
      .split(/\r?\n/)
      .filter((line) => line.endsWith(',ME'))
      .map((line) => [2, 8, 21, 46].map((field) => line.split(',')[field - 1]).join(' '));
  };
  expect(await rts24('2026-01-05')).toEqual(['true true NEWO ', 'true true FILL SPREAD-2']);
  expect(await rts24('2026-01-06')).toEqual(['false false NEWO ', 'false false FILL ']);
});

test('an operator changes, plans and delists on the command line, and is told what a definition drops', async () => {
  const venue = await Venue.startVirtual();
  const acme = { op: 'instrument', id: 'ACME', tick: '0.01', schedule: 'xetra', currency: 'USD' };
  await venue.must(acme);
  await venue.json('instruments', 'change', 'ACME', '{"tick":"0.05"}');
  expect(await venue.json('instruments', 'list')).toMatchObject([
    { currency: 'USD', schedule: 'xetra', tick: '0.05' },
  ]);
  await venue.json('corporate-action', 'ACME', '--ex-day', '2026-02-02');
  expect((await venue.cli('instruments', 'plan', 'ACME')).stdout).toMatch(
    /17:30:00 +closing-auction[^]*Ex-day: 2026-02-02/,
  );
  await venue.json('corporate-action', 'ACME', '--ex-day', '2026-02-02', '--withdraw');
  expect(await venue.json('instruments', 'plan', 'ACME')).toMatchObject([{ corporateActions: [] }]);
  expect((await venue.must({ op: 'instrument', id: 'ACME', tick: '1' })).dropped.sort()).toEqual([
    'currency',
    'schedule',
  ]);
  await venue.json('instruments', 'delist', 'ACME');
  expect(await venue.json('instruments', 'list')).toEqual([]);
});
