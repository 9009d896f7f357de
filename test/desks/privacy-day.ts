import { formatCursor, parseCursor } from '@parkett/schema';
import { expect } from 'vitest';
import { RawSocket } from '../cluster/raw-socket.js';
import type { Venue } from '../support/index.js';

// Members trade in every way over plain sockets, and all that they get is kept.
// All that a member chooses holds its name, so another's name in a message is a disclosure.

export const MEMBERS = ['ALPHA', 'BETA', 'GAMMA', 'DELTA', 'CLEARER', 'OUTSIDER'];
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
export const FIGURES = {
  "the hidden size of BETA's iceberg": ['77777', ['BETA']],
  "ALPHA's limit, set by its clearer": ['9876543', ['ALPHA', 'CLEARER']],
  "BETA's own limit": ['87654321', ['BETA']],
  'the price of an OTC trade': ['100.4242', ['ALPHA', 'BETA', 'GAMMA', 'CLEARER']],
  'the price of a withdrawn entry': ['100.3131', ['BETA', 'DELTA']],
  "BETA's losing quote": ['100.7171', ['ALPHA', 'BETA']],
  "GAMMA's quote on an open RFQ": ['100.6161', ['ALPHA', 'GAMMA']],
  'the AutoEx limit': ['100.0505', ['ALPHA']],
};

let venue: Venue;
const tokens = {};
const sockets = {};
/** For each user, what its live, its resumed and its restated session got. */
export const received = {};
let requests = 0;

function ask(user, command, socket = sockets[user]) {
  const requestId = ++requests;
  socket.send({ ...command, requestId });
  return socket.find({ requestId });
}

export async function must(user, command) {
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

/** Fills `received`, and gives the kinds of answer that the outsider got. */
export async function playDay(started: Venue) {
  venue = started;
  await admit();
  await tradeOnTheBook();
  const outsiderGot = await reachForOthers(await tradeOffTheBook());
  // The operator's own queries are answered on the same logs that the members read.
  await venue.must({ op: 'book', instrument: 'X' });
  await venue.must({ op: 'risk-use', member: 'BETA' });
  for (const op of ['tes-list', 'rfq-list']) await venue.must({ op });
  await Promise.all(Object.keys(tokens).map(askEverything));
  await Promise.all(Object.keys(tokens).map(readAll));
  return outsiderGot;
}
