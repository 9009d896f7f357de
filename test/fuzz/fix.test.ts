import { parseCommand, Rejection } from '@parkett/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMessage } from '../../services/gateway/src/fix/check-message.js';
import { checkLogon } from '../../services/gateway/src/fix/session/logon.js';
import { readTerms } from '../../services/gateway/src/fix/terms/terms.js';
import { frame, render } from '../../services/gateway/src/fix/wire/encode.js';
import { Framer } from '../../services/gateway/src/fix/wire/framer.js';
import { parseFixTime } from '../../services/gateway/src/fix/wire/values.js';
import { encode } from '../fix/initiator.js';
import { BODIES, FIX_PIECES } from './fix-samples.js';
import { damaged, DEADLINE, fuzz } from './fuzz.js';

const MAX_BYTES = 1024;
const HEADER = '49=A|56=PARKETT|34=2|52=20260105-09:00:00.000|';
const SAMPLES = BODIES.map(([type, body]) => `35=${type}|${HEADER}${body}`.replaceAll('|', '\x01'));

/** The messages in a stream that comes in chunks of this size. */
function messagesIn(bytes: Buffer, size = bytes.length) {
  const framer = new Framer(MAX_BYTES);
  const frames = [];
  for (let at = 0; at < bytes.length; at += size) {
    framer.push(bytes.subarray(at, at + size));
    for (let next; (next = framer.next());) frames.push(next);
    if (framer.waitingBytes > MAX_BYTES) throw new Error('the framer keeps more than a message');
  }
  return frames.filter((one) => typeof one !== 'string');
}

const textOf = ({ tags, values }) =>
  tags
    .map((tag, index) => `${tag}=${values[index]}\x01`)
    .slice(2)
    .join('');

test.each([1, 2, 7, 100, 10_000])('messages come out whole from chunks of %i bytes', (size) => {
  expect(messagesIn(frame(SAMPLES), size).map(textOf)).toEqual(SAMPLES);
});

test('damaged bytes never stop later messages, however they are cut', DEADLINE, () => {
  const later = `35=0\x01${render({ TestReqID: 'later' })}`;
  // A false BodyLength can make the framer wait for up to a whole message more.
  const tail = frame(Array.from({ length: 40 }, () => later));
  const framed = SAMPLES.map((sample) => frame([sample]));
  const sizes = fc.integer({ min: 1, max: 90 });
  fuzz(3000, fc.tuple(damaged(framed, FIX_PIECES), sizes), ([start, size]) => {
    const bytes = Buffer.concat([start, tail]);
    const whole = messagesIn(bytes).map(textOf).join('\n');
    expect(messagesIn(bytes, size).map(textOf).join('\n')).toBe(whole);
    expect(whole.endsWith(later)).toBe(true);
  });
});

test(
  'a well-framed message with any content gets a fault, a refusal or a command',
  DEADLINE,
  () => {
    const outcomes = new Set();
    const bodies = SAMPLES.map((sample) => Buffer.from(sample));
    fuzz(9000, damaged(bodies, FIX_PIECES), (body) => {
      const [message] = messagesIn(frame([body.toString()]));
      if (!message) return outcomes.add('garbled');
      checkLogon(message, { nowMs: () => Date.parse('2026-01-05T09:00:00Z') });
      const fault = checkMessage(message);
      if (fault) {
        const [reject] = messagesIn(frame([`35=3\x01${fault.render(message)}`]));
        expect(reject.get('Text')).toBe(fault.text.replaceAll('\x01', ' '));
        return outcomes.add('fault');
      }
      const terms = readTerms(message);
      const order = { op: 'order', instrument: 'X', id: 'a', quantity: 10, ...terms };
      const result = terms instanceof Rejection ? terms : parseCommand(order);
      outcomes.add(result instanceof Rejection ? 'refusal' : result.op);
    });
    expect([...outcomes].sort()).toEqual(['fault', 'garbled', 'order', 'refusal']);
  },
);

test("no text can end its field, or start another's", DEADLINE, () => {
  const unit = fc.constantFrom('\x01', '=', '10=000', '35=5', '8=FIX.4.4', 'ü', '😀', ' ');
  fuzz(300, fc.string({ unit, minLength: 1 }), (text) => {
    const read = messagesIn(frame([`35=0\x01${render({ Text: text })}`])).map(textOf);
    expect(read).toEqual([`35=0\x0158=${text.replaceAll('\x01', ' ')}\x01`]);
  });
});

test('a timestamp is read only if the calendar has it', DEADLINE, () => {
  const fields = fc.tuple(...[13, 32, 24, 60, 59].map((most) => fc.nat(most)));
  fuzz(2000, fields, (given) => {
    const [month, day, hour, minute, second] = given;
    const date = new Date(Date.UTC(2026, month - 1, day, hour, minute, second));
    const exists = date.getUTCMonth() + 1 === month && date.getUTCHours() === hour && minute < 60;
    const [mm, dd, ...time] = given.map((number) => String(number).padStart(2, '0'));
    expect(parseFixTime(`2026${mm}${dd}-${time.join(':')}`)).toBe(exists ? date.getTime() : NaN);
  });
});

test('a leap second is a valid time, at the end of a day only', () => {
  expect(parseFixTime('20161231-23:59:60.250')).toBe(Date.parse('2016-12-31T23:59:59.250Z'));
  expect(parseFixTime('20161231-12:00:60')).toBeNaN();
});

test.each([
  ['03', 1],
  ['0x3', 0],
  ['3e0', 0],
])('a data field of the length %s makes %i messages', (length, count) => {
  expect(messagesIn(encode(`35=0|354=${length}|355=a|b|`))).toHaveLength(count);
});
