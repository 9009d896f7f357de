import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cleanUp, type Venue, waitFor } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { brief, fixAddress, loggedOnFirm, newFirm } from './firms.js';
import { Initiator } from './initiator.js';

let venue: Venue;
let address: string;

beforeAll(async () => {
  venue = await sharedVenue();
  address = await fixAddress(venue);
  await venue.feeds(1);
});
afterAll(cleanUp);

const briefs = async (fix) => (await fix.drain()).map(brief);
const cancelOf = (OrigClOrdID, ClOrdID, fields = {}) => ({
  OrigClOrdID,
  ClOrdID,
  Side: 1,
  ...fields,
});

async function dropCopy({ name, token }) {
  const copy = new Initiator(name, token, { TargetCompID: 'PARKETT-COPY' });
  expect(await copy.logOn(address)).toMatchObject({ MsgType: 'A', SenderCompID: 'PARKETT-COPY' });
  return copy;
}

describe('orders', () => {
  test('CumQty, LeavesQty, AvgPx and OrdStatus follow an order through its chain', async () => {
    const { fix, order, other, instrument } = await loggedOnFirm(venue);
    await other('sell', 10, '100.01');
    await other('sell', 20, '100.02');
    fix.send('D', order('a', { Price: '100.02', Account: 'fund 7' }));
    fix.send('G', order('b', { OrigClOrdID: 'a', OrderQty: 60, Price: '100' }));
    const first = await fix.drain();
    await other('sell', 5, '100');
    fix.send('H', { ClOrdID: 'b', Side: 1 });
    fix.send('F', cancelOf('b', 'c'));
    const reports = [...first, ...(await fix.drain())];
    expect(reports.map(brief)).toEqual([
      '0/0 a 0+100 of 100 @0',
      'F/1 a 10+90 of 100 @100.01',
      'F/1 a 30+70 of 100 @100.0166666667',
      '5/1 a>b 30+30 of 60 @100.0166666667',
      'F/1 b 35+25 of 60 @100.0142857143',
      'I/1 b 35+25 of 60 @100.0142857143',
      '4/4 b>c 35+0 of 60 @100.0142857143',
    ]);
    expect(reports[1]).toMatchObject({ LastQty: '10', LastPx: '100.01', LastLiquidityInd: '2' });
    expect(reports[4]).toMatchObject({
      SecondaryExecID: `${instrument}-T3`,
      LastLiquidityInd: '1',
    });
    for (const report of reports) {
      expect(report).toMatchObject({ OrderID: `${instrument}-3`, Account: 'fund 7', Side: '1' });
    }
    expect(new Set(reports.map(({ ExecID }) => ExecID)).size).toBe(reports.length);
  });

  test('AvgPx is exact where price times quantity is far beyond a float', async () => {
    const large = { tick: '0.00001', referencePrice: '999999999' };
    const { fix, order, other } = await loggedOnFirm(venue, large);
    await other('sell', 500_000_000_000, '999999999.00001');
    await other('sell', 500_000_000_000, '999999999.00002');
    fix.send('D', order('a', { OrderQty: 1e12, Price: '999999999.00002' }));
    expect((await fix.drain()).at(-1)).toMatchObject({ OrdStatus: '2', AvgPx: '999999999.000015' });
  });

  test('a chain may run ahead of its answers, and a refused link leaves the last good name', async () => {
    const { fix, order, book } = await loggedOnFirm(venue);
    fix.socket.cork();
    fix.send('D', order('a'));
    fix.send('G', order('b', { OrigClOrdID: 'a', Price: 98 }));
    fix.send('G', order('c', { OrigClOrdID: 'b', Price: '98.001' }));
    fix.send('G', order('d', { OrigClOrdID: 'c', Price: 97 }));
    fix.socket.uncork();
    const reports = await fix.drain();
    expect(reports.map(brief)).toEqual([
      '0/0 a 0+100 of 100 @0',
      '5/0 a>b 0+100 of 100 @0',
      expect.stringMatching(/^9 off-tick: /),
      '5/0 b>d 0+100 of 100 @0',
    ]);
    expect(reports[2]).toMatchObject({ ClOrdID: 'c', OrigClOrdID: 'b', OrdStatus: '0' });
    expect((await book()).bids).toMatchObject([{ id: 'a', price: '97' }]);
  });

  test('a cancel or replacement that does not fit its order is refused, with the cause', async () => {
    const { fix, order, other, book } = await loggedOnFirm(venue);
    fix.send('D', order('a'));
    fix.send('G', order('b', { OrigClOrdID: 'a' }));
    fix.send('D', order('filled', { Price: 100 }));
    await fix.drain();
    await other('sell', 100, '100');
    await fix.drain();
    const cases = [
      ['F', cancelOf('nothing', 'x'), '8', '1', 'no order of this session'],
      ['F', cancelOf('a', 'x'), '0', '1', 'ClOrdID is now b'],
      ['F', cancelOf('filled', 'x'), '2', '0', 'no longer open'],
      ['F', cancelOf('b', 'x', { Side: 2 }), '0', '99', 'with Side 1'],
      ['G', order('b', { OrigClOrdID: 'b' }), '0', '6', 'belongs to a live order'],
      ['G', order('x', { OrigClOrdID: 'b', TimeInForce: 3 }), '0', '99', 'change the condition'],
      ['G', order('x', { OrigClOrdID: 'b', OrdType: 1 }), '0', '99', 'change the type'],
    ];
    for (const [type, body, OrdStatus, CxlRejReason, text] of cases) {
      const expected = { MsgType: '9', OrdStatus, CxlRejReason, Text: expect.stringMatching(text) };
      expect(await fix.ask(type, body)).toMatchObject(expected);
    }
    expect((await book()).bids).toMatchObject([{ id: 'a', quantity: 100 }]);
  });

  test('an order that breaks a rule, or asks for what is not offered, is rejected', async () => {
    const { fix, order, book } = await loggedOnFirm(venue, { lot: 10 });
    await fix.ask('D', order('live'));
    const cases = [
      [{ ClOrdID: 'live' }, '6', 'duplicate-id'],
      [{ Symbol: 'NOSUCH' }, '1', 'unknown-instrument'],
      [{ OrderQty: 15 }, '13', 'off-lot'],
      [{ OrderQty: '10.00000000000000000001' }, '13', 'invalid-quantity'],
      [{ OrderQty: undefined }, '99', 'OrderQty'],
      [{ Price: undefined }, '99', 'price is tag 44'],
      [{ Currency: 'USD' }, '99', 'trades in EUR'],
      [{ Side: 5 }, '11', 'Side .54. 5 is not offered'],
      [{ OrdType: 'P' }, '11', 'OrdType .40. P is not offered'],
      [{ ExecInst: '1 G' }, '11', 'ExecInst .18. 1 G is not offered'],
      [{ tag110: 50 }, '11', 'MinQty'],
      [{ ExecInst: '6', TimeInForce: 3 }, '99', 'contradicts'],
      [{ TimeInForce: 4 }, '99', 'fok-not-filled'],
    ];
    for (const [fields, OrdRejReason, text] of cases) {
      expect(await fix.ask('D', order('a', fields))).toMatchObject({
        ExecType: '8',
        OrdStatus: '8',
        OrdRejReason,
        Text: expect.stringMatching(text),
      });
    }
    expect((await book()).bids).toHaveLength(1);
  });

  test('an instrument is named by id or mnemonic, and reports repeat the name and the ids', async () => {
    const { fix, order, instrument } = await loggedOnFirm(venue, (name) => ({
      mnemonic: `${name}M`,
    }));
    const names = {
      Symbol: instrument.replace('X', 'M'),
      SecurityID: instrument,
      SecurityIDSource: '4',
    };
    const ClOrdID = '__proto__ ü=1|*';
    expect(await fix.ask('D', order(ClOrdID, names))).toMatchObject({
      ExecType: '0',
      ClOrdID,
      ...names,
    });
    const byId = order('b', { Symbol: undefined, SecurityID: instrument });
    expect(await fix.ask('D', byId)).toMatchObject({ ExecType: '0', Symbol: instrument });
  });

  test('each order type reaches the book, and comes back in the tags that it was sent in', async () => {
    const { fix, order, other, instrument } = await loggedOnFirm(venue, { hiddenOrders: true });
    const client = await venue.connect({ token: fix.token });
    const accepted = [];
    client.on('report', (report) => report.event === 'accepted' && accepted.push(report));
    await other('sell', 10, '100.5');
    const none = { Price: undefined };
    const standard = [
      [{ OrdType: '3', StopPx: '101', ...none }, { type: 'stop' }],
      [
        { OrdType: '4', StopPx: '101', TimeInForce: '1' },
        { type: 'stop-limit', validity: 'gtc' },
      ],
      [
        {
          OrdType: 'P',
          ExecInst: 'a',
          StopPx: '102',
          PegOffsetValue: '150',
          PegOffsetType: '1',
          ...none,
        },
        { type: 'trailing-stop', trail: '1.5%' },
      ],
      [{ MaxFloor: '10' }, { type: 'iceberg', peak: 10 }],
      [{ MaxFloor: '0' }, { type: 'hidden' }],
      [{ ExecInst: '6 Q' }, { condition: 'boc', persistent: false }],
      [
        { TimeInForce: '7', OrderCapacity: 'R' },
        { restriction: 'closing-auction', account: 'R' },
      ],
      [{ OrdType: 'K', OrderQty: '5', ...none }, { type: 'market-to-limit' }],
    ];
    const extended = [
      [
        { OneCancelsOther: 'Y', StopPx: '101', TriggerNewPrice: '102' },
        { type: 'oco', stopLimitPrice: '102' },
      ],
      [
        { MaxFloor: '10', MidpointLimit: '99.5', TimeInForce: '5' },
        { type: 'volume-discovery', condition: 'gtx' },
      ],
      [
        { TriggerPrice: '150', TriggerSymbol: instrument, TriggerPriceDirection: 'U' },
        { type: 'on-event', eventDirection: 'up' },
      ],
    ];
    for (const [index, row] of [...standard, ...extended].entries()) {
      const [tags, terms] = row;
      fix.extended = extended.includes(row);
      fix.send('D', order(`t${index}`, tags));
      const [report] = await fix.drain();
      expect([report.Text, report]).toMatchObject([undefined, JSON.parse(JSON.stringify(tags))]);
      expect(await waitFor('the report', () => accepted[index])).toMatchObject(terms);
    }
  });

  test('what the venue does to an order by itself is reported too', async () => {
    const { fix, order, other, instrument } = await loggedOnFirm(
      venue,
      {},
      { SendExtensions: 'Y' },
    );
    fix.extended = true;
    fix.send('D', order('stop', { OrdType: 4, StopPx: 100, Price: 98 }));
    await other('sell', 40, '100');
    fix.send('D', order('ioc', { Price: 100, TimeInForce: 3 }));
    fix.send('G', order('moved', { OrigClOrdID: 'stop', OrdType: 4, StopPx: 100, Price: 97 }));
    fix.send('D', order('own', { SelfMatchPreventionID: 1 }));
    fix.send('D', order('meets', { SelfMatchPreventionID: 1, Side: 2, OrderQty: 30 }));
    const reports = await briefs(fix);
    await venue.must({ op: 'phase', instrument, phase: 'closed' });
    expect([...reports, ...(await briefs(fix))]).toEqual([
      '0/0 stop 0+100 of 100 @0',
      '0/0 ioc 0+100 of 100 @0',
      'F/1 ioc 40+60 of 100 @100',
      '4/4 ioc 40+0 of 100 @100',
      'D/0 stop 0+100 of 100 @0',
      '5/0 stop>moved 0+100 of 100 @0',
      '0/0 own 0+100 of 100 @0',
      '0/0 meets 0+30 of 30 @0',
      'D/0 own 0+70 of 70 @0',
      '4/4 meets 0+0 of 30 @0',
      'C/C moved 0+0 of 100 @0',
      'C/C own 0+0 of 70 @0',
    ]);
  });

  test('a mass cancel meets the orders before it and none after it, and mass status lists the rest', async () => {
    const { fix, order, instrument } = await loggedOnFirm(venue);
    fix.socket.cork();
    fix.send('D', order('a'));
    fix.send('D', order('b', { Side: 2, Price: 101 }));
    fix.send('q', { ClOrdID: 'm1', MassCancelRequestType: 1, Symbol: instrument, Side: 2 });
    fix.send('q', { ClOrdID: 'm2', MassCancelRequestType: 7 });
    fix.send('D', order('c'));
    fix.send('q', { ClOrdID: 'm3', MassCancelRequestType: 3 });
    fix.send('AF', { MassStatusReqID: 's', MassStatusReqType: 7 });
    fix.socket.uncork();
    const reports = await fix.drain();
    expect(reports.filter(({ MsgType }) => MsgType === 'r')).toMatchObject([
      { ClOrdID: 'm1', MassCancelResponse: '1', TotalAffectedOrders: '1' },
      { ClOrdID: 'm2', MassCancelResponse: '7', TotalAffectedOrders: '1' },
      { ClOrdID: 'm3', MassCancelResponse: '0' },
    ]);
    const withType = (type) => reports.filter(({ ExecType }) => ExecType === type);
    expect(withType('4').map(({ ClOrdID }) => ClOrdID)).toEqual(['b', 'a']);
    expect(withType('I')).toMatchObject([
      { ClOrdID: 'c', TotNumReports: '1', LastRptRequested: 'Y' },
    ]);
  });

  test('a reversed trade is cancelled by its ExecID, and leaves CumQty and AvgPx', async () => {
    const { fix, order, other, book } = await loggedOnFirm(venue);
    await other('sell', 10, '100');
    await other('sell', 30, '101');
    fix.send('D', order('a', { Price: 101 }));
    const { ExecID, SecondaryExecID } = (await fix.drain()).at(-1);
    await venue.must({ op: 'trade-reverse', tradeId: SecondaryExecID, force: true });
    const reversal = await fix.next();
    expect(brief(reversal)).toBe('H/1 a 10+60 of 70 @100');
    expect(reversal).toMatchObject({ ExecRefID: ExecID, LastQty: '30', LastPx: '101' });
    fix.send('G', order('b', { OrigClOrdID: 'a', OrderQty: 50 }));
    expect(await briefs(fix)).toEqual(['5/1 a>b 10+40 of 50 @100']);
    expect((await book()).bids).toMatchObject([{ quantity: 40 }]);
  });
});

describe('quotes', () => {
  const quote = (Symbol, QuoteID, fields = {}) => {
    return { QuoteID, Symbol, BidPx: 99, BidSize: 10, OfferPx: 101, OfferSize: 20, ...fields };
  };

  test('a quote is confirmed, replaced, filled and cancelled', async () => {
    const { fix, other, instrument, book } = await loggedOnFirm(venue);
    fix.send('S', quote(instrument, 'q1'));
    fix.send('S', quote(instrument, 'q2', { OfferPx: 102 }));
    fix.send('S', quote(instrument, 'q3', { BidPx: 103 }));
    expect(await fix.drain()).toMatchObject([
      { MsgType: 'AI', QuoteID: 'q1', QuoteStatus: '0' },
      { QuoteID: 'q2', QuoteStatus: '0' },
      { QuoteID: 'q3', QuoteStatus: '5', Text: expect.stringMatching('crossed-quote') },
    ]);
    await other('buy', 5, '102');
    expect(await briefs(fix)).toEqual(['F/1 q2 5+15 of 20 @102']);
    fix.send('Z', { QuoteID: 'z1', QuoteCancelType: 1, NoQuoteEntries: [{ Symbol: instrument }] });
    fix.send('Z', { QuoteID: 'z2', QuoteCancelType: 4 });
    expect(await fix.drain()).toMatchObject([{ QuoteStatus: '1' }, { QuoteStatus: '9' }]);
    expect(await book()).toMatchObject({ bids: [], asks: [] });
  });

  test('a request for a quote reaches those who quote, and a cross request the market', async () => {
    const maker = await loggedOnFirm(venue);
    const { fix } = await loggedOnFirm(venue);
    const Symbol = maker.instrument;
    await maker.fix.ask('S', quote(Symbol, 'q'));
    fix.send('R', { QuoteReqID: 'r', NoRelatedSym: [{ Symbol, Side: 1, OrderQty: 500 }] });
    fix.send('R', { QuoteReqID: 's', NoRelatedSym: [{ Symbol: 'NOSUCH' }] });
    fix.send('U3', { ClOrdID: 'c', Symbol, OrderQty: 500 });
    expect(await fix.drain()).toMatchObject([
      { MsgType: 'AG', QuoteReqID: 's' },
      { MsgType: 'U0', ClOrdID: 'c', RefMsgType: 'U3' },
    ]);
    expect(await maker.fix.drain()).toMatchObject([
      { MsgType: 'R', NoRelatedSym: [{ Symbol, Side: '1', OrderQty: '500' }] },
    ]);
  });

  test('an issuer is asked for a matching quote, and trades with it', async () => {
    const issuer = (provider) => ({ model: 'issuer', provider });
    const { fix, other, instrument } = await loggedOnFirm(venue, issuer);
    expect(await fix.ask('S', quote(instrument, 'q1'))).toMatchObject({ QuoteStatus: '0' });
    await other('buy', 50, '101');
    expect(await fix.next()).toMatchObject({ MsgType: 'R', NoRelatedSym: [{ Side: '1' }] });
    fix.send('S', quote(instrument, 'q2', { OfferSize: 50, QuoteKind: 'M' }));
    fix.extended = true;
    expect(await briefs(fix)).toEqual(['AI', 'F/2 q2 50+0 of 50 @101']);
  });

  test('a freeze holds requests as pending, and their answers come also after a new logon', async () => {
    const specialist = await loggedOnFirm(venue, (provider) => ({ model: 'specialist', provider }));
    const { instrument: Symbol, order } = specialist;
    const { fix } = await loggedOnFirm(venue);
    const act = (ProviderAction) =>
      specialist.fix.ask('U1', { ClOrdID: 'f', Symbol, ProviderAction });
    await fix.ask('D', order('a'));
    expect(await act('F')).toMatchObject({ MsgType: 'U0' });
    fix.send('G', order('b', { OrigClOrdID: 'a', OrderQty: 70 }));
    fix.send('D', order('c'));
    expect(await briefs(fix)).toEqual(['E/E a>b 0+100 of 100 @0', 'A/A c 0+100 of 100 @0']);
    await fix.drop();
    await fix.logOn(address);
    fix.send('F', cancelOf('c', 'd'));
    expect(await fix.drain()).toMatchObject([{ ExecType: '6', ClOrdID: 'd', OrigClOrdID: 'c' }]);
    await act('U');
    expect(await briefs(fix)).toEqual([
      '5/0 a>b 0+70 of 70 @0',
      '0/0 c 0+100 of 100 @0',
      '4/4 c>d 0+0 of 100 @0',
    ]);
    expect(await fix.ask('U1', { ClOrdID: 'f', Symbol, ProviderAction: 'F' })).toMatchObject({
      MsgType: 'j',
      Text: expect.stringMatching('not-permitted'),
    });

    specialist.fix.send('D', order('theirs', { OnBehalfOfMember: fix.member }));
    specialist.fix.send('F', cancelOf('theirs', 'x', { Symbol, OnBehalfOfMember: fix.member }));
    expect(await specialist.fix.drain()).toMatchObject([{ ExecType: '0' }, { ExecType: '4' }]);
  });

  test("a BEST executor's quote gets the fills of its customers' orders", async () => {
    const executor = await loggedOnFirm(venue);
    const { fix, name } = await loggedOnFirm(venue);
    await venue.must({ op: 'member', id: name, bestExecutor: executor.name });
    await executor.other('sell', 500, '100');
    await executor.other('buy', 500, '99');
    const offer = { OfferOffset: '-0.001', OfferSize: 200, OfferReserve: 1000 };
    const answer = await executor.fix.ask('U2', {
      QuoteID: 'q',
      Symbol: executor.instrument,
      ...offer,
    });
    expect(answer).toMatchObject({ MsgType: 'U0', ClOrdID: 'q' });
    fix.extended = true;
    fix.send('D', executor.order('a', { Price: 100, BestOrder: 'Y', OrderCapacity: 'A' }));
    expect((await fix.drain()).at(-1)).toMatchObject({ LastPx: '99.999', TradeKind: 'best' });
    expect(await briefs(executor.fix)).toEqual(['F/2 q 100+0 of 100 @99.999']);
  });
});

describe('short codes and notes', () => {
  const NoPartyIDs = [
    { PartyID: 30, PartyIDSource: 'D', PartyRole: 3 },
    { PartyID: 1220, PartyIDSource: 'D', PartyRole: 122 },
    { PartyID: 120, PartyIDSource: 'D', PartyRole: 12 },
  ];
  const CODES = ['3=30', '122=1220', '12=120'];
  const partiesOf = (report) => report.NoPartyIDs?.map((one) => `${one.PartyRole}=${one.PartyID}`);

  test('reach the venue, and come back in each report of the order', async () => {
    const { fix, order, other, name } = await loggedOnFirm(venue);
    fix.send('D', order('a', { NoPartyIDs, Text: 'for Ann' }));
    const others = [{ PartyID: 9, PartyIDSource: 'D', PartyRole: 3 }];
    fix.send('G', order('b', { OrigClOrdID: 'a', OrderQty: 50, NoPartyIDs: others, Text: 'less' }));
    const first = await fix.drain();
    expect(
      (await venue.must({ op: 'open-orders', member: name, instrument: `${name}X` })).orders,
    ).toMatchObject([{ client: 30, decisionMaker: 1220, executor: 120, text: 'for Ann' }]);
    await other('sell', 20, '99');
    fix.send('F', cancelOf('b', 'c'));
    const reports = [...first, ...(await fix.drain())];
    expect(reports.map((report) => [report.ExecType, partiesOf(report), report.Text])).toEqual([
      ['0', CODES, 'for Ann'],
      ['5', CODES, 'not kept: the party with role 3, tag 58'],
      ['F', CODES, 'for Ann'],
      ['4', CODES, undefined],
    ]);
  });

  test('of a quote come back in its fills', async () => {
    const { fix, other, instrument } = await loggedOnFirm(venue);
    const quote = { QuoteID: 'q', Symbol: instrument, BidPx: 99, BidSize: 10 };
    expect(await fix.ask('S', { ...quote, NoPartyIDs, Text: 'mm' })).toMatchObject({
      QuoteStatus: '0',
    });
    await other('sell', 5, '99');
    const [fill] = await fix.drain();
    expect([fill.ExecType, partiesOf(fill), fill.Text]).toEqual(['F', CODES, 'mm']);
  });

  test('that do not fit leave the order as good as any, and its answer names them', async () => {
    const { fix, order, other } = await loggedOnFirm(venue);
    const named = [{ PartyID: 'ann', PartyIDSource: 'D', PartyRole: 12 }];
    const report = await fix.ask('D', order('a', { NoPartyIDs: named, Text: 'x'.repeat(100) }));
    expect([report.ExecType, partiesOf(report), report.Text]).toEqual([
      '0',
      undefined,
      'not kept: the party with role 12, part of tag 58',
    ]);
    await other('sell', 1, '99');
    expect(await fix.drain()).toMatchObject([{ Text: 'x'.repeat(64) }]);
    expect(await fix.ask('D', order('b', { SettlDate: '20300101' }))).toMatchObject({
      Text: 'not kept: tag 64',
    });
  });

  test.each([false, true])('are in a drop copy, with extensions %s', async (extended) => {
    const { name, token, other } = await newFirm(venue);
    const copy = new Initiator(name, token, { TargetCompID: 'PARKETT-COPY' });
    copy.extended = extended;
    await copy.logOn(address, extended ? { SendExtensions: 'Y' } : {});
    await copy.drain();
    const labels = { client: 30, decisionMaker: 1220, executor: 120, text: 'by SDK' };
    await other('buy', 10, '99', { member: name, ...labels });
    await other('sell', 10, '99');
    const parties = [`1=${name}`, `12=${name}`, ...(extended ? CODES : ['3=30', '12=120'])];
    expect((await copy.drain()).map((one) => [one.ExecType, partiesOf(one), one.Text])).toEqual([
      ['0', parties, 'by SDK'],
      ['F', parties, 'by SDK'],
    ]);
  });
});

describe('drop copy', () => {
  test("it has the member's orders from every connection, with the same ExecIDs", async () => {
    const firm = await loggedOnFirm(venue);
    const { fix, order, other, instrument, name } = firm;
    const copy = await dropCopy(firm);
    await copy.drain();
    fix.send('D', order('a'));
    fix.send('G', order('b', { OrigClOrdID: 'a', OrderQty: 50 }));
    const first = await fix.drain();
    await other('sell', 20, '99');
    const client = await venue.connect({ token: firm.token });
    await client.order({ instrument, id: 'sdk', side: 'sell', quantity: 1, price: '105' });
    const own = [...first, ...(await fix.drain())];
    const copied = await copy.drain();
    expect(copied.map(brief)).toEqual([...own.map(brief), '0/0 sdk 0+1 of 1 @0']);
    expect(copied.slice(0, 3)).toMatchObject(own.map(({ ExecID }) => ({ ExecID })));
    expect(copied[0].NoPartyIDs).toMatchObject([
      { PartyID: name, PartyRole: '1' },
      { PartyRole: '12' },
    ]);
    expect(await copy.ask('D', order('c'))).toMatchObject({
      MsgType: 'j',
      BusinessRejectReason: '6',
    });
  });

  test('its first logon restates the open orders, with what they have executed', async () => {
    const firm = await newFirm(venue);
    await firm.other('sell', 10, '100');
    await firm.other('sell', 30, '101');
    await firm.other('buy', 100, '101', { member: firm.name, id: 'early' });
    expect(await briefs(await dropCopy(firm))).toEqual(['D/1 early 40+60 of 100 @100.75']);
  });

  test('it has the trades off the book, with the other party', async () => {
    const firm = await newFirm(venue);
    const copy = await dropCopy(firm);
    await copy.drain();
    const { name: buyer, instrument } = firm;
    const terms = { instrument, type: 'otc', buyer, seller: 'OTHER', quantity: 7, price: '100' };
    const { ref } = await venue.must({ op: 'tes-enter', id: 't', member: buyer, ...terms });
    for (const member of [buyer, 'OTHER'])
      await venue.must({ op: 'tes-approve', instrument, ref, member });
    const report = await copy.next();
    expect(report).toMatchObject({ ExecType: 'F', OrdStatus: '2', CumQty: '7', AvgPx: '100' });
    expect(report.NoPartyIDs.at(-1)).toMatchObject({ PartyID: 'OTHER', PartyRole: '17' });
  });
});

describe('market data', () => {
  const request = (Symbol, types, fields = {}) => ({
    MDReqID: 'm',
    SubscriptionRequestType: 1,
    MarketDepth: 0,
    NoMDEntryTypes: [...types].map((MDEntryType) => ({ MDEntryType })),
    NoRelatedSym: [{ Symbol }],
    ...fields,
  });
  const lines = ({ NoMDEntries }) =>
    NoMDEntries.map(({ MDUpdateAction: action, MDEntryType, MDEntrySize = '', MDEntryPx = '' }) =>
      `${['new', 'change', 'delete'][action] ?? ''} ${MDEntryType} ${MDEntrySize}@${MDEntryPx}`.trim(),
    );
  /** The feed is a little behind the answers to orders. */
  const snapshot = (fix, body, count) =>
    waitFor('the feed', async () => {
      const answer = await fix.ask('V', { ...body, MDReqID: 'once', SubscriptionRequestType: 0 });
      return answer.NoMDEntries?.length === count && lines(answer);
    });
  async function changes(fix, count) {
    const found = [];
    while (found.length < count) found.push(...lines(await fix.next()));
    return found.sort();
  }

  test('a subscription has a snapshot, and then the changes within its depth', async () => {
    const { fix, other, instrument } = await loggedOnFirm(venue);
    await other('buy', 10, '99');
    await other('buy', 20, '98');
    await other('sell', 500, '101', { type: 'iceberg', peak: 50 });
    expect(await snapshot(fix, request(instrument, '01'), 3)).toEqual([
      '0 10@99',
      '0 20@98',
      '1 50@101',
    ]);
    const first = await fix.ask('V', request(instrument, '012', { MarketDepth: 1 }));
    expect([first.MsgType, ...lines(first)]).toEqual(['W', '0 10@99', '1 50@101']);
    await other('sell', 4, '99');
    expect(await changes(fix, 2)).toEqual(['change 0 6@99', 'new 2 4@99']);
    await other('sell', 6, '99');
    expect(await changes(fix, 3)).toEqual(['delete 0 @99', 'new 0 20@98', 'new 2 6@99']);
    expect(await fix.ask('V', request(instrument, '0'))).toMatchObject({ MDReqRejReason: '1' });
    fix.send('V', { MDReqID: 'm', SubscriptionRequestType: 2 });
    await fix.drain();
    await other('sell', 5, '98');
    const figures = await waitFor('the volume', async () => {
      const found = await snapshot(fix, request(instrument, '78B'), 3);
      return found.includes('B 15@') && found;
    });
    expect(figures).toEqual(['7 @99', '8 @98', 'B 15@']);
  });

  test('the book can come order by order, or whole at each change', async () => {
    const { fix, other, instrument } = await loggedOnFirm(venue);
    await snapshot(fix, request(instrument, '0'), 0);
    await fix.ask('V', request(instrument, '0', { AggregatedBook: 'N' }));
    await fix.ask('V', request(instrument, '0', { MDReqID: 'full', MDUpdateType: 0 }));
    await other('buy', 10, '99');
    expect((await fix.take(2)).sort((a, b) => a.MsgType.localeCompare(b.MsgType))).toMatchObject([
      { MsgType: 'W', MDReqID: 'full', NoMDEntries: [{ MDEntrySize: '10', NumberOfOrders: '1' }] },
      { MsgType: 'X', MDReqID: 'm', NoMDEntries: [{ MDEntryID: '1', MDEntrySize: '10' }] },
    ]);
  });

  test('a call shows its indicative price and its status, and not its book', async () => {
    const { fix, other, instrument } = await loggedOnFirm(venue);
    await snapshot(fix, request(instrument, '0'), 0);
    const status = { SecurityStatusReqID: 's', Symbol: instrument, SubscriptionRequestType: 1 };
    expect(await fix.ask('e', status)).toMatchObject({ SecurityTradingStatus: '17' });
    await venue.must({ op: 'phase', instrument, phase: 'intraday-auction' });
    expect(await fix.next()).toMatchObject({
      SecurityTradingStatus: '5',
      TradingSessionSubID: 'intraday-auction',
    });
    await other('sell', 10, '100');
    await other('buy', 30, '100');
    await waitFor('the indicative price', async () => {
      return (await snapshot(fix, request(instrument, '01A'), 2)).join() === '4 10@100,A 20@100';
    });
  });

  test('a request that cannot be served is rejected, and the list has each instrument', async () => {
    const { fix, instrument } = await loggedOnFirm(venue);
    const reasonFor = async (...args) => (await fix.ask('V', request(...args))).MDReqRejReason;
    expect(await reasonFor('NOSUCH', '0')).toBe('0');
    expect(await reasonFor(instrument, 'C')).toBe('8');
    expect(await reasonFor(instrument, '0', { MarketDepth: 5000 })).toBe('5');
    const status = { SecurityStatusReqID: 's', Symbol: 'NOSUCH', SubscriptionRequestType: 0 };
    expect(await fix.ask('e', status)).toMatchObject({ SecurityTradingStatus: '20' });

    const ids = Array.from(
      { length: 250 },
      (_, index) => `DE000A${String(index).padStart(6, '0')}`,
    );
    await Promise.all(
      ids.map((id) => venue.must({ op: 'instrument', id, tick: '1', currency: 'CHF' })),
    );
    fix.send('x', { SecurityReqID: 'l', SecurityListRequestType: 4, Currency: 'CHF' });
    const fragments = await fix.drain();
    expect(fragments).toMatchObject([
      { LastFragment: 'N', TotNoRelatedSym: '250' },
      { LastFragment: 'Y' },
    ]);
    expect(fragments.flatMap(({ NoRelatedSym }) => NoRelatedSym)).toEqual(
      ids.map((id) => ({ Symbol: id, SecurityID: id, SecurityIDSource: '4', Currency: 'CHF' })),
    );
  });
});
