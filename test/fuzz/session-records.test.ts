import {
  blankCommandHead,
  changedTerms,
  CountingNames,
  fitsRecord,
  parseCommand,
  PLAIN_TERMS,
  plainCommand,
  presentEntry,
  RecordError,
  recordsOfMessage,
  RecordWriter,
  REJECT_REASONS,
  Rejection,
  requestIdSchema,
  takeRecordMessage,
  withTerms,
  writeCauseRecord,
  writeEntry,
  writeEvent,
} from '@parkett/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CommandEncoder } from '../../packages/client/src/command-encoder.js';
import { encodeChecked, identify } from '../../packages/client/src/encoding.js';
import { KnownNames } from '../../packages/client/src/known-names.js';
import { ReportDecoder } from '../../packages/client/src/report-decoder.js';
import { decodeValue } from '../../services/gateway/src/codec/codec.js';
import { CommandRecords } from '../../services/gateway/src/codec/command-records.js';
import { OutputReader } from '../../services/gateway/src/session/output-reader.js';
import { ReportRecords } from '../../services/gateway/src/websocket/report-records.js';
import { RandomFlow } from '../simulation/random-flow.js';
import { altered, damaged, DEADLINE, fuzz, MESSAGEPACK_PIECES } from './fuzz.js';

const names = new CountingNames();
const known = new KnownNames();
known.addInstrument(names.instrumentNumber('X'), 'X');
['A', 'B', 'C'].forEach((member) => names.memberNumber(member));
const encoder = new CommandEncoder(known, { member: 'A', user: 'A' });

/** A valid command for each type and set of fields that the random flow has. */
function samplesOfFlow() {
  const flow = new RandomFlow(1, { instruments: ['X'], members: ['A'] });
  const codes = { account: 'A', client: 7, decisionMaker: 8, executor: 9, text: 'Größe' };
  const samples = new Map();
  flow.setup();
  for (let index = 0; index < 3000; index++) {
    const { member: _member, ...given } = flow.next();
    const input = JSON.parse(JSON.stringify(index % 3 ? given : { ...given, ...codes }));
    const command = parseCommand(input);
    if (command instanceof Rejection || !fitsRecord(command)) continue;
    samples.set(
      input.op === 'order' ? `${input.type} ${index % 12}` : `${input.op} ${index % 24}`,
      input,
    );
  }
  return [...samples.values()];
}

const SAMPLES = samplesOfFlow();

function messageOf(command, head = {}) {
  const writer = new RecordWriter();
  writeEntry(writer, { ...blankCommandHead(), instrumentNumber: 1, ...head }, command);
  return takeRecordMessage(writer);
}

/** What the gateway makes of the first command in a message. */
function take(message, byOperator = false) {
  const records = CommandRecords.of(message);
  if (records instanceof Rejection) return { outcome: records };
  if (!records.isPacked) return { outcome: records.readEntry(names, byOperator), records };
  const raw = records.unpack();
  return { outcome: raw instanceof Rejection ? raw : parseCommand(raw) };
}

const comparable = (outcome) => (outcome instanceof Rejection ? outcome : plainCommand(outcome));

const HEAD_REFUSED = /^epoch|^requestId|actingFor|has the number/;

/** A record passes if and only if it is, field for field, what some JSON gives. */
function expectVerdictOfJson(message, tally) {
  const { outcome, records } = take(message);
  if (outcome instanceof Rejection) {
    expect(REJECT_REASONS[outcome.reason]).toBeDefined();
    expect(outcome.message).toMatch(/^.{10,1000}$/s);
    expect(outcome.message).not.toMatch(/\[object |Cannot read|out of range|NaN/);
  }
  if (!records?.entry || (outcome instanceof Rejection && HEAD_REFUSED.test(outcome.message))) {
    return;
  }
  const given = plainCommand(records.entry);
  const parsed = parseCommand(JSON.parse(JSON.stringify(presentEntry(records.entry))));
  if (outcome instanceof Rejection) {
    tally.refused++;
    expect(comparable(parsed)).not.toEqual(given);
  } else {
    tally.passed++;
    expect(comparable(parsed)).toEqual(given);
    const { requestId } = records;
    const id = typeof requestId === 'number' ? requestId : String(requestId);
    expect(requestIdSchema.safeParse(id).success).toBe(true);
  }
}

test(
  'a command means the same, or has the same error, as a record and in MessagePack',
  DEADLINE,
  () => {
    let asRecords = 0;
    fuzz(4000, altered(SAMPLES), (input) => {
      const outgoing = { input, requestId: 1 };
      let general;
      try {
        general = encodeChecked(identify(outgoing), true);
      } catch (error) {
        return expect(() => encoder.encode([outgoing])).toThrow(error.message);
      }
      const { outcome, records } = take(encoder.encode([outgoing]));
      asRecords += records ? 1 : 0;
      expect(comparable(outcome)).toEqual(comparable(parseCommand(decodeValue(general, true))));
    });
    expect(asRecords).toBeGreaterThan(1000);
  },
);

test(
  "damaged bytes of a member's record pass only as a command that JSON could give",
  DEADLINE,
  () => {
    const messages = SAMPLES.map((input, index) =>
      messageOf(parseCommand(input), { requestId: index % 2 ? index : `r${index}` }),
    );
    const overwritten = fc
      .tuple(
        fc.noBias(fc.constantFrom(...messages)),
        fc.array(fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.nat(12), fc.noBias(fc.nat(255)))), {
          minLength: 1,
          maxLength: 2,
        }),
      )
      .map(([message, edits]) => {
        const copy = Buffer.from(message);
        for (const [place, byte] of edits) copy[1 + (place % (copy.length - 1))] = byte;
        return copy;
      });
    const tally = { passed: 0, refused: 0 };
    fuzz(10_000, overwritten, (message) => expectVerdictOfJson(message, tally));
    const packed = encoder.encode([{ input: { op: 'sync' }, requestId: 1 }]);
    const cut = damaged([...messages, packed], MESSAGEPACK_PIECES).filter(
      ({ length }) => length > 0,
    );
    fuzz(2000, cut, (message) => expectVerdictOfJson(message, tally));
    expect(Math.min(tally.passed, tally.refused)).toBeGreaterThan(500);
  },
);

test("a well-formed record of a member meets every rule of JSON's", DEADLINE, () => {
  const commands = SAMPLES.map(parseCommand);
  const numbers = fc.constantFrom(0, 1, 2, 1e8, 1e12, 1e12 + 1, 1e15, 1e15 + 1, 2 ** 53 - 2);
  const texts = fc.constantFrom(
    '',
    '.',
    '..',
    'ä',
    '\x7f',
    '\u0085',
    '\uFEFFa',
    '\uFFFD',
    'x'.repeat(65),
  );
  const venueOnly = [{ trailIsDerived: true }, { eventLog: '1' }, { ownLog: '0' }];
  const terms = fc.oneof(
    // One term of any other sample, taken out of its context.
    fc.constantFrom(
      ...commands.flatMap((one) =>
        Object.entries(changedTerms(one.terms ?? PLAIN_TERMS)).flatMap(([name, value]) => [
          { [name]: value },
          { [name]: PLAIN_TERMS[name] },
        ]),
      ),
    ),
    fc.constantFrom(...venueOnly, {}),
    fc
      .tuple(fc.constantFrom('stopPrice', 'peak', 'peakMin', 'peakMax', 'midpointLimit'), numbers)
      .map(([name, value]) => ({ [name]: value })),
    fc
      .tuple(fc.constantFrom('text', 'eventIndex'), texts)
      .map(([name, value]) => ({ [name]: value })),
    fc.record({ trail: fc.record({ relative: fc.boolean(), amount: numbers }) }),
  );
  const fields = fc.oneof(
    fc.constant({}),
    fc.record({ id: texts }),
    fc.record({ quantity: numbers }),
    fc.record({ price: fc.oneof(numbers, fc.constant(-1)) }),
    fc.constantFrom(...commands).map(({ type = 'limit', condition }) => ({ type, condition })),
  );
  const tally = { passed: 0, refused: 0 };
  const cases = fc.noBias(fc.tuple(fc.constantFrom(...commands), fields, terms));
  fuzz(10_000, cases, ([command, changes, termChanges]) => {
    const changed = { ...command, ...changes };
    if (command.terms) changed.terms = withTerms(command.terms, termChanges);
    expectVerdictOfJson(messageOf(changed), tally);
  });
  expect(Math.min(tally.passed, tally.refused)).toBeGreaterThan(500);
});

test.each([
  [{ epoch: 5 }, false, 'malformed'],
  [{ actingFor: 2 }, false, 'not-permitted'],
  [{ actingFor: 99 }, true, 'unknown-member'],
  [{ instrumentNumber: 99 }, false, 'unknown-instrument'],
  [{ instrumentNumber: 0 }, false, 'unknown-instrument'],
  [{ requestId: '\x01a note of the gateway' }, false, 'malformed'],
  [{ requestId: '' }, false, 'malformed'],
])('a record with the head %j is refused, and learns no name', (head, byOperator, reason) => {
  const cancel = { op: 'cancel', instrument: 'X', id: 'a' };
  const { outcome, records } = take(messageOf(cancel, { requestId: 3, ...head }), byOperator);
  expect(outcome.reason).toBe(reason);
  expect(records.envelope).toEqual({});
  expect(records.requestId).toBe('requestId' in head ? null : 3);
});

const ownSide = { id: 'own', member: 'A', user: 'A', orderId: 1, onlySession: -1, remaining: 2 };

/** What A's connection is sent of a trade that the other side's command caused. */
function toldOfTrade(side, other, cause) {
  const writer = new RecordWriter();
  writeCauseRecord(writer, { timeMs: 1000, nanos: 0, ...cause });
  writeEvent(writer, names, {
    event: 'trade',
    instrument: 'X',
    tradeId: 1,
    price: 1e6,
    quantity: 1,
    kind: 'continuous',
    settlementDate: '2026-01-07',
    buy: other,
    sell: other,
    [side]: ownSide,
  });
  const events = new OutputReader('0', { body: writer.take(), firstFrame: 1 }, names);
  events.next();
  const records = new ReportRecords();
  records.addEvent(events, side, false);
  return records.take();
}

const B = { id: 'b', member: 'B', user: 'B', orderId: 2, onlySession: -1, remaining: 0 };

test.each(['buy', 'sell'])('no byte that the %s side gets depends on the other party', (side) => {
  const terms = withTerms(PLAIN_TERMS, { account: 'P', client: 4711, text: 'secret' });
  const other = {
    id: 'longer',
    member: 'C',
    user: 'cy',
    orderId: 9,
    onlySession: 6,
    remaining: 70,
  };
  expect(toldOfTrade(side, { ...other, terms }, { session: 6, requestId: 'theirs' })).toEqual(
    toldOfTrade(side, B, { session: 5, requestId: 1 }),
  );
});

test('the SDK reads a damaged message of a gateway, or says that it is damaged', DEADLINE, () => {
  const message = toldOfTrade('buy', B, { session: 5, requestId: 1 });
  const read = (bytes) => new ReportDecoder(new KnownNames()).next(recordsOfMessage(bytes));
  expect(read(message)).toMatchObject({ cursor: '0:1:1', buy: { id: 'own', orderId: 'X-1' } });
  const cases = damaged([message], MESSAGEPACK_PIECES).filter(({ length }) => length > 0);
  fuzz(5000, cases, (bytes) => {
    try {
      read(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(RecordError);
    }
  });
});
