import { once } from 'node:events';
import { Client } from '@parkett/client';
import { NEWEST_VERSION } from '@parkett/log';
import {
  blankCommandHead,
  parseCommand,
  parseCursor,
  RECORD_LAYOUT,
  RECORDS_MARK,
  recordsOfMessage,
  RecordWriter,
  takeRecordMessage,
  writeEntry,
} from '@parkett/schema';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { KnownNames } from '../../packages/client/src/known-names.js';
import { ReportDecoder } from '../../packages/client/src/report-decoder.js';
import { RandomFlow } from '../simulation/random-flow.js';
import { buildRelease, Chance, cleanUp, Venue, waitFor, whyNoRelease } from '../support/index.js';

const USERS = [
  { id: 'ann', role: 'trader', traderGroup: 'G' },
  { id: 'bob', role: 'trader', traderGroup: 'H' },
  { id: 'head', role: 'head-trader', traderGroup: 'G' },
  { id: 'office', role: 'back-office' },
  { id: 'fast', role: 'trader', highFrequency: true },
];
const flow = new RandomFlow(7, { instruments: ['AAA', 'BBB', 'CCC'] });
const tokens = {};
let venue: Venue;

beforeAll(async () => {
  venue = await Venue.start(['--partitions', '2', '--matchers', '1']);
  for (const command of flow.setup()) await venue.must(command);
  await venue.must({ op: 'member', id: 'A', users: USERS });
  for (const [id, user] of [['A'], ['B'], ['C'], ...USERS.map((one) => ['A', one.id])]) {
    tokens[user ?? id] = (await venue.must({ op: 'token', id, user })).token;
  }
  tokens.operator = venue.token;
  await venue.must({ op: 'instrument', id: 'ACME', mnemonic: 'AC', tick: 1, referencePrice: 100 });
});
afterEach(() => void vi.restoreAllMocks());
afterAll(cleanUp);

/** A client that keeps the reports of the logs. */
async function logOn(user, options = {}) {
  const client = new Client({ url: venue.url, token: tokens[user], ...options });
  const reports = [];
  client.on('report', (report) => report.cursor && reports.push(report));
  onTestFinished(() => client.destroy());
  await client.connect();
  return { user, options, client, reports, start: client.position };
}

/** The binary messages that this process sends and gets from now on. */
function watchWire() {
  const sends = vi.spyOn(WebSocket.prototype, 'send');
  const emits = vi.spyOn(WebSocket.prototype, 'emit');
  const ofRecords = (data) => data[0] === RECORDS_MARK;
  return {
    sent: () => sends.mock.calls.map(([data]) => data).filter(ofRecords),
    // Only on connections that open from now on, since the operator's also hears of each order.
    got: () => {
      const { calls, contexts } = emits.mock;
      const opened = contexts.filter((_, at) => calls[at][0] === 'open');
      expect(opened).not.toEqual([]);
      return calls
        .flatMap(([name, data], at) =>
          name === 'message' && opened.includes(contexts[at]) ? [data] : [],
        )
        .filter(ofRecords);
    },
  };
}

function isBehind(report, cursors) {
  const { log, frame, events } = parseCursor(report.cursor);
  const mark = cursors.map(parseCursor).findLast((one) => one.log === log);
  return frame > mark.frame || (frame === mark.frame && events > mark.events);
}

/** As text, so that the order of the fields counts too. The logs have no order among them. */
function between(reports, from, to) {
  return reports
    .filter((report) => isBehind(report, from.cursors) && !isBehind(report, to.cursors))
    .toSorted((a, b) => parseCursor(a.cursor).log.localeCompare(parseCursor(b.cursor).log))
    .map((report) => JSON.stringify(Object.entries(report)));
}

test('records give each session the reports that JSON gives it, live and on a resume', async () => {
  const wire = watchWire();
  const chance = new Chance(7);
  const [operator, ann, bob, head, fast, a, b, ...onlookers] = await Promise.all([
    ...['operator', 'ann', 'bob', 'head', 'fast'].map((user) => logOn(user)),
    logOn('A', { reports: 'own' }),
    logOn('B', { reports: 'none' }),
    ...['A', 'B', 'C', 'office'].map((user) => logOn(user)),
  ]);
  const sessions = [operator, ann, bob, head, fast, a, b, ...onlookers];
  const senders = { A: [ann, bob, head, fast, a, operator], B: [b, operator] };
  for (let round = 0; round < 60; round++) {
    const answers = Array.from({ length: 50 }, (_, index) => {
      const command = flow.next();
      // The instrument of the other tests must stay in continuous trading.
      if (command.op === 'phase') command.instrument ??= 'AAA';
      const sender = chance.pick(senders[command.member] ?? [operator]);
      if (command.op === 'order' && chance.percent(50)) {
        Object.assign(command, { account: 'A', client: chance.between(1, 9), text: 'Größe' });
      }
      if (sender === operator && command.member === 'A' && chance.percent(50)) command.user = 'bob';
      if (chance.percent(20)) command.requestId = `für ${round}.${index}`;
      return sender.client.send(command);
    });
    await Promise.all(answers);
  }
  await Promise.all(sessions.map(({ client }) => client.send({ op: 'sync' })));
  const ends = sessions.map(({ client }) => client.position);
  expect(wire.got().length).toBeGreaterThan(100);
  expect([...new Set(operator.reports.map(({ event }) => event))]).toEqual(
    expect.arrayContaining(['accepted', 'modified', 'triggered', 'cancelled', 'trade', 'rejected']),
  );

  for (const [index, { user, options, client, reports, start }] of sessions.entries()) {
    client.destroy();
    const end = ends[index];
    const middle = { ...start, cursors: [...start.cursors, reports[reports.length >> 1].cursor] };
    for (const [encoding, resume] of [
      ['json', start],
      [undefined, middle],
    ]) {
      const again = await logOn(user, { ...options, encoding, resume });
      again.client.destroy();
      expect(again.reports.every((report) => isBehind(report, resume.cursors))).toBe(true);
      expect(between(again.reports, resume, end)).toEqual(between(reports, resume, end));
    }
  }
});

const bid = (id, more = {}) => ({
  op: 'order',
  instrument: 'ACME',
  id,
  side: 'buy',
  quantity: 1,
  price: 50,
  condition: 'ioc',
  ...more,
});

test.each(['ann', 'fast', 'office', 'operator'])(
  'each command of %s has the same answer in records as in JSON',
  async (user) => {
    const commands = [
      bid('plain'),
      bid('mnemonic', { instrument: 'AC' }),
      bid('unknown', { instrument: 'NONE' }),
      bid('persistent', { persistent: true }),
      bid('not lean', { lean: false }),
      bid('own name', { member: 'A', user }),
      bid('colleague', { member: 'A', user: 'bob' }),
      bid('stranger', { member: 'B' }),
      bid('nobody', { member: 'Z' }),
      bid('on behalf', { onBehalfOf: 'B' }),
      bid('free', { price: 0 }),
      bid('typo', { prize: 1 }),
      bid('..'),
      bid('größer'),
      bid('\u0001'),
      { op: 'cancel', instrument: 'ACME', id: 'none' },
      { op: 'modify', instrument: 'ACME', id: 'none', price: 1 },
      { op: 'quote', instrument: 'ACME', id: 'empty' },
    ].map((command) => (user === 'operator' ? { member: 'A', ...command } : command));
    const answersIn = async (encoding) => {
      const { client } = await logOn(user, { encoding });
      // The first round teaches the numbers.
      await Promise.all(commands.map((command) => client.send(command)));
      const answers = await Promise.all(commands.map((command) => client.send(command)));
      const varying = { time: 0, cursor: 0, requestId: 0, orderId: 0 };
      return answers.map((answer) => ({ ...answer, ...varying }));
    };
    expect(await answersIn(undefined)).toEqual(await answersIn('json'));
  },
);

test.each([
  ['ann', {}],
  ['operator', { member: 'A', user: 'bob' }],
])("after their first use, %s's orders carry numbers and no names", async (user, actor) => {
  const { client } = await logOn(user);
  const wire = watchWire();
  await client.send(bid('first', actor));
  expect(await client.send(bid('second', actor))).toMatchObject({ event: 'accepted' });
  expect(wire.sent().map((data) => data.includes('ACME'))).toEqual([true, false]);
});

test.each(['json', 'msgpack'])('a client that asks for %s meets no record', async (encoding) => {
  const wire = watchWire();
  const { client } = await logOn('ann', { encoding });
  await client.send(bid('first'));
  await client.send(bid('second'));
  expect([wire.sent(), wire.got()]).toEqual([[], []]);
});

test('the layout rises with the stored format, whose records it carries', () => {
  expect(RECORD_LAYOUT).toBe(NEWEST_VERSION);
});

test('a damaged or unknown record is refused alone, and ends no session', async () => {
  const { client: bystander } = await logOn('bob');
  const socket = new WebSocket(`${venue.url.replace('http', 'ws')}/v1/session`);
  onTestFinished(() => socket.terminate());
  const names = new KnownNames();
  const decoder = new ReportDecoder(names);
  const answers = [];
  socket.on('message', (data) => {
    const reader = recordsOfMessage(data);
    for (let one; (one = decoder.next(reader));) {
      if (['accepted', 'rejected'].includes(one.event)) answers.push(one);
    }
  });
  await once(socket, 'open');
  const logon = { op: 'logon', token: tokens.ann, layout: RECORD_LAYOUT, reports: 'none' };
  socket.send(JSON.stringify([logon, bid('teaches')]));
  await waitFor('the first answer', () => answers.pop());

  const writer = new RecordWriter();
  const head = { ...blankCommandHead(), instrumentNumber: names.instrumentNumber('ACME') };
  const write = (requestId) => writeEntry(writer, { ...head, requestId }, parseCommand(bid('raw')));
  socket.send(Buffer.from([RECORDS_MARK, 9, 0, 0, 0, 1]));
  socket.send(Buffer.from([RECORDS_MARK]));
  writer.append(Buffer.from([5, 0, 0, 0, 99]));
  writer.append(Buffer.from([8, 0, 0, 0, 0, 0xd4, 0x72, 0x40]));
  write('no terms');
  writer.bytes[writer.size - 1] = 1;
  write('good');
  socket.send(takeRecordMessage(writer));
  await waitFor('all answers', () => answers.length === 6);
  expect(answers.map(({ requestId, message }) => [requestId, message])).toEqual([
    [undefined, expect.stringContaining('has the size 9')],
    [undefined, expect.stringContaining('1 to 1000 commands, not 0')],
    [undefined, 'no command has the record kind 99'],
    [undefined, expect.stringContaining('extension type')],
    ['no terms', expect.stringContaining('runs past the end')],
    ['good', undefined],
  ]);
  expect(await bystander.send(bid('still here'))).toMatchObject({ event: 'accepted' });
});

test('records keep their order among commands that wait for the control log', async () => {
  const { client } = await logOn('B');
  const resting = (id) => client.send(bid(id, { condition: undefined }));
  await resting('first');
  const ids = Array.from({ length: 20 }, (_, index) => `o${index}`);
  await Promise.all([
    ...ids.slice(0, 10).map(resting),
    client.massCancel(),
    ...ids.slice(10).map(resting),
    client.send({ op: 'sync' }),
    client.cancel({ instrument: 'ACME', id: 'o19' }),
  ]);
  const { orders } = await client.send({ op: 'open-orders', instrument: 'ACME' });
  expect(orders.map(({ id }) => id)).toEqual(ids.slice(10, 19));
});

test.skipIf(whyNoRelease())(
  'the SDK speaks MessagePack to a gateway of the first release',
  async () => {
    const old = await Venue.start(['--partitions', '1', '--matchers', '1'], {
      cli: buildRelease().cli,
    });
    await old.must({ op: 'instrument', id: 'ACME', tick: 1, referencePrice: 100 });
    const client = await old.connect({ token: await old.addMember('A') });
    for (const id of ['first', 'second']) {
      expect(await client.send(bid(id))).toMatchObject({ event: 'accepted', id });
    }
  },
);
