import { connect } from '@parkett/client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, onCleanUp } from '../support/index.js';
import { joinAs, testVenue } from '../support/test-venue.js';

let venue, A, B, C;

beforeAll(async () => {
  venue = await testVenue({ clock: '2026-01-05T09:00:00Z' });
  A = await joinAs(venue, 'A');
  B = await joinAs(venue, 'B');
  C = await joinAs(venue, 'C');
});
afterAll(cleanUp);

async function list(id) {
  await venue.send({ op: 'instrument', id, tick: '0.01', referencePrice: '100' });
  return id;
}

async function sessionOf({ token }, options = {}) {
  const client = await connect({ url: venue.url, token, ...options });
  const reports = [];
  client.on('report', (report) => reports.push(report));
  onCleanUp(() => client.destroy());
  return { client, reports };
}

test("only the owner's sessions that have asked hear of a stop's move", async () => {
  const instrument = await list('TRAIL');
  const asking = [
    await sessionOf(A, { stopMoves: true }),
    await sessionOf(A, { stopMoves: true, encoding: 'json' }),
  ];
  const others = [A, await sessionOf(B, { stopMoves: true }), await sessionOf(venue)];
  await A.client.order({
    instrument,
    id: 't',
    side: 'sell',
    quantity: 5,
    type: 'trailing-stop',
    stopPrice: '94',
    trail: '2',
  });
  for (const side of ['buy', 'sell'])
    await B.client.order({ instrument, id: side, side, quantity: 1, price: '100.9' });
  await venue.advance('1s');
  const movesOf = async ({ client, reports }) => {
    await client.send({ op: 'sync' });
    return reports.filter(({ event }) => event === 'stop-moved');
  };
  for (const session of asking)
    expect(await movesOf(session)).toMatchObject([{ id: 't', stopPrice: '98.9', remaining: 5 }]);
  for (const session of others) expect(await movesOf(session)).toEqual([]);
  await expect(sessionOf(A, { stopMoves: true, reports: 'own' })).rejects.toThrow(
    'stopMoves: it needs the reports `all`',
  );
});

test("another session's quote is cancelled only with anySession", async () => {
  const instrument = await list('QUOTE');
  await A.client.send({ op: 'quote', instrument, id: 'q', bid: { price: '99', quantity: 5 } });
  const { client } = await sessionOf(A);
  const cancel = { op: 'cancel', instrument, id: 'q' };
  expect((await client.send(cancel)).message).toContain('q is the quote of another session');
  expect(await B.client.send({ ...cancel, anySession: true })).toMatchObject({
    reason: 'unknown-order',
  });
  expect(await client.send({ ...cancel, anySession: true })).toMatchObject({
    event: 'cancelled',
    quantity: 5,
  });
});

test('an ended RFQ shows each party no more than its events did', async () => {
  const instrument = await list('RFQ');
  const { ref } = await A.client.send({
    op: 'rfq',
    instrument,
    side: 'buy',
    quantity: 5000,
    respondents: ['B', 'C'],
  });
  await B.client.send({ op: 'rfq-quote', ref, ask: '100.1' });
  await C.client.send({ op: 'rfq-quote', ref, ask: '100.3' });
  await C.client.send({ op: 'rfq-quote', ref, ask: '100.2' });
  await A.client.send({ op: 'rfq-accept', ref });
  const endedOf = async ({ client }) =>
    (await client.send({ op: 'rfq-list', instrument, ended: true })).rfqs;
  const [won, lost] = [
    { member: 'B', ask: '100.1', status: 'executed' },
    { member: 'C', ask: '100.2', status: 'expired' },
  ];
  expect(await endedOf(A)).toMatchObject([
    { ref, status: 'executed', quotes: [], endedQuotes: [won, lost] },
  ]);
  expect(await endedOf(C)).toMatchObject([
    { ref, status: 'ended', quotes: [], endedQuotes: [lost] },
  ]);
  expect(await endedOf(await joinAs(venue, 'D'))).toEqual([]);
});

test('a user is told the stops that hold it, and not those of a colleague', async () => {
  await venue.send({
    op: 'member',
    id: 'C',
    users: [
      { id: 'one', role: 'trader' },
      { id: 'two', role: 'trader' },
    ],
  });
  await venue.send({ op: 'stop', member: 'C', user: 'one' });
  const stopsOf = async (user) => (await venue.send({ op: 'stop-list', member: 'C', user })).stops;
  expect(await stopsOf('one')).toMatchObject([{ user: 'one', setBy: 'exchange' }]);
  expect(await stopsOf('two')).toEqual([]);
});

test('the operator is told of all stops, in pages, and of none that is released', async () => {
  const members = Array.from({ length: 102 }, (_, index) => `HELD-${1000 + index}`);
  for (const member of members.toReversed()) {
    await venue.send({ op: 'member', id: member });
    await venue.send({ op: 'stop', member });
  }
  await venue.send({ op: 'release', member: members.shift() });
  const first = await venue.send({ op: 'stop-list' });
  const second = await venue.send({ op: 'stop-list', after: first.next });
  expect(first.stops).toHaveLength(100);
  expect(second).not.toHaveProperty('next');
  const listed = [...first.stops, ...second.stops].map(({ member }) => member);
  expect(listed.filter((member) => member.startsWith('HELD-'))).toEqual(members);
});

test('ended entries come in pages, the latest first, until their day is over', async () => {
  const instrument = await list('PAGES');
  const refs = [];
  for (let count = 0; count < 201; count++) {
    const { ref } = await A.client.send({
      op: 'tes-enter',
      instrument,
      seller: 'B',
      quantity: 9000,
      price: '100',
    });
    await B.client.send({ op: 'tes-withdraw', ref });
    refs.unshift(ref);
  }
  const pageAfter = (after) => A.client.send({ op: 'tes-list', ended: true, after });
  const first = await pageAfter(undefined);
  const second = await pageAfter(first.next);
  expect(
    [...first.entries, ...second.entries].map(({ ref, status }) => `${ref} ${status}`),
  ).toEqual(refs.map((ref) => `${ref} withdrawn`));
  expect([first.entries.length, second.next]).toEqual([200, undefined]);
  await venue.advance('24h');
  expect((await pageAfter(undefined)).entries).toEqual([]);
});
