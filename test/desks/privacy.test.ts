import { once } from 'node:events';
import { formatCursor, parseCursor } from '@parkett/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { RawSocket } from '../cluster/raw-socket.js';
import { cleanUp, Venue } from '../support/index.js';

// Members trade in every way over plain sockets, and the test reads each byte that they get.
// All that a member chooses holds its name, so another's name in a message is a disclosure.

const MEMBERS = ['ALPHA', 'BETA', 'GAMMA', 'DELTA', 'CLEARER', 'OUTSIDER'];
const ALPHA_USERS = [
  { id: 'alpha-one', traderGroup: 'alpha-desk' },
  { id: 'alpha-two', traderGroup: 'alpha-desk' },
  { id: 'alpha-head', traderGroup: 'alpha-desk', role: 'head-trader' },
  { id: 'alpha-three' },
  { id: 'alpha-clerk', role: 'back-office' },
  { id: 'alpha-admin', role: 'administrator' },
  { id: 'alpha-far', businessUnit: 'alpha-unit' },
];

/** Figures that are not public, with all who may learn them. */
const FIGURES = {
  "the hidden size of BETA's iceberg": ['77777', ['BETA']],
  "ALPHA's limit, set by its clearer": ['9876543', ['ALPHA', 'CLEARER']],
  "BETA's own limit": ['87654321', ['BETA']],
  'the price of an OTC trade': ['100.4242', ['ALPHA', 'BETA', 'GAMMA', 'CLEARER']],
  'the price of a withdrawn entry': ['100.3131', ['BETA', 'DELTA']],
  "BETA's losing quote": ['100.7171', ['ALPHA', 'BETA']],
  "GAMMA's quote on an open RFQ": ['100.6161', ['ALPHA', 'GAMMA']],
  'the AutoEx limit': ['100.0505', ['ALPHA']],
};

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

let venue: Venue;
const tokens = {};
const sockets = {};
/** For each user, what its live, its resumed and its restated session got. */
const received = {};
let requests = 0;

const memberOf = (user) => (user.startsWith('alpha') ? 'ALPHA' : user);
const heardBy = (member) =>
  Object.entries(received).flatMap(([user, ways]) =>
    memberOf(user) === member ? Object.values(ways).flat() : [],
  );

function ask(user, command, socket = sockets[user]) {
  const requestId = ++requests;
  socket.send({ ...command, requestId });
  return socket.find({ requestId });
}

async function must(user, command) {
  const answer = await ask(user, command);
  expect(answer.event, `${command.op} of ${user}: ${answer.message}`).not.toBe('rejected');
  return answer;
}

async function drain(user, socket) {
  const syncs = [undefined, 'risk', 'tes', 'enlight'].map((desk) => ({ op: 'sync', desk }));
  await Promise.all(syncs.map((sync) => ask(user, sync, socket)));
  return socket.messages;
}

async function admit() {
  for (const id of MEMBERS) tokens[id] = await venue.addMember(id);
  await venue.must({ op: 'member', id: 'ALPHA', clearer: 'CLEARER', users: ALPHA_USERS });
  for (const { id } of ALPHA_USERS) {
    tokens[id] = (await venue.must({ op: 'token', id: 'ALPHA', user: id })).token;
  }
  for (const id of ['X', 'Y']) {
    await venue.must({
      op: 'instrument',
      id,
      tick: '0.0001',
      referencePrice: '100',
      respondents: ['BETA', 'GAMMA', 'DELTA'],
      smartRespondents: ['DELTA'],
      designatedSponsors: ['BETA', 'GAMMA'],
    });
  }
  const logOn = async ([user, token]) =>
    (sockets[user] = await RawSocket.logOn(venue.url, { token }));
  await Promise.all(Object.entries(tokens).map(logOn));
}

function order(user, name, side, price, fields = {}) {
  const id = `${user.toLowerCase()}-${name}`;
  return must(user, { op: 'order', instrument: 'X', id, side, price, quantity: 10, ...fields });
}

async function tradeOnTheBook() {
  await must('CLEARER', {
    op: 'limit',
    instrument: 'X',
    member: 'ALPHA',
    buy: '9876543',
    warnAt: [1],
  });
  await must('BETA', { op: 'limit', instrument: 'X', sell: '87654321' });
  await order('BETA', 'iceberg', 'sell', '101', { type: 'iceberg', quantity: 77777, peak: 100 });
  await order('DELTA', 'taker', 'buy', '101');
  await must('GAMMA', {
    op: 'quote',
    instrument: 'Y',
    id: 'gamma-quote',
    ask: { price: '102', quantity: 5 },
  });
  for (const user of ['alpha-one', 'alpha-two', 'alpha-three', 'alpha-far']) {
    await order(user, 'filled', 'buy', '101');
    await order(user, 'open', 'buy', '99', { quantity: 300 });
  }
  await order('ALPHA', 'lifts', 'buy', '102', { instrument: 'Y' });
  await must('alpha-head', { op: 'modify', instrument: 'X', id: 'alpha-one-open', quantity: 299 });
  await must('BETA', { op: 'cross-request', instrument: 'X', id: 'beta-cross', quantity: 5 });
  await must('ALPHA', { op: 'quote-request', instrument: 'X', id: 'alpha-request' });
  await must('CLEARER', { op: 'stop', member: 'ALPHA', user: 'alpha-two' });
}

async function tradeOffTheBook() {
  const entry = { op: 'tes-enter', instrument: 'X', seller: 'BETA', quantity: 50 };
  for (const [type, price] of [
    ['otc', '100.4242'],
    ['lis', '100.5'],
  ]) {
    const { ref } = await must('GAMMA', {
      ...entry,
      id: `gamma-${type}`,
      type,
      price,
      buyer: 'ALPHA',
    });
    await must('alpha-one', { op: 'tes-approve', ref });
    await must('BETA', { op: 'tes-approve', ref });
  }
  const withdrawn = await must('DELTA', { ...entry, id: 'delta-1', price: '100.3131' });
  await must('DELTA', { op: 'tes-withdraw', ref: withdrawn.ref });
  const pending = await must('DELTA', { ...entry, id: 'delta-2', price: '100' });

  const rfq = {
    op: 'rfq',
    instrument: 'X',
    side: 'buy',
    quantity: 40,
    duration: '10m',
    respondents: ['BETA', 'GAMMA'],
  };
  const quote = (user, ref, ask) =>
    must(user, { op: 'rfq-quote', ref, id: `${user.toLowerCase()}-ask`, ask });
  const first = await must('ALPHA', { ...rfq, id: 'alpha-named', client: 'alpha-client' });
  await quote('BETA', first.ref, '100.7171');
  await quote('GAMMA', first.ref, '100.7');
  await must('ALPHA', { op: 'rfq-accept', ref: first.ref });
  const smart = await must('ALPHA', { ...rfq, id: 'alpha-smart', smart: true });
  await quote('DELTA', smart.ref, '100.6');
  await must('ALPHA', { op: 'rfq-accept', ref: smart.ref });
  const open = await must('ALPHA', { ...rfq, id: 'alpha-auto', autoEx: { limit: '100.0505' } });
  await quote('GAMMA', open.ref, '100.6161');
  return [pending.ref, open.ref];
}

/** An outsider reaches for what is not its own. The refusals only repeat what it sent. */
async function reachForOthers([entry, rfq]) {
  const commands = [
    { op: 'cancel', instrument: 'X', id: 'beta-iceberg' },
    { op: 'book', instrument: 'X' },
    { op: 'tes-approve', ref: entry },
    { op: 'rfq-accept', ref: rfq },
    { op: 'risk-use', member: 'ALPHA' },
    { op: 'limit', instrument: 'X', member: 'ALPHA', buy: '1' },
    { op: 'stop', member: 'ALPHA' },
    { op: 'trades', of: 'ALPHA' },
    { op: 'positions', member: 'ALPHA' },
    { op: 'members', id: 'ALPHA' },
    { op: 'token', id: 'ALPHA', replace: true },
  ];
  const socket = await RawSocket.logOn(venue.url, { token: tokens.OUTSIDER });
  const answers = await Promise.all(commands.map((command) => ask('OUTSIDER', command, socket)));
  return answers.map(({ event }) => event);
}

async function askEverything(user) {
  const ops = [
    'trades',
    'positions',
    'published-trades',
    'risk-use',
    'tes-list',
    'rfq-list',
    'members',
  ];
  const queries = [...ops.map((op) => ({ op })), { op: 'provider-report', instrument: 'X' }];
  if (user === 'CLEARER') {
    queries.push({ op: 'trades', of: 'ALPHA' }, { op: 'risk-use', member: 'ALPHA' });
  }
  await Promise.all(queries.map((query) => ask(user, query)));
}

async function readAll(user) {
  const live = await drain(user, sockets[user]);
  const logs = live
    .find(({ event }) => event === 'ready')
    .cursors.map((text) => parseCursor(text).log);
  const from = async (frame) => {
    const cursors = logs.map((log) => formatCursor(log, frame, 0));
    return drain(user, await RawSocket.logOn(venue.url, { token: tokens[user], cursors }));
  };
  received[user] = { live, resumed: await from(1), restated: await from(1e9) };
}

let outsiderGot;

beforeAll(async () => {
  venue = await Venue.start(['--desks', '1', '--partitions', '2']);
  await admit();
  await tradeOnTheBook();
  outsiderGot = await reachForOthers(await tradeOffTheBook());
  // The operator's own queries are answered on the same logs that the members read.
  await venue.must({ op: 'book', instrument: 'X' });
  await venue.must({ op: 'risk-use', member: 'BETA' });
  for (const op of ['tes-list', 'rfq-list']) await venue.must({ op });
  await Promise.all(Object.keys(tokens).map(askEverything));
  await Promise.all(Object.keys(tokens).map(readAll));
}, 120_000);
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
