import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatCursor } from '@parkett/schema';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cleanUp, Venue } from '../support/index.js';
import { packr, RawSocket } from './raw-socket.js';

const THROTTLE = 500;
/** Comparing its length with a number throws. */
const HOSTILE = { length: { toString: 1 } };
let venue: Venue;
const tokens = {};
let instruments = 0;

beforeAll(async () => {
  venue = await Venue.start(['--partitions', '2', '--throttle', String(THROTTLE)]);
  for (const member of ['ALPHA', 'BETA', 'GAMMA']) {
    tokens[member] = await venue.addMember(member);
  }
});
afterAll(cleanUp);

async function list(id = `I${++instruments}`) {
  await venue.must({ op: 'instrument', id, tick: '0.5', referencePrice: '100' });
  return (fields) => ({
    op: 'order',
    instrument: id,
    side: 'buy',
    quantity: 5,
    price: '99',
    ...fields,
  });
}

const logOn = (member, binary = false) =>
  RawSocket.logOn(venue.url, { token: tokens[member] }, binary);

async function sync(raw: RawSocket) {
  const requestId = `sync ${raw.messages.length}`;
  raw.send({ op: 'sync', requestId });
  await raw.find({ requestId });
}

test('members trade in JSON and MessagePack, and each sees only its own side', async () => {
  const order = await list();
  const [alpha, beta, gamma] = await Promise.all([
    logOn('ALPHA'),
    logOn('BETA', true),
    logOn('GAMMA'),
  ]);
  alpha.send(order({ id: 'a1', requestId: 1 }));
  await alpha.find({ requestId: 1 });
  beta.send(order({ id: 'b1', side: 'sell', quantity: 2, requestId: 'x' }), true);
  await alpha.find({ event: 'trade' });
  await Promise.all([sync(beta), sync(gamma)]);

  expect(alpha.reports).toMatchObject([
    { event: 'accepted', id: 'a1', requestId: 1, cursor: expect.any(String) },
    { event: 'trade', price: '99', quantity: 2, buy: { id: 'a1', remaining: 3 } },
  ]);
  expect(beta.reports).toMatchObject([
    { event: 'accepted', id: 'b1', requestId: 'x' },
    { event: 'trade', causedBy: 'x', sell: { id: 'b1', remaining: 0 } },
    { event: 'done' },
  ]);
  expect(JSON.stringify(alpha.messages)).not.toMatch(/BETA|b1|"x"/);
  expect(JSON.stringify(beta.messages)).not.toMatch(/ALPHA|a1/);
  expect(gamma.reports).toMatchObject([{ event: 'done' }]);
});

test("a member can't give the operator's commands, or touch another's orders", async () => {
  const order = await list();
  const { instrument } = order({});
  await venue.must(order({ id: 'theirs', member: 'BETA' }));
  const alpha = await logOn('ALPHA');
  const commands = [
    [order({ id: 'o', member: 'BETA' }), 'not-permitted'],
    [{ op: 'book', instrument }, 'not-permitted'],
    [{ op: 'token', id: 'BETA', replace: true }, 'not-permitted'],
    [{ op: 'phase', phase: 'halted' }, 'not-permitted'],
    [{ op: 'cancel', instrument, id: 'theirs' }, 'unknown-order'],
    [order({ id: 'o', instrument: 'NONE' }), 'unknown-instrument'],
  ];
  alpha.send(commands.map(([command], requestId) => ({ ...command, requestId })));
  for (const [requestId, [, reason]] of commands.entries()) {
    expect(await alpha.find({ requestId })).toMatchObject({ event: 'rejected', reason });
  }
  const status = (token) =>
    fetch(`${venue.url}/v1/status`, { headers: { authorization: `Bearer ${token}` } });
  expect([(await status(tokens.ALPHA)).status, (await status('guess')).status]).toEqual([403, 401]);
});

test('commands keep their order across partitions and the control log', async () => {
  const raw = await RawSocket.open(venue.url);
  const order = (instrument, id) => {
    return { op: 'order', instrument, id, member: 'NEW', side: 'buy', quantity: 1, price: '1' };
  };
  raw.send([
    { op: 'logon', token: venue.token },
    { op: 'member', id: 'NEW' },
    ...['X', 'Y'].map((id) => ({ op: 'instrument', id, tick: '1' })),
    order('X', 'before'),
    order('Y', 'before'),
    { op: 'mass-cancel', member: 'NEW' },
    order('X', 'after'),
  ]);
  await sync(raw);
  const ofOrders = raw.reports.filter(({ id }) => id).map(({ event, id }) => `${event} ${id}`);
  expect(ofOrders).toEqual([
    'accepted before',
    'accepted before',
    'cancelled before',
    'cancelled before',
    'accepted after',
  ]);
});

test.each(['a.b *>', '__proto__', '"\'<b>=', 'ü😀'])('the name %s stays text', async (name) => {
  const order = await list(name);
  const client = await venue.connect({ token: await venue.addMember(name) });
  const answer = await client.send(order({ id: name, requestId: name }));
  expect(answer).toMatchObject({ event: 'accepted', instrument: name, id: name, member: name });
});

describe('a bad message gets a named answer, and the connection goes on', () => {
  const nested = Buffer.from(Array(20_000).fill([0xdc, 0xff, 0xff]).flat());
  test.each([
    ['cut-off JSON', '{"op":"order"', /not usable JSON/],
    ['a number', '7', /must be an object/],
    ['null', 'null', /must be an object/],
    ['deep JSON', '['.repeat(40_000) + ']'.repeat(40_000), /must be an object/],
    ['deeper JSON', '['.repeat(200_000) + ']'.repeat(200_000), /more than 100000 values/],
    [
      'a deep field',
      `{"op":"cancel","instrument":"I","id":${'['.repeat(40_000) + ']'.repeat(40_000)}}`,
      /\bid\b/,
    ],
    ['too many commands', JSON.stringify(Array(1001).fill({ op: 'sync' })), /1 to 1000/],
    ['a misspelt field', '{"op":"sync","prise":"1"}', /prise/],
    ['arrays that claim gigabytes', nested, /more than 100000 values/],
    ['deep MessagePack', Buffer.alloc(100, 0x91), /nested/],
    ['a record', Buffer.from([0xd4, 0x72, 0x40, 0x91, 0xa1, 0x61, 0x01]), /extension/],
    ['cut-off MessagePack', packr.pack({ op: 'sync' }).subarray(0, 8), /cut off/],
    ['text that is not UTF-8', Buffer.from([0x81, 0xa2, 0x6f, 0x70, 0xa2, 0x5a, 0xff]), /UTF-8/],
    ...['id', 'requestId', 'member', 'instrument'].map((field) => [
      `a made-up length in ${field}`,
      JSON.stringify({ op: 'cancel', instrument: 'I', id: 'a', [field]: HOSTILE }),
      /./,
    ]),
    ['a made-up length in a list', JSON.stringify({ op: 'member', id: 'A', users: HOSTILE }), /./],
    ['a made-up op', JSON.stringify({ op: { toString: 1 } }), /unknown op/],
    ['an empty message', Buffer.alloc(0), /cut off/],
    ['a map with a number as a key', Buffer.from([0x81, 0x01, 0x02]), /op/],
  ])('%s', async (_, data, cause) => {
    const raw = await logOn('ALPHA');
    raw.socket.send(data);
    await sync(raw);
    expect(raw.reports).toMatchObject([
      { event: 'rejected', reason: 'malformed', message: expect.stringMatching(cause) },
      { event: 'done' },
    ]);
  });
});

test('a restatement comes before the answer to a later sync, also if it must wait its turn', async () => {
  const token = await venue.addMember('RESTATED');
  const first = await RawSocket.logOn(venue.url, { token });
  first.send((await list())({ id: 'open' }));
  await sync(first);
  const cursors = ['0', '1'].map((log) => formatCursor(log, 1e9, 0));
  const resume = async () => {
    const raw = await RawSocket.logOn(venue.url, { token, cursors });
    await sync(raw);
    return raw.reports.map(({ event }) => event);
  };
  const heard = await Promise.all(Array.from({ length: 20 }, resume));
  expect(heard).toEqual(heard.map(() => ['restated', 'done']));
});

test('a command that fits a message but not the log is refused, and logons go on', async () => {
  const client = await venue.connect({ token: tokens.ALPHA });
  const long = (index) => `${index}`.padStart(4, '0') + '😀'.repeat(60);
  const users = Array.from({ length: 1000 }, (_, index) => ({
    id: long(index),
    riskGroup: long(0),
    traderGroup: long(0),
  }));
  expect(await client.send({ op: 'member', id: 'ALPHA', users })).toMatchObject({
    reason: 'too-large',
  });
  await logOn('BETA');
});

test('an oversized message ends its own connection and no other', async () => {
  const [careless, other] = await Promise.all([logOn('ALPHA'), logOn('ALPHA')]);
  careless.socket.send('x'.repeat(1024 * 1024 + 1));
  expect(await careless.closed).toBe(1009);
  await sync(other);
  expect(other.socket.readyState).toBe(other.socket.OPEN);
});

test.each([
  [{ op: 'logon', token: 'guess' }, 'bad-token'],
  [{ op: 'sync' }, 'bad-logon'],
  [{ op: 'logon', token: HOSTILE }, 'bad-logon'],
  [{ op: 'logon', token: 'guess', cursors: ['yesterday'] }, 'bad-logon'],
])('%j as a first message ends in %s', async (logon, reason) => {
  const raw = await RawSocket.open(venue.url);
  raw.send(logon);
  await raw.closed;
  expect(raw.messages.at(-1)).toMatchObject({ event: 'logged-off', reason });
});

test('a session that sends too fast is throttled by name, and no other is', async () => {
  const order = await list();
  const [hasty, calm] = await Promise.all([1, 2].map(() => venue.connect({ token: tokens.GAMMA })));
  const orders = Array.from({ length: 1000 }, (_, id) => hasty.send(order({ id: `o${id}` })));
  const reasons = (await Promise.all(orders)).map((answer) => answer.reason ?? answer.event);
  expect(new Set(reasons.slice(0, THROTTLE))).toEqual(new Set(['accepted']));
  expect(reasons.at(-1)).toBe('throttled');
  expect(await calm.send(order({ id: 'calm' }))).toMatchObject({ event: 'accepted' });
});

test("no token is stored as it is, and only its owner can read the operator's", () => {
  const tokenFile = join(venue.data, 'operator.token');
  const holders = readdirSync(venue.data, { recursive: true, encoding: 'utf8' })
    .map((name) => join(venue.data, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    .filter((file) =>
      [venue.token, tokens.ALPHA].some((token) => readFileSync(file).includes(token)),
    );
  expect(holders).toEqual([tokenFile]);
  expect(statSync(tokenFile).mode & 0o777).toBe(0o600);
});

test('every process serves metrics and health on loopback', async () => {
  for (const { metrics } of (await venue.status()).processes) {
    expect(new URL(metrics).hostname).toBe('127.0.0.1');
    expect(await (await fetch(metrics)).text()).toMatch(/^# TYPE parkett_/m);
    expect((await fetch(new URL('/healthz', metrics))).status).toBe(200);
  }
});
