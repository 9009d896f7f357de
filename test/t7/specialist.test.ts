import { afterAll, beforeAll, expect } from 'vitest';
import { cleanUp, type Venue } from '../support/index.js';
import { sharedVenue } from '../support/shared-venue.js';
import { newMember, newTrader } from './members.js';
import { HAS_XML } from './model.js';
import { test } from './with-xml.js';

const SPECIALIST_DATA = 11;
const EVENTS = {
  104: 'assigned',
  105: 'unassigned',
  106: 'closed',
  107: 'restricted',
  108: 'book',
  111: 'freeze',
  113: 'pre-call',
  114: 'end',
};
const REASONS = { 1: 'restated', 101: 'added', 102: 'modified', 103: 'cancelled', 108: 'filled' };
let venue: Venue;

beforeAll(async () => void (venue = HAS_XML && (await sharedVenue())));
afterAll(cleanUp);

const describe = ({ EventType, ExecRestatementReason, LeavesQty, Price }) =>
  EVENTS[EventType] ?? `${REASONS[ExecRestatementReason]} ${LeavesQty}@${Price}`;

/** Takes the specialist's data up to the message that is described so. */
async function dataUpTo(client, last: string) {
  const messages = [];
  while (messages.length === 0 || describe(messages.at(-1)) !== last)
    messages.push(await client.take(({ ApplID }) => ApplID === SPECIALIST_DATA));
  return messages;
}

const toldUpTo = async (client, last: string) => (await dataUpTo(client, last)).map(describe);
const subscribe = (client) => client.must('SubscribeRequest', { RefApplID: SPECIALIST_DATA });
const newSpecialist = () => newTrader(venue, (provider) => ({ model: 'specialist', provider }));

test('a specialist gets its book, and then each change of an order with its owner', async () => {
  const { client, ids, other } = await newSpecialist();
  const member = await newMember(venue);
  const trader = await member.logOn(ids);
  await other('sell', 5, '101');
  await subscribe(client);
  expect(await toldUpTo(client, 'end')).toEqual(['pre-call', 'restated 5@101', 'end']);

  const bid = { Side: 1, Price: 101, OrderQty: 8, FIXClOrdID: 'private' };
  const { OrderID } = await trader.must('NewOrderRequest', { ClOrdID: 7, ...bid });
  const [added] = await dataUpTo(client, 'added 8@101');
  expect(added).toMatchObject({ OrderID, ClOrdID: 7, PartyExecutingFirm: member.id, Side: 1 });
  expect(added.FIXClOrdID).toBeUndefined();

  await client.must('SpecialistSecurityStateChangeRequest', { EventType: 111 });
  await other('buy', 1, '90');
  const quote = { QuoteID: 1, QuoteType: 101, BidPx: 100, BidSize: 1, OfferPx: 101, OfferSize: 1 };
  await client.must('SingleQuoteRequest', quote);
  await trader.must('DeleteOrderSingleRequest', { OrderID });
  expect(await toldUpTo(client, 'cancelled 0@101')).toEqual([
    'freeze',
    'filled 3@101',
    'filled 0@101',
    'filled 2@101',
    'pre-call',
    'added 1@90',
    'cancelled 0@101',
  ]);
});

test('after trading the book is closed to the specialist, and is restated when it opens', async () => {
  const { client, instrument, other } = await newSpecialist();
  await subscribe(client);
  await toldUpTo(client, 'end');
  await venue.must({ op: 'phase', instrument, phase: 'post-trading' });
  await other('buy', 3, '95', { validity: 'gtc' });
  await venue.must({ op: 'phase', instrument, phase: 'pre-trading' });
  expect((await toldUpTo(client, 'end')).slice(-4)).toEqual([
    'closed',
    'book',
    'restated 3@95',
    'end',
  ]);
});

test('each specialist is told of its own time alone, live and in a retransmission', async () => {
  const { client: first, instrument, ids, other } = await newSpecialist();
  const successor = await newMember(venue);
  const second = await successor.logOn(ids);
  await Promise.all([first, second].map(subscribe));
  await toldUpTo(first, 'end');
  await other('buy', 1, '91');
  await other('buy', 2, '92', { id: 'gone' });
  await venue.must({ op: 'cancel', member: 'OTHER', instrument, id: 'gone' });
  await venue.must({ op: 'instrument-change', id: instrument, provider: successor.id });
  await other('buy', 3, '93');

  const live = [await dataUpTo(first, 'unassigned'), await dataUpTo(second, 'added 3@93')];
  expect(live.map((messages) => messages.map(describe))).toEqual([
    ['added 1@91', 'added 2@92', 'cancelled 0@92', 'unassigned'],
    ['assigned', 'pre-call', 'restated 1@91', 'end', 'added 3@93'],
  ]);
  for (const [index, client] of [first, second].entries()) {
    const [{ PartitionID }] = live[index];
    const request = { RefApplID: SPECIALIST_DATA, PartitionID };
    const { ApplTotalMessageCount } = await client.must('RetransmitMEMessageRequest', request);
    const resent = await dataUpTo(client, describe(live[index].at(-1)));
    const idsOf = (messages) => messages.map(({ ApplMsgID }) => ApplMsgID);
    expect(resent).toHaveLength(ApplTotalMessageCount);
    expect(idsOf(resent).slice(-live[index].length)).toEqual(idsOf(live[index]));
  }
  expect(first.inbox.filter(({ ApplID }) => ApplID === SPECIALIST_DATA)).toEqual([]);
});

test("a user who may not trade can't have the specialist's data", async () => {
  const { member } = await newSpecialist();
  await venue.must({ op: 'member', id: member.id, users: [{ id: 'VIEWER', role: 'back-office' }] });
  const { sessionId, password } = await venue.must({
    op: 'password',
    id: member.id,
    user: 'VIEWER',
  });
  const viewer = await member.connect();
  await viewer.must('LogonRequest', { PartyIDSessionID: sessionId, Password: password });
  for (const name of ['SubscribeRequest', 'RetransmitMEMessageRequest']) {
    const answer = await viewer.ask(name, { RefApplID: SPECIALIST_DATA, PartitionID: 0 });
    expect(answer.VarText).toMatch(/^not-permitted/);
  }
});
