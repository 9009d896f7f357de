import { afterAll, beforeAll, expect } from 'vitest';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

const BID = { Side: 1, Price: 99, OrderQty: 10 };
let venue: Venue;

beforeAll(async () => void (venue = HAS_XML && (await sharedVenue())));
afterAll(cleanUp);

test('an order is entered, replaced, filled and cancelled under ids of 64 bits', async () => {
  const { client, other, book } = await newTrader(venue);
  const [first, second] = [2n ** 64n - 2n, 2n ** 64n - 3n];
  const entered = await client.ask('NewOrderRequest', { ...BID, ClOrdID: first });
  const { OrderID } = entered;
  expect(entered).toMatchObject({
    name: 'NewOrderResponse',
    ClOrdID: first,
    OrdStatus: '0',
    ExecType: '0',
    LeavesQty: 10,
    ExecRestatementReason: 101,
  });
  expect(
    (await client.ask('NewOrderRequest', { ...BID, ClOrdID: first })).SessionRejectReason,
  ).toBe(10_002);
  const replaced = await client.ask('ModifyOrderRequest', {
    ...BID,
    OrigClOrdID: first,
    ClOrdID: second,
    OrderQty: 20,
    Price: 99.5,
  });
  expect(replaced).toMatchObject({
    name: 'ModifyOrderResponse',
    OrderID,
    ClOrdID: second,
    OrigClOrdID: first,
    LeavesQty: 20,
    ExecType: '5',
  });
  await other('sell', 5, '99');
  const filled = await client.take('OrderExecNotification');
  expect(filled).toMatchObject({
    OrderID,
    ClOrdID: second,
    OrdStatus: '1',
    CumQty: 5,
    LeavesQty: 15,
    FillsGrp: [{ FillPx: 99.5, FillQty: 5, FillLiquidityInd: 1 }],
  });
  expect(
    await client.ask('ModifyOrderShortRequest', {
      ...BID,
      OrigClOrdID: second,
      ClOrdID: 3,
      Price: 99.5,
    }),
  ).toMatchObject({ LeavesQty: 5, CumQty: 5 });
  expect(await book()).toEqual(['5@99.5', '']);
  expect(await client.ask('DeleteOrderSingleRequest', { OrderID })).toMatchObject({
    name: 'DeleteOrderResponse',
    OrigClOrdID: 3,
    OrdStatus: '4',
    CxlQty: 5,
    CumQty: 5,
  });
  expect((await client.ask('DeleteOrderSingleRequest', { OrderID })).SessionRejectReason).toBe(
    10_000,
  );
  expect(client.inbox).toEqual([]);
});

test('a lean order has the short responses, and no order that is not persistent outlives its session', async () => {
  const { client, member, ids } = await newTrader(venue);
  const lean = { ...BID, ApplSeqIndicator: 0, ExecInst: 2 };
  expect((await client.ask('NewOrderShortRequest', { ...lean, ClOrdID: 1 })).name).toBe(
    'NewOrderNRResponse',
  );
  expect(
    (
      await client.ask('ModifyOrderShortRequest', {
        ...lean,
        OrigClOrdID: 1,
        ClOrdID: 2,
        OrderQty: 5,
      })
    ).name,
  ).toBe('ModifyOrderNRResponse');
  expect((await client.ask('DeleteOrderSingleRequest', { OrigClOrdID: 2 })).name).toBe(
    'DeleteOrderNRResponse',
  );
  await client.must('NewOrderShortRequest', { ...lean, ClOrdID: 3 });
  await client.must('NewOrderShortRequest', { ...BID, ClOrdID: 4, ExecInst: 2 });
  await client.must('NewOrderRequest', {
    ...BID,
    ClOrdID: 5,
    TimeInForce: 1,
    FreeText2: 'kept',
    MatchInstCrossID: 8,
  });
  client.socket.destroy();
  const { restated } = await member.logOn(ids);
  expect(restated).toMatchObject([
    { ClOrdID: 5, Price: 99, OrderQty: 10, TimeInForce: 1, FreeText2: 'kept', MatchInstCrossID: 8 },
  ]);
});

test('an incoming order has all its fills in its response, in fragments of 100', async () => {
  const { client, other } = await newTrader(venue);
  await Promise.all(Array.from({ length: 130 }, () => other('sell', 1, '100')));
  const first = await client.ask('NewOrderShortRequest', {
    ...BID,
    ClOrdID: 1,
    Price: 100,
    OrderQty: 150,
    TimeInForce: 3,
  });
  const last = await client.take('OrderExecResponse');
  expect(
    [first, last].map(({ LastFragment, FillsGrp }) => [LastFragment, FillsGrp.length]),
  ).toEqual([
    [0, 100],
    [1, 30],
  ]);
  expect(last).toMatchObject({
    CumQty: 130,
    CxlQty: 20,
    LeavesQty: 0,
    OrdStatus: '4',
    ExecType: 'F',
  });
  await client.must('CrossRequest', { OrderQty: 5 });
  expect(client.inbox).toEqual([]);
});

test('an order that may not rest, or may not trade, is answered as cancelled', async () => {
  const { client, other, book } = await newTrader(venue);
  await other('sell', 5, '100');
  for (const [fields, ExecRestatementReason] of [
    [{ TimeInForce: 3 }, 105],
    [{ TimeInForce: 4, Price: 100 }, 107],
    [{ ExecInst: 5, Price: 100 }, 212],
  ]) {
    expect(await client.ask('NewOrderRequest', { ...BID, ...fields })).toMatchObject({
      name: 'NewOrderResponse',
      OrdStatus: '4',
      CxlQty: 10,
      ExecRestatementReason,
    });
  }
  expect(await book()).toEqual(['', '5@100']);
});

test("each of T7's order types becomes the venue's", async () => {
  const { client, member, instrument, other } = await newTrader(venue);
  const types = {
    iceberg: { OrderQty: 1000, DisplayQty: 100 },
    stop: { OrdType: 3, Price: undefined, StopPx: 101 },
    'stop-limit': { OrdType: 4, StopPx: 102 },
    'trailing-stop': { OrdType: 3, Price: undefined, StopPx: 105, PegOffsetValueAbs: 5 },
    oco: { StopPx: 106 },
    limit: {
      TradingSessionSubID: 4,
      TimeInForce: 6,
      ExpireDate: Number(
        new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 10).replaceAll('-', ''),
      ),
    },
  };
  for (const [index, fields] of Object.values(types).entries())
    await client.must('NewOrderRequest', { ...BID, ClOrdID: index, ...fields });
  const { orders } = await venue.must({ op: 'open-orders', member: member.id, instrument });
  expect(orders.map(({ type }) => type).sort()).toEqual(Object.keys(types).sort());
  await other('sell', 50, '101');
  await other('buy', 1, '101');
  expect(await client.take(({ ClOrdID }) => ClOrdID === 1)).toMatchObject({
    ExecRestatementReason: 172,
    Triggered: 1,
    CumQty: 10,
    OrdStatus: '2',
  });
});

test('self-match prevention is told on both orders', async () => {
  const { client, book } = await newTrader(venue);
  await client.must('NewOrderShortRequest', { ...BID, ClOrdID: 1, MatchInstCrossID: 5 });
  const response = await client.ask('NewOrderShortRequest', {
    ...BID,
    ClOrdID: 2,
    MatchInstCrossID: 5,
    Side: 2,
    OrderQty: 4,
  });
  expect(response).toMatchObject({ CrossedIndicator: 1, CxlQty: 4, LeavesQty: 0 });
  expect(await client.take(({ ClOrdID }) => ClOrdID === 1)).toMatchObject({
    CrossedIndicator: 1,
    LeavesQty: 6,
  });
  expect(await book()).toEqual(['6@99', '']);
});

test("a mass cancel lists the session's orders that it has ended, and others' cancels are told", async () => {
  const { client, member, instrument, book } = await newTrader(venue);
  expect((await client.ask('DeleteAllOrderRequest')).name).toBe('DeleteAllOrderNRResponse');
  await venue.must({
    op: 'order',
    member: member.id,
    instrument,
    id: 'sdk',
    side: 'buy',
    quantity: 1,
    price: '90',
  });
  for (const [ClOrdID, Side] of [1, 1, 2, 2].entries())
    await client.must('NewOrderShortRequest', { ...BID, ClOrdID, Side, Price: 98 + Side });
  const { AffectedOrdGrp } = await client.ask('DeleteAllOrderRequest', { Side: 1 });
  expect(AffectedOrdGrp.map(({ AffectedOrigClOrdID }) => AffectedOrigClOrdID)).toEqual([0, 1]);
  expect(await book()).toEqual(['1@90', '10@100 10@100']);
  await venue.must({ op: 'cancel', member: member.id, instrument, id: `E${member.sessionId}-2` });
  expect(await client.take('DeleteOrderBroadcast')).toMatchObject({ OrigClOrdID: 2, CxlQty: 10 });
  await venue.must({ op: 'stop', member: member.id });
  expect(await client.take('DeleteAllOrderBroadcast')).toMatchObject({
    MassActionReason: 1,
    AffectedOrdGrp: [{ AffectedOrigClOrdID: 3 }],
  });
});

test("trades and the drop copy cover the member's orders of any protocol, and can be sent again", async () => {
  const { client, member, instrument, other } = await newTrader(venue);
  const { ApplSubID } = await client.must('SubscribeRequest', { RefApplID: 1 });
  await client.must('SubscribeRequest', { RefApplID: 5 });
  await client.must('SubscribeRequest', { RefApplID: 3 });
  expect((await client.take('ServiceAvailabilityBroadcast')).MatchingEngineStatus).toBe(1);
  await venue.must({
    op: 'order',
    member: member.id,
    instrument,
    id: 'sdk',
    side: 'buy',
    quantity: 10,
    price: '99',
  });
  const copy = await client.take('OrderExecReportBroadcast');
  expect(copy).toMatchObject({ ApplID: 5, Price: 99, OrderQty: 10, ExecType: '0' });
  await other('sell', 4, '99');
  await other('sell', 6, '99');
  const trades = [await client.take('TradeBroadcast'), await client.take('TradeBroadcast')];
  expect(trades).toMatchObject([
    { ApplSubID, ApplSeqNum: 1, LastQty: 4, LastPx: 99, Side: 1, OrderID: copy.OrderID },
    { ApplSeqNum: 2, LastQty: 6 },
  ]);
  const { PartitionID } = copy;
  await client.must('UnsubscribeRequest', { RefApplSubID: ApplSubID });
  client.inbox.length = 0;

  expect(
    (await client.must('RetransmitRequest', { RefApplID: 1, PartitionID, ApplBegSeqNum: 2 }))
      .ApplTotalMessageCount,
  ).toBe(1);
  expect(await client.take('TradeBroadcast')).toMatchObject({
    ApplResendFlag: 1,
    ApplSeqNum: 2,
    TradeID: trades[1].TradeID,
  });
  expect(
    (
      await client.must('RetransmitMEMessageRequest', {
        RefApplID: 5,
        PartitionID,
        ApplBegMsgID: copy.ApplMsgID,
      })
    ).ApplTotalMessageCount,
  ).toBe(2);
  expect(await client.take('OrderExecReportBroadcast')).toMatchObject({
    ApplResendFlag: 1,
    CumQty: 4,
  });
});

test('a trailing stop that moves is told to its session', async () => {
  const { client, other } = await newTrader(venue);
  const stop = { OrdType: 3, Side: 2, OrderQty: 10, StopPx: 95, PegOffsetValueAbs: 2, ClOrdID: 7 };
  const { OrderID } = await client.must('NewOrderRequest', stop);
  await other('sell', 1, '100.9');
  await other('buy', 1, '100.9');
  expect(await client.take(({ ClOrdID }) => ClOrdID === 7)).toMatchObject({
    name: 'TrailingStopUpdateNotification',
    OrderID,
    StopPx: 98.9,
    OrderQty: 10,
    ExecRestatementReason: 213,
    ExecType: 'D',
  });
});
