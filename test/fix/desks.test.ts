import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { loggedOnFirm } from './firms.js';
import { fixTime } from './initiator.js';

const OFF_BOOK = { SendOffBook: 'Y' };
let venue: Venue;

beforeAll(async () => void (venue = await sharedVenue()));
afterAll(cleanUp);

/** The next message with these fields. Those before it are passed over. */
async function nextWith(fix, fields) {
  for (;;) {
    const message = await fix.next();
    if (Object.entries(fields).every(([name, value]) => message[name] === value)) return message;
    expect(['3', 'j']).not.toContain(message.MsgType);
  }
}

test("trade capture gives the day's trades, and then each new one and each reversal", async () => {
  const { fix, order, other, instrument } = await loggedOnFirm(venue);
  const request = { TradeRequestID: 'r', TradeRequestType: 0 };
  expect(await fix.ask('AD', request)).toMatchObject({
    MsgType: 'AQ',
    TradeRequestStatus: '1',
    TotNumTradeReports: '0',
  });
  expect(await fix.ask('AD', { ...request, Symbol: 'NONE' })).toMatchObject({
    TradeRequestStatus: '2',
    TradeRequestResult: '1',
  });
  await fix.ask('D', order('a'));
  await other('sell', 10, '99');
  await other('sell', 20, '99');
  await fix.take(2);
  fix.send('AD', { ...request, SubscriptionRequestType: 1 });
  expect(await fix.take(3)).toMatchObject([
    { MsgType: 'AQ', TradeRequestStatus: '0' },
    {
      MsgType: 'AE',
      TradeRequestID: 'r',
      Symbol: instrument,
      LastQty: '10',
      LastPx: '99',
      NoSides: [{ Side: '1', ClOrdID: 'a' }],
    },
    { LastQty: '20', LastRptRequested: 'Y' },
  ]);
  await other('sell', 30, '99');
  const { TrdMatchID, TradeReportID, ...update } = await nextWith(fix, { MsgType: 'AE' });
  expect(update).toMatchObject({ LastQty: '30', UnsolicitedIndicator: 'Y' });
  await venue.must({ op: 'trade-reverse', tradeId: TrdMatchID, force: true });
  expect(await nextWith(fix, { MsgType: 'AE' })).toMatchObject({
    ExecType: 'H',
    TradeReportRefID: TradeReportID,
  });
  await fix.ask('AD', { ...request, SubscriptionRequestType: 2 });
  await other('sell', 5, '99');
  expect([await fix.next(), ...(await fix.drain())].map(({ MsgType }) => MsgType)).toEqual(['8']);
});

test('a TES trade is entered, changed and approved, but only by sessions that have asked for it', async () => {
  const [buyer, seller, plain] = [
    await loggedOnFirm(venue, {}, OFF_BOOK),
    await loggedOnFirm(venue, {}, OFF_BOOK),
    await loggedOnFirm(venue),
  ];
  const NoSides = [buyer, seller].map(({ name }, side) => ({
    Side: side + 1,
    OrderID: 'NONE',
    NoPartyIDs: [
      { PartyID: name, PartyRole: 1 },
      { PartyID: 70 + side, PartyRole: 3 },
    ],
  }));
  const report = (TradeReportID, fields) => ({
    TradeReportID,
    PreviouslyReported: 'N',
    Symbol: buyer.instrument,
    LastQty: 50,
    LastPx: 100,
    TradeDate: fixTime().slice(0, 8),
    TransactTime: fixTime(),
    ...fields,
    NoSides,
  });
  expect(await plain.fix.ask('AE', report('t'))).toMatchObject({
    MsgType: 'AR',
    TrdRptStatus: '1',
    Text: expect.stringContaining('SendOffBook'),
  });
  expect(await buyer.fix.ask('AE', report('t', { TrdType: 54 }))).toMatchObject({
    MsgType: 'AR',
    TradeReportID: 't',
    TrdRptStatus: '0',
    Text: expect.stringMatching(/^not kept: the short codes/),
  });
  const first = await nextWith(seller.fix, { OffBookStatus: 'entered' });
  buyer.fix.send(
    'AE',
    report('c', { TradeReportTransType: 2, TradeReportRefID: first.TradeReportID, LastPx: 101 }),
  );
  const changed = await nextWith(seller.fix, { OffBookStatus: 'changed', LastPx: '101' });
  const approve = ({ fix }, { TradeReportID }) =>
    fix.send('AE', report('a', { TradeReportType: 2, TradeReportRefID: TradeReportID }));
  approve(seller, first);
  expect((await nextWith(seller.fix, { MsgType: 'AR' })).Text).toMatch(/^stale-revision/);
  for (const party of [buyer, seller]) approve(party, changed);
  for (const [side, { fix }] of [buyer, seller].entries()) {
    const trade = await nextWith(fix, { TrdMatchID: `${buyer.instrument}-O1` });
    const { trades } = await venue.must({ op: 'trades', member: [buyer, seller][side].name });
    expect(trades[0][['buy', 'sell'][side]].client).toBe(70 + side);
    expect(trade).toMatchObject({
      LastPx: '101',
      LastQty: '50',
      NoSides: [{ Side: `${side + 1}` }],
    });
  }
});

test('an EnLight request is quoted and hit, and another is declined and cancelled', async () => {
  const [{ fix, instrument }, respondent] = [
    await loggedOnFirm(venue, {}, OFF_BOOK),
    await loggedOnFirm(venue, {}, OFF_BOOK),
  ];
  const NoRelatedSym = [
    {
      Symbol: instrument,
      Side: 1,
      OrderQty: 500,
      NoPartyIDs: [{ PartyID: respondent.name, PartyRole: 17 }],
    },
  ];
  const open = async (QuoteReqID) => {
    fix.send('R', { QuoteReqID, NoRelatedSym, QuoteAudience: 'enlight' });
    await nextWith(fix, { QuoteReqID, OffBookStatus: 'open' });
    return (await nextWith(respondent.fix, { MsgType: 'R' })).RfqRef;
  };
  let RfqRef = await open('r1');
  const answer = await respondent.fix.ask('S', {
    QuoteID: 'q',
    Symbol: instrument,
    OfferPx: 100.5,
    OfferSize: 500,
    RfqRef,
  });
  expect(answer).toMatchObject({ MsgType: 'AI', QuoteID: 'q', QuoteStatus: '0' });
  const { QuoteID } = await nextWith(fix, { MsgType: 'S', OfferPx: '100.5' });
  fix.send('AJ', { QuoteRespID: 'h', QuoteID, QuoteRespType: 1, RfqRef });
  for (const party of [fix, respondent.fix])
    expect(await nextWith(party, { MsgType: 'AE' })).toMatchObject({
      LastPx: '100.5',
      LastQty: '500',
    });

  RfqRef = await open('r2');
  respondent.fix.send('AG', {
    QuoteReqID: RfqRef,
    QuoteRequestRejectReason: 99,
    NoRelatedSym: [{ Symbol: instrument }],
  });
  expect((await nextWith(fix, { OffBookStatus: 'declined' })).Text).toBe(respondent.name);
  fix.send('AJ', { QuoteRespID: 'x', QuoteRespType: 6, RfqRef });
  expect((await nextWith(fix, { OffBookStatus: 'cancelled' })).RfqRef).toBe(RfqRef);
});
