import { once, on } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { packr, RawSocket } from '../cluster/raw-socket.js';
import { fixAddress, loggedOnFirm } from '../fix/firms.js';
import { fixTime, Initiator } from '../fix/initiator.js';
import { BODIES, FIX_PIECES } from '../fuzz/fix-samples.js';
import { damaged, DEADLINE, sample } from '../fuzz/fuzz.js';
import { caller } from '../http/support.js';
import { cleanUp, Venue, waitFor } from '../support/index.js';

// These tests share one venue, since starting it takes longer than they do.

let venue: Venue;
let pids: number[];
let feed: string;

beforeAll(async () => {
  const few = ['--desks', '1', '--market-data', '1', '--partitions', '1', '--matchers', '1'];
  venue = await Venue.start(few, { env: { NODE_OPTIONS: '--max-old-space-size=96' } });
  [feed] = await venue.feeds();
  await venue.must({ op: 'instrument', id: 'X', tick: 1, referencePrice: 100 });
  const roles = ['post-trade', 'risk', 'tes', 'enlight'];
  await venue.settled(({ processes }) =>
    roles.every((one) => processes.some((p) => p.role === one)),
  );
  pids = await venue.pids();
});
afterAll(cleanUp);

const filled = (head: number[], count: number, byte: number) =>
  Buffer.concat([Buffer.from(head), Buffer.alloc(count, byte)]);
const order = { op: 'order', instrument: 'X', id: 'a', side: 'buy', price: 100, quantity: 1 };

describe('with 96 MB of heap for each process', () => {
  const users = Array(1000).fill(1);
  const tooMany = /more than 100000 values/;

  test.each([
    ['a million empty maps', filled([0xdd, 0, 15, 0, 0], 15 << 16, 0x80), tooMany],
    ['a list that claims 4 billion items', filled([0xdd], 4, 0xff), tooMany],
    ['a million wrong users', packr.pack(users.map(() => ({ op: 'member', users }))), tooMany],
    ['deep MessagePack', filled([], 1e6, 0x91), /nested more than 8 deep/],
    ['deep JSON', '['.repeat(5e5) + ']'.repeat(5e5), tooMany],
    ['JSON as deep as may be', '['.repeat(9e4) + ']'.repeat(9e4), /must be an object with op/],
    ['a long id', { ...order, id: '\\",'.repeat(2e5) }, /id must be text of 1 to 64 characters/],
    ['a long price', { ...order, price: '9'.repeat(1e6) }, /price must be a decimal/],
    [
      'an iceberg of a billion with a peak of one',
      { ...order, type: 'iceberg', quantity: 1e9, peak: 1 },
      /peak must be at least 10000/,
    ],
  ])('%s is refused by name, and the session goes on', async (_, message, cause) => {
    const raw = await RawSocket.logOn(venue.url, { token: venue.token });
    raw.socket.send('op' in Object(message) ? JSON.stringify(message) : message);
    expect((await raw.find({ event: 'rejected' })).message).toMatch(cause);
    raw.send({ op: 'sync' });
    await raw.find({ event: 'done' });
  });

  test("a stranger's made-up field does not end the feed", async () => {
    const socket = new WebSocket(`${feed.replace('http', 'ws')}/v1/feed`);
    await once(socket, 'open');
    socket.send('{"op":"subscribe","channel":"levels","instrument":{"length":{"toString":1}}}');
    let answer;
    for await (const [data] of on(socket, 'message')) {
      answer = JSON.parse(data);
      if (answer.event !== 'heartbeat') break;
    }
    socket.terminate();
    expect(answer).toMatchObject({ event: 'rejected', reason: 'malformed' });
  });

  test(
    'a FIX session outlives damaged messages, whose refusal changes no book',
    DEADLINE,
    async () => {
      const { fix, instrument, book } = await loggedOnFirm(venue);
      fix.extended = fix.automatic = true;
      const bodies = BODIES.filter(([type]) => type !== 'A').map(([type, body]) => {
        const bytes = Buffer.from(body.replaceAll(/55=[XY]/g, `55=${instrument}`));
        return fc.tuple(
          fc.constant(type),
          fc.oneof(fc.constant(bytes), damaged([bytes], FIX_PIECES)),
        );
      });
      const outcomes = new Set();
      let before = await book();
      for (const [type, body] of sample(60, fc.oneof(...bodies))) {
        const text = String(body);
        // A garbled message has no number, and the engine would resend it for ever.
        if (!/^([1-9]\d{0,8}=[^|\x01]*[|\x01])+$/.test(text) || /35[45]=/.test(text)) continue; // oxlint-disable-line no-control-regex
        fix.send(type, text);
        const answers = await fix.drain();
        const after = await book();
        const isRefused = answers.every(
          ({ MsgType, ExecType }) => '9j'.includes(MsgType) || ExecType === '8',
        );
        if (isRefused) expect([after.bids, after.asks], text).toEqual([before.bids, before.asks]);
        outcomes.add(isRefused);
        before = after;
      }
      expect(outcomes.size).toBe(2);
    },
  );
});

describe('ids', () => {
  const NAMES = ['a.b *.>', `"q',;=1+1`, '<b>&amp;</b>', '__proto__', '10=000|../%41?#\\ü😀'];
  const parts = (...names) => names.map(encodeURIComponent).join('/');
  let seller;

  beforeAll(async () => {
    seller = caller(venue.url, await venue.addMember('SELLER'));
  });

  test.each(NAMES)('%s stays text as a member, an instrument and an order', async (name) => {
    const token = await venue.addMember(name);
    await venue.must({ op: 'instrument', id: name, name, tick: 1, referencePrice: 100 });
    const call = caller(venue.url, token);
    const fix = new Initiator(name, token, { SenderSubID: name });
    expect(await fix.logOn(await fixAddress(venue))).toMatchObject({ TargetCompID: name });
    const bid = { Side: 1, TransactTime: fixTime(), OrderQty: 9, OrdType: 2, Price: 100 };
    const named = { ClOrdID: name, Symbol: name, Account: name };
    expect(await fix.ask('D', { ...named, ...bid })).toMatchObject({ ...named, ExecType: '0' });

    const sale = { instrument: name, id: 's', side: 'sell', price: 100, quantity: 4 };
    await seller('POST', '/orders', sale, encodeURI(name));
    expect(await fix.next()).toMatchObject({ ...named, LastQty: '4' });
    await waitFor('the book in the feed', async () => {
      const { bids } = await (await fetch(`${feed}/v1/books/${parts(name)}`)).json();
      return bids?.[0]?.quantity === 5;
    });
    expect(await call('DELETE', `/orders/${parts(name, name)}`)).toMatchObject({
      event: 'cancelled',
      instrument: name,
      id: name,
      member: name,
    });
    expect(await call('GET', `/trades?instrument=${parts(name)}`)).toMatchObject({
      trades: [{ instrument: name, buy: { id: name, member: name } }],
    });
  });

  test('stay text in a CSV file', async () => {
    const { stdout, stderr } = await venue.cli('trades', '--csv', '--member', 'SELLER');
    expect(stderr).toBe('');
    const rows = parse(stdout, { bom: true, columns: true });
    expect(rows.map(({ instrument }) => instrument)).toEqual([
      'a.b *.>',
      `'"q',;'=1+1`,
      "'<b>&amp;</b>",
      "'__proto__",
      "'10=000|../%41?#\\ü😀",
    ]);
  });

  test.each([
    ['a\x0135=5', /no control characters/],
    ['a\n{"level":60}', /no control characters/],
    ['..', /which a URL would drop/],
    [`\uFEFF${'€'.repeat(30)}`, /byte-order mark/],
    [`${'a'.repeat(63)}\uD83D`, /no control characters|U\+FFFD/],
  ])('%j is refused by name, in either encoding', async (id, cause) => {
    for (const binary of [false, true]) {
      const raw = await RawSocket.logOn(venue.url, { token: venue.token }, binary);
      raw.send({ op: 'member', id }, binary);
      expect((await raw.find({ event: 'rejected' })).message).toMatch(cause);
    }
  });

  test("can't forge a line of a log", async () => {
    const sender = 'x"}\n{"msg":"forged"}';
    const fix = new Initiator(sender, 'no token');
    await fix.logOn(await fixAddress(venue));
    const folder = join(venue.data, 'logs');
    const [file] = readdirSync(folder).filter((name) => name.startsWith('gateway'));
    const lines = await waitFor('the refusal in the log', () => {
      const text = readFileSync(join(folder, file), 'utf8');
      return (
        text.includes('forged') &&
        text
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line))
      );
    });
    expect(lines.filter((line) => line.sender === sender)).toHaveLength(1);
    expect(lines.map(({ msg }) => msg)).not.toContain('forged');
  });

  test('reach no subject, and no metric but as the quoted name of a product', async () => {
    const { processes } = await venue.status();
    const pages = await Promise.all(
      processes.map(async (one) => (await fetch(one.metrics)).text()),
    );
    expect(pages.join('')).toContain('parkett_open_orders');
    const load = /^parkett_product_load\{product="(?:[^"\\\n]|\\.)*"\} [\d.e-]+$/gm;
    expect(pages.join('').replace(load, '')).not.toMatch(/a\.b|=1\+1|<b>|__proto__|10=000|forged/);
    const subjects = [];
    for await (const { config } of (await venue.broker()).manager.streams.list()) {
      subjects.push(...config.subjects.filter((subject) => !subject.startsWith('$O.')));
    }
    expect(subjects.filter((subject) => subject.startsWith('fix.')).length).toBeGreaterThan(4);
    expect(subjects.filter((subject) => !/^[a-z\d.]+$/.test(subject))).toEqual([]);
  });
});

test('an answer above the payload limit fails its question, and nothing else', async () => {
  const broker = await venue.broker();
  broker.serve('test.echo', async (length: number) => 'x'.repeat(length));
  await expect(broker.ask('test.echo', 2 ** 21, 60_000)).rejects.toThrow(
    /above the broker's max_payload/,
  );
  expect(await broker.ask('test.echo', 1, 60_000)).toBe('x');
});

test('no process has ended', async () => {
  expect((await venue.pids()).sort()).toEqual(pids.sort());
});
