import { afterAll, beforeAll, expect } from 'vitest';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { newInstrument, newMember, newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

let venue: Venue;

beforeAll(async () => void (venue = HAS_XML && (await sharedVenue())));
afterAll(cleanUp);

async function twoParties(streams: number[]) {
  const members = [await newMember(venue), await newMember(venue)];
  const { ids } = await newInstrument(venue, { respondents: [members[1].id] });
  const clients = await Promise.all(members.map((member) => member.logOn(ids)));
  for (const client of clients) {
    for (const RefApplID of streams) await client.must('SubscribeRequest', { RefApplID });
  }
  return { firms: members.map(({ id }) => id), clients };
}

test('a TES trade is entered, changed and approved by both sides, and another is deleted', async () => {
  const { firms, clients } = await twoParties([7, 8]);
  const [buyer, seller] = clients;
  const SideAllocGrp = firms.map((PartyExecutingFirm, side) => ({
    PartyExecutingFirm,
    Side: side + 1,
    AllocQty: 50,
  }));
  const entry = { TrdType: 54, LastPx: 100, TradeReportID: 'deal', SideAllocGrp };
  expect(await buyer.ask('EnterTESTradeRequest', entry)).toMatchObject({
    name: 'TESResponse',
    TradeReportID: 'deal',
  });
  const { PackageID, TESExecID: stale, TradeReportType } = await seller.take('TESBroadcast');
  expect(TradeReportType).toBe(11);
  const { TESExecID } = await buyer.must('ModifyTESTradeRequest', {
    ...entry,
    PackageID,
    LastPx: 101,
  });
  expect(
    (await seller.ask('ApproveTESTradeRequest', { PackageID, TESExecID: stale })).VarText,
  ).toMatch(/^stale-revision/);
  for (const [side, client] of clients.entries())
    await client.must('ApproveTESTradeRequest', {
      PackageID,
      TESExecID,
      AllocQty: 50,
      PartyIDClientID: 70 + side,
      FreeText1: `side ${side}`,
    });
  for (const [side, client] of clients.entries()) {
    await client.take('TESApproveBroadcast');
    await client.take('TESExecutionBroadcast');
    expect(await client.take('TESTradeBroadcast')).toMatchObject({
      PackageID,
      LastPx: 101,
      LastQty: 50,
      Side: side + 1,
      TrdType: 54,
      RootPartyIDClientID: 70 + side,
      FreeText1: `side ${side}`,
    });
  }
  expect((await seller.must('RetransmitRequest', { RefApplID: 8 })).ApplTotalMessageCount).toBe(1);

  await buyer.must('EnterTESTradeRequest', { ...entry, TradeReportID: 'second' });
  const second = await buyer.take(
    ({ name, TradeReportID }) => name === 'TESBroadcast' && TradeReportID === 'second',
  );
  await buyer.must('DeleteTESTradeRequest', { PackageID: second.PackageID });
  expect((await seller.take('TESDeleteBroadcast')).PackageID).toBe(second.PackageID);
});

test('an EnLight negotiation is opened, quoted and hit', async () => {
  const { firms, clients } = await twoParties([8, 9]);
  const [requester, respondent] = clients;
  const XetraEnLightTargetParties = [{ TargetPartyExecutingFirm: firms[1] }];
  await requester.must('XetraEnLightOpenNegotiationRequest', {
    Side: 1,
    OrderQty: 500,
    QuoteCondition: 'A',
    XetraEnLightTargetParties,
    PartyIDClientID: 70,
    ExecutingTrader: 1,
  });
  await requester.take('XetraEnLightOpenNegotiationRequesterNotification');
  const { NegotiationID, LeavesQty } = await respondent.take(
    'XetraEnLightOpenNegotiationNotification',
  );
  expect(LeavesQty).toBe(500);
  await respondent.must('XetraEnLightEnterQuoteRequest', {
    NegotiationID,
    OfferPx: 100.5,
    OfferSize: 500,
    PartyIDClientID: 71,
    ExecutingTrader: 81,
  });
  const [{ QuoteID, OfferPx }] = (await requester.take('XetraEnLightQuoteRequesterNotification'))
    .SRQSQuoteEntryGrp;
  expect(OfferPx).toBe(100.5);
  await requester.must('XetraEnLightHitQuoteRequest', {
    NegotiationID,
    QuoteID,
    Side: 1,
    OrderQty: 500,
    ExecutingTrader: 80,
  });
  for (const [side, client] of clients.entries()) {
    const deal = { NegotiationID, LastPx: 100.5, LastQty: 500, Side: side + 1 };
    expect(await client.take('XetraEnLightCreateDealNotification')).toMatchObject(deal);
    expect(await client.take('TESTradeBroadcast')).toMatchObject({
      ...deal,
      RootPartyIDClientID: 70 + side,
      ExecutingTrader: 80 + side,
    });
  }
});

test('a respondent declines, and the requester closes the negotiation', async () => {
  const [requester, respondent] = (await twoParties([9])).clients;
  await requester.must('XetraEnLightOpenNegotiationRequest', {
    Side: 2,
    OrderQty: 500,
    QuoteCondition: 'A',
  });
  const { NegotiationID } = await respondent.take('XetraEnLightOpenNegotiationNotification');
  await respondent.must('XetraEnLightQuotingStatusRequest', { NegotiationID, QuotingStatus: 3 });
  expect(
    (await requester.take('XetraEnLightQuoteRequesterNotification')).SRQSQuoteEntryGrp[0]
      .QuotingStatus,
  ).toBe(3);
  await requester.must('XetraEnLightUpdateNegotiationRequest', {
    NegotiationID,
    QuoteCondition: 'B',
  });
  expect(
    (await requester.take('XetraEnLightNegotiationRequesterNotification')).QuoteCondition,
  ).toBe('B');
});

test('a pre-trade limit is set, refuses an order, and shows its use', async () => {
  const { client } = await newTrader(venue);
  await client.must('PreTradeRiskLimitsDefinitionRequest', {
    RiskLimitAmountGrp: [{ RiskLimitType: 4, RiskLimitAmount: 1500 }],
  });
  const bid = { Side: 1, Price: 100, OrderQty: 10 };
  await client.must('NewOrderRequest', bid);
  expect((await client.ask('NewOrderRequest', bid)).SessionRejectReason).toBe(10_016);
  const { RiskLimitsRptGrp } = await client.must('InquirePreTradeRiskLimitsRequest');
  expect(RiskLimitsRptGrp).toMatchObject([
    { RiskLimitType: 4, RiskLimitAmount: 1500, RiskLimitOpenAmount: 1000 },
  ]);
});
