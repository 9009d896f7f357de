import { afterAll, beforeAll, expect } from 'vitest';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { newInstrument, newMember, newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

const QUOTE = { BidPx: 99, BidSize: 10, OfferPx: 101, OfferSize: 10 };
let venue: Venue;

beforeAll(async () => void (venue = HAS_XML && (await sharedVenue())));
afterAll(cleanUp);

test('a mass quote stands in each instrument of its product, and names the sides that are refused', async () => {
  const { client, instrument, ids, other, book } = await newTrader(venue);
  const second = await newInstrument(venue, {
    product: instrument,
    marketSegmentId: ids.MarketSegmentID,
  });
  const QuoteEntryGrp = [
    { ...ids, ...QUOTE },
    { ...second.ids, BidPx: 99.001, BidSize: 1 },
    { SecurityID: 7, OfferPx: 1, OfferSize: 1 },
  ];
  const { QuoteEntryAckGrp } = await client.must('MassQuoteRequest', { QuoteID: 5, QuoteEntryGrp });
  expect(QuoteEntryAckGrp).toMatchObject([
    { SecurityID: 7, Side: 2, QuoteEntryRejectReason: 1 },
    { SecurityID: second.ids.SecurityID, Side: 1, QuoteEntryRejectReason: 8 },
  ]);
  await other('sell', 4, '99');
  const { QuoteEventGrp } = await client.take('QuoteExecutionReport');
  expect(QuoteEventGrp).toMatchObject([
    { QuoteMsgID: 5, QuoteEventType: 4, QuoteEventPx: 99, QuoteEventQty: 4, QuoteEventSide: 1 },
  ]);
  await client.must('SingleQuoteRequest', { QuoteID: 6, QuoteSizeType: 1, BidPx: 98, BidSize: 10 });
  expect(await book()).toEqual(['6@98', '10@101']);
  expect((await client.ask('DeleteAllQuoteRequest')).name).toBe('DeleteAllQuoteResponse');
  expect([await book(), client.inbox]).toEqual([['', ''], []]);
});

test('inactive quotes can be changed, and come back when they are activated', async () => {
  const { client, member, book } = await newTrader(venue);
  const act = (MassActionType) =>
    client.must('QuoteActivationRequest', {
      MassActionType,
      TargetPartyIDSessionID: member.sessionId,
    });
  await client.must('SingleQuoteRequest', { QuoteID: 1, ...QUOTE });
  await act(1);
  await client.must('SingleQuoteRequest', { QuoteID: 2, BidPx: 98, BidSize: 3 });
  expect(await book()).toEqual(['', '']);
  await act(2);
  expect(await book()).toEqual(['3@98', '10@101']);
});

test('quote protection pulls the quotes, and says so', async () => {
  const { client, member, instrument, other, book } = await newTrader(venue);
  await venue.must({
    op: 'quote-protection',
    member: member.id,
    instrument,
    volume: 5,
    window: '1h',
  });
  await client.must('SingleQuoteRequest', { QuoteID: 1, ...QUOTE });
  await other('sell', 5, '99');
  expect((await client.take('DeleteAllQuoteBroadcast')).MassActionReason).toBe(119);
  expect(await book()).toEqual(['', '']);
});

test("a specialist's freeze holds an order, which is pending until the unfreeze", async () => {
  const {
    client: specialist,
    ids,
    book,
  } = await newTrader(venue, (provider) => ({ model: 'specialist', provider }));
  const client = await (await newMember(venue)).logOn(ids);
  await specialist.must('SingleQuoteRequest', { QuoteID: 1, ...QUOTE });
  await specialist.must('SpecialistSecurityStateChangeRequest', { EventType: 111 });
  expect(
    await client.ask('NewOrderRequest', { ClOrdID: 1, Side: 1, Price: 90, OrderQty: 1 }),
  ).toMatchObject({ OrdStatus: 'A', ExecRestatementReason: 138 });
  await specialist.must('SpecialistSecurityStateChangeRequest', { EventType: 112 });
  expect(await client.take('OrderExecReportBroadcast')).toMatchObject({
    ClOrdID: 1,
    OrdStatus: '0',
  });
  expect((await book())[0]).toContain('1@90');
});

test('a market maker gets the request for quote that is meant for the providers', async () => {
  const { client, ids } = await newTrader(venue, (member) => ({ marketMakers: [member] }));
  const asker = await (await newMember(venue)).logOn(ids);
  await asker.must('RFQRequest', { OrderQty: 7, RFQPublishIndicator: 4 });
  expect((await client.take('RFQBroadcast')).OrderQty).toBe(7);
});

test('an issuer hears of a call, and knocks its instrument out', async () => {
  const { client, other } = await newTrader(venue, (provider) => ({ model: 'issuer', provider }));
  await client.must('SingleQuoteRequest', { QuoteID: 1, ...QUOTE });
  await other('buy', 50, '101');
  expect((await client.take('IssuerNotification')).EventType).toBe(110);
  expect((await client.ask('IssuerSecurityStateChangeRequest', { SecurityStatus: 6 })).name).toBe(
    'IssuerSecurityStateChangeResponse',
  );
});
