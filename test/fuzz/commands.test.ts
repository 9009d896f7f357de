import {
  commandOfPlain,
  packAll,
  parseCommand,
  plainCommand,
  REJECT_REASONS,
  Rejection,
  unpackAll,
} from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import fc from 'fast-check';
import { pack } from 'msgpackr';
import { expect, test } from 'vitest';
import { decodeCommands } from '../../services/gateway/src/codec/codec.js';
import { parseLogon } from '../../services/gateway/src/websocket/logon.js';
import * as feed from '../../services/market-data/src/wire/commands.js';
import { altered, damaged, DEADLINE, fuzz, MESSAGEPACK_PIECES } from './fuzz.js';
import { SAMPLES } from './scenario-commands.js';

const JSON_PIECES = [...'{}[]",:\\-.0e', '\\u0000', '\\ud800', '1e999', 'null', '"__proto__":1,'];

const asJson = (value) => Buffer.from(JSON.stringify(value));

function messages(samples) {
  const texts = fc.oneof(damaged(samples.map(asJson), JSON_PIECES), altered(samples).map(asJson));
  const binaries = fc.oneof(
    damaged(
      samples.map((sample) => pack(sample)),
      MESSAGEPACK_PIECES,
    ),
    altered(samples).map((value) => pack(value)),
  );
  return fc.oneof(fc.tuple(texts, fc.constant(false)), fc.tuple(binaries, fc.constant(true)));
}

function expectClear({ reason, message }) {
  expect(REJECT_REASONS[reason]).toBeDefined();
  expect(message).toMatch(/^.{10,1000}$/s);
  expect(message).not.toMatch(/\[object |Cannot read|out of range|is not a function/);
}

test('any message gives a clear refusal, or commands that are stored unchanged', DEADLINE, () => {
  const outcomes = new Set();
  fuzz(1000, messages(SAMPLES), ([data, binary]) => {
    const decoded = decodeCommands(data, binary);
    for (const result of decoded instanceof Rejection ? [decoded] : decoded.map(parseCommand)) {
      outcomes.add(`${binary} ${result instanceof Rejection}`);
      if (result instanceof Rejection) expectClear(result);
      else expect(commandOfPlain(unpackAll(packAll([plainCommand(result)]))[0])).toEqual(result);
    }
  });
  expect(outcomes.size).toBe(4);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('a command means the same in JSON and in MessagePack', DEADLINE, () => {
  const outcomeOf = (data, binary) => {
    const decoded = decodeCommands(data, binary);
    const result = decoded instanceof Rejection ? decoded : parseCommand(decoded[0]);
    return result instanceof Rejection ? result.reason : result;
  };
  fuzz(300, altered(SAMPLES).map(asJson), (text) => {
    expect(outcomeOf(pack(JSON.parse(text)), true)).toEqual(outcomeOf(text, false));
  });
});

test("a stranger's logon or subscription is read or refused, and never throws", DEADLINE, () => {
  const outcomes = new Set();
  const samples = [
    { op: 'logon', token: 't', session: 1, cursors: ['0:1:0'], reports: 'none', batch: true },
    { op: 'subscribe', channel: 'levels', instrument: 'X', depth: 5 },
    { op: 'unsubscribe', channel: 'candles', instrument: 'X', interval: '1m' },
  ];
  fuzz(1000, messages(samples), ([data, binary]) => {
    const decoded = feed.decodeCommands(data, binary);
    for (const raw of decoded instanceof Rejection ? [] : decoded) {
      const command = feed.readCommand(raw);
      if (command instanceof Rejection) expectClear(command);
      if (!(command instanceof Rejection)) outcomes.add('subscription');
      if (typeof parseLogon(raw) !== 'string') outcomes.add('logon');
    }
  });
  expect(outcomes.size).toBe(2);
});

function openVenue() {
  const venue = new LocalVenue();
  for (const id of ['A', 'B', 'C']) venue.submit({ op: 'member', id });
  venue.submit({ op: 'instrument', id: 'X', tick: '0.01', referencePrice: 100 });
  for (const [id, side, price] of [
    ['b1', 'buy', 99],
    ['s1', 'sell', 101],
  ]) {
    venue.submit({ op: 'order', instrument: 'X', member: 'A', id, side, price, quantity: 500 });
  }
  return venue;
}

test('a refused command changes no book, and no command breaks one', DEADLINE, () => {
  const outcomes = new Set();
  // Few of the scenarios' samples would trade on this book, so orders that cross it are mixed in.
  const order = { op: 'order', instrument: 'X', member: 'B', quantity: 10 };
  const crossing = [
    { ...order, id: 'b2', side: 'buy', price: 101 },
    { ...order, id: 's2', side: 'sell', price: 99 },
  ];
  const command = fc.oneof(
    { weight: 4, arbitrary: altered(SAMPLES) },
    { weight: 1, arbitrary: altered(crossing) },
  );
  const commands = fc.array(command, { minLength: 13, maxLength: 38 });
  fuzz(15, commands, (flow) => {
    const venue = openVenue();
    const book = () => venue.submit({ op: 'book', instrument: 'X', definition: true });
    for (const next of flow) {
      const before = book();
      const reports = venue.submit(next);
      expect(JSON.stringify(reports)).not.toMatch(/instrument-fault|"fault"|NaN/);
      reports.forEach(({ event }) => outcomes.add(event));
      if (reports[0]?.event === 'rejected') expect(book()).toEqual(before);
    }
    const last = book();
    venue.restart();
    expect(book()).toEqual(last);
    expect(JSON.stringify(venue.advanceTo(venue.nowMs + 2 * 86_400_000))).not.toMatch(/"fault"/);
  });
  expect([...outcomes]).toEqual(expect.arrayContaining(['accepted', 'rejected', 'trade']));
});

test.each([
  { op: 'tes-approve', ref: 'X\uFFFD-TES1' },
  { op: 'tes-list', after: '\uFFFD' },
  { op: 'rfq-accept', ref: 'X-RFQ1', quote: '\uFFFD', limit: '1' },
  { op: 'mistrade', tradeId: 'X\uFFFD-T1' },
])('a damaged reference in $op is refused like a damaged id', (command) => {
  expect(parseCommand(command)).toMatchObject({
    reason: 'malformed',
    message: expect.stringContaining('U+FFFD'),
  });
});
