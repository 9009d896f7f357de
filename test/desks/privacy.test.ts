import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { FIGURES, MEMBERS, must, playDay, received } from './privacy-day.js';

const named = (other, ...fields) => fields.map((field) => `${other} in ${field}`);

/**
 * What the workflows must tell: for each member, whose name it reads in which field. Both sides of
 * a TES trade bear the id of its entry.
 */
const DISCLOSED = {
  ALPHA: [
    // Its clearer, the TES entry that GAMMA made for it, and the respondents that it named.
    'CLEARER in members.clearer',
    ...named('BETA', 'tes-entry.seller', 'tes-entry.approvedBy', 'trade.counterparty'),
    ...named('GAMMA', 'tes-entry.member', 'tes-entry.id', 'trade.buy.id', 'trade.counterparty'),
    ...['BETA', 'GAMMA'].flatMap((other) => named(other, 'rfq.respondents', 'rfq-quote.member')),
  ],
  BETA: [
    ...named('ALPHA', 'tes-entry.buyer', 'tes-entry.approvedBy', 'trade.counterparty'),
    ...named('GAMMA', 'tes-entry.member', 'tes-entry.id', 'trade.sell.id'),
    ...named('DELTA', 'tes-entry.buyer', 'tes-entry.member', 'tes-entry.id'),
    ...named('ALPHA', 'rfq.member', 'rfq.client'),
  ],
  GAMMA: [
    ...named('ALPHA', 'tes-entry.buyer', 'tes-entry.approvedBy'),
    ...named('BETA', 'tes-entry.seller', 'tes-entry.approvedBy'),
    ...named('ALPHA', 'rfq.member', 'rfq.client', 'trade.counterparty'),
  ],
  // It was a smart respondent, which learns of no requester.
  DELTA: named('BETA', 'tes-entry.seller'),
  OUTSIDER: [],
};

const memberOf = (user) => (user.startsWith('alpha') ? 'ALPHA' : user);
const heardBy = (member) =>
  Object.entries(received).flatMap(([user, ways]) =>
    memberOf(user) === member ? Object.values(ways).flat() : [],
  );

let venue: Venue;
let outsiderGot: string[];

beforeAll(async () => {
  venue = await Venue.startVirtual(['--partitions', '2']);
  outsiderGot = await playDay(venue);
});
afterAll(cleanUp);

/** A row of a list is told apart by the same field as the event that first brought it. */
const ROWS = {
  entries: 'tes-entry',
  rfqs: 'rfq',
  quotes: 'rfq-quote',
  trades: 'trade',
  members: 'members',
};

/** Each text in a message, with its kind of message and its field. */
function textsIn(value, path = value.event): [string, string][] {
  if (typeof value === 'string') return [[path, value]];
  if (Array.isArray(value)) return value.flatMap((item) => textsIn(item, path));
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    textsIn(inner, ROWS[key] ?? `${path}.${key}`),
  );
}

function namesReadBy(member): string[] {
  const others = MEMBERS.filter((other) => other !== member);
  const found = heardBy(member)
    .flatMap((message) => textsIn(message))
    .filter(([path]) => !/\.(setBy|stillStoppedBy)$/.test(path))
    .flatMap(([path, text]) =>
      others
        .filter((other) => text.toUpperCase().includes(other))
        .map((other) => `${other} in ${path}`),
    );
  return [...new Set(found)].sort();
}

describe('between members', () => {
  test.each(Object.keys(DISCLOSED))(
    '%s reads of others just what its workflows must tell',
    (member) => {
      expect(namesReadBy(member)).toEqual([...new Set(DISCLOSED[member])].sort());
    },
  );

  test("a clearer reads its client's limits and trades, and none of its orders", () => {
    const names = namesReadBy('CLEARER');
    expect(names).toEqual(
      expect.arrayContaining(['ALPHA in limit-set.member', 'ALPHA in trade.buy.id']),
    );
    expect(
      names.filter(
        (name) => !/^ALPHA in (limit-|risk-use|stopped|trade|members\.clients)/.test(name),
      ),
    ).toEqual([
      // As in the client's own confirmations of its trades off the book.
      ...named('BETA', 'trade.counterparty'),
      ...named('GAMMA', 'trade.buy.id', 'trade.counterparty'),
    ]);
    expect(
      heardBy('CLEARER').filter((message) => 'orderId' in message || message.event === 'trade'),
    ).toEqual([]);
  });

  test.each(Object.entries(FIGURES))('%s reaches only those it is for', (_, [figure, knownTo]) => {
    const pattern = new RegExp(`[":]${figure.replace('.', '\\.')}[",}]`);
    expect(MEMBERS.filter((member) => pattern.test(JSON.stringify(heardBy(member))))).toEqual(
      knownTo,
    );
  });

  test("an outsider's reach for another's orders, entries, limits, trades and tokens is refused", () => {
    expect(new Set(outsiderGot)).toEqual(new Set(['rejected']));
  });
});

describe('within a member', () => {
  const ownersIn = (messages) => {
    const ids = messages
      .flatMap((message) => textsIn(message))
      .filter(([path]) => path.endsWith('.id'));
    return [
      ...new Set(ids.flatMap(([, id]) => /^alpha-(\w+)-(open|filled)$/.exec(id)?.[1] ?? [])),
    ].sort();
  };

  test.each([
    ['alpha-one', ['one']],
    ['alpha-head', ['one', 'two']],
    ['alpha-clerk', ['one', 'three', 'two']],
    ['alpha-admin', []],
    ['alpha-far', ['far']],
    ['ALPHA', ['far', 'one', 'three', 'two']],
  ])('%s gets the orders and trades of %j, also on resume and restatement', (user, owners) => {
    const { live, resumed, restated } = received[user];
    expect(ownersIn(live)).toEqual(owners);
    expect(ownersIn(resumed)).toEqual(owners);
    // The kill switch has left `two` no order.
    expect(ownersIn(restated)).toEqual(owners.filter((owner) => owner !== 'two'));
  });
});

test("a user's live session follows the changes that an administrator or the operator makes", async () => {
  const options = ['ALPHA', '--user', 'alpha-late'];
  const [{ token }] = await venue.json('member', 'add', ...options, '--trader-group', 'late');
  const client = await venue.connect({ token });
  const buy = (id) => client.order({ instrument: 'Y', id, side: 'buy', quantity: 1, price: '1' });
  expect(await buy('before')).toMatchObject({ event: 'accepted', user: 'alpha-late' });

  const reconnected = once(client, 'connected');
  await must('alpha-admin', {
    op: 'member',
    id: 'ALPHA',
    users: [{ id: 'alpha-late', role: 'back-office' }],
  });
  await reconnected;
  expect(await buy('after')).toMatchObject({ event: 'rejected', reason: 'not-permitted' });

  const closed = once(client, 'close');
  await venue.json('member', 'revoke', ...options);
  expect(await closed).toMatchObject([{ code: 'bad-token' }]);
  const [{ users }] = await venue.json('member', 'list', 'ALPHA');
  expect(users.at(-1)).toMatchObject({
    id: 'alpha-late',
    role: 'back-office',
    traderGroup: 'late',
    hasToken: false,
  });
});

test('the command line changes a user, rotates its token and removes it', async () => {
  const options = ['BETA', '--user', 'spare'];
  const [first] = await venue.json('member', 'add', ...options, '--risk-group', 'R');
  const [changed] = await venue.json(
    'member',
    'set',
    ...options,
    '--role',
    'supervisor',
    '--no-risk-group',
  );
  expect(changed.users[1]).toMatchObject({ id: 'spare', role: 'supervisor', riskGroup: null });
  const [second] = await venue.json('member', 'rotate', ...options);
  await expect(venue.connect({ token: first.token })).rejects.toMatchObject({ code: 'bad-token' });
  const closed = once(await venue.connect({ token: second.token }), 'close');
  const [rest] = await venue.json('member', 'remove-user', ...options);
  expect(rest.users.map(({ id }) => id)).toEqual(['BETA']);
  expect(await closed).toMatchObject([{ code: 'bad-token' }]);
});
