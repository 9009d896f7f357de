import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { loggedOnFirm } from './firms.js';

let venue: Venue;

beforeAll(async () => void (venue = await sharedVenue()));
afterAll(cleanUp);

test('a mass quote names the entries that are refused, and quote protection pulls the others', async () => {
  const { fix, instrument, other, book } = await loggedOnFirm(venue);
  const second = `${instrument}2`;
  await venue.must({
    op: 'instrument',
    id: second,
    product: instrument,
    tick: '1',
    referencePrice: '100',
  });
  const NoQuoteEntries = [
    { QuoteEntryID: 'a', Symbol: instrument, BidPx: 99, OfferPx: 101, OfferSize: 7 },
    { QuoteEntryID: 'b', Symbol: second, BidPx: 99.5 },
    { QuoteEntryID: 'c', Symbol: 'NONE', BidPx: 99 },
  ];
  expect(
    await fix.ask('i', {
      QuoteID: 'm',
      DefBidSize: 10,
      NoQuoteSets: [{ QuoteSetID: 's', NoQuoteEntries }],
    }),
  ).toMatchObject({
    MsgType: 'b',
    QuoteID: 'm',
    QuoteStatus: '0',
    NoQuoteSets: [
      {
        QuoteSetID: 's',
        NoQuoteEntries: [
          { QuoteEntryID: 'b', QuoteEntryRejectReason: '8' },
          { QuoteEntryID: 'c', QuoteEntryRejectReason: '1' },
        ],
      },
    ],
  });
  expect(await book()).toMatchObject({ bids: [{ quantity: 10 }], asks: [{ quantity: 7 }] });
  expect(await fix.ask('i', '117=n|296=1|302=s|295=2|299=a|55=X|132=1|')).toMatchObject({
    MsgType: '3',
    SessionRejectReason: '16',
  });

  const protection = {
    ClOrdID: 'p',
    Symbol: instrument,
    ProtectionVolume: 4,
    ProtectionWindow: 60_000,
  };
  expect(await fix.ask('U4', protection)).toMatchObject({ MsgType: 'U0', ClOrdID: 'p' });
  await other('sell', 4, '99');
  expect(await fix.take(3)).toMatchObject([
    { ExecType: 'F', ClOrdID: 'a', Symbol: instrument, LastQty: '4' },
    { ExecType: '4', Text: 'quote-protection' },
    { ExecType: '4', Text: 'quote-protection' },
  ]);
});

test('SecurityIDSource M names an instrument by its number', async () => {
  const securityId = 400_000 + Number(process.env.VITEST_POOL_ID ?? 0);
  const { fix, order } = await loggedOnFirm(venue, { securityId });
  const named = (SecurityID) => ({ Symbol: undefined, SecurityID, SecurityIDSource: 'M' });
  expect(await fix.ask('D', order('a', named(securityId)))).toMatchObject({
    ExecType: '0',
    SecurityID: `${securityId}`,
    SecurityIDSource: 'M',
  });
  expect(await fix.ask('D', order('b', named(7)))).toMatchObject({
    ExecType: '8',
    OrdRejReason: '1',
  });
});
