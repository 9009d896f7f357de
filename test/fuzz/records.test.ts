import { join } from 'node:path';
import {
  blankCommandHead,
  changedTerms,
  checkEntry,
  COMMANDS,
  CountingNames,
  EventOutput,
  fitsRecord,
  getTerms,
  parseCommand,
  PLAIN_TERMS,
  presentCommand,
  readEntry,
  readOutput,
  RecordError,
  RecordReader,
  RecordWriter,
  Rejection,
  TextSlice,
  tryParse,
  TYPED_FIELDS,
  viewOf,
  withTerms,
  writeEntry,
} from '@parkett/schema';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TARGETS } from '../../packages/schema/generator/targets.js';
import { isWellFormedEntry } from '../../packages/schema/src/generated/entry-shapes.js';
import { TERMS } from '../../packages/schema/src/layouts/terms.js';
import { altered, damaged, DEADLINE, fuzz, MESSAGEPACK_PIECES, sample } from './fuzz.js';
import { changes, objectOf } from './record-values.js';
import { SAMPLES } from './scenario-commands.js';

const ROOT = join(import.meta.dirname, '../..');
/** Lengths that lie, the halves of "none" and of 2^53, and bad UTF-8. */
const PIECES = [[0], [1], [2], [0x80], [0xff], [0xff, 0xff], [0, 0, 0, 0x80], [0x20, 0], [0xc3]];

function written(write) {
  const writer = new RecordWriter();
  write(writer);
  return Buffer.from(writer.take());
}

/** With its size set right, so that the damage reaches the fields. Other records lie around it. */
function readerOf(record) {
  const around = written((writer) => writer.pack('x'.repeat(300)));
  const bytes = Buffer.concat([around, record, around]);
  bytes.writeUInt32LE(record.length, around.length);
  const reader = new RecordReader(bytes);
  reader.next();
  reader.next();
  return reader;
}

/** Gives undefined for a `RecordError`, which must name a cause. Any other error fails the test. */
function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    expect(error.message).toMatch(/^damaged: .{10,}/);
    return undefined;
  }
}

/** A copy of a reader's reused object. */
function kept(value) {
  if (value instanceof TextSlice) return String(value);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, kept(one)]));
}

async function codecsOf({ path, layouts }) {
  const code = await import(join(ROOT, path));
  return layouts
    .filter(({ name }) => name !== 'terms')
    .map(({ name, fields }) => {
      const record = `${name[0].toUpperCase()}${name.slice(1)}Record`;
      const [write, read] = [code[`write${record}`], code[`read${record}`]];
      if (read.length === 1) return { name, fields, write, read };
      // A command's record is filled from two objects.
      const readBoth = (reader) => {
        const head = blankCommandHead();
        const { op: _op, instrument: _instrument, ...command } = read(reader, head);
        return { ...head, ...command };
      };
      return { name, fields, write: (writer, all) => write(writer, all, all), read: readBoth };
    });
}

const CODECS = (await Promise.all(TARGETS.map(codecsOf))).flat();

describe.each(CODECS)('the record $name', ({ fields, write, read }) => {
  const bytesOf = (value) => written((writer) => write(writer, value));

  test('gives back all that was written', DEADLINE, () => {
    fuzz(100, objectOf(fields), (value) => {
      expect(kept(read(readerOf(bytesOf(value))))).toEqual(kept(value));
    });
  });

  test('is named as damaged, or else is just what a writer would write', DEADLINE, () => {
    const outcomes = new Set();
    fuzz(400, damaged(sample(20, objectOf(fields)).map(bytesOf), PIECES), (bytes) => {
      fc.pre(bytes.length >= 5);
      const value = attempt(() => read(readerOf(bytes)));
      outcomes.add(value === undefined);
      if (value === undefined) return;
      // A writer leaves the mark of the answer to its caller.
      const again = bytesOf(value).subarray(5);
      if (value.answer === true && fields.answer.kind === 'mark') again[0] = 1;
      expect(again.toString('hex')).toBe(bytes.subarray(5).toString('hex'));
    });
    expect(outcomes.size).toBe(2);
  });
});

describe('the block of terms', () => {
  const read = (bytes) => getTerms(bytes, viewOf(bytes), 0, bytes.length);
  const bytesOf = (terms) => Buffer.from(terms.block, 'latin1');

  test('keeps each term, and gives one object for the same terms', DEADLINE, () => {
    fuzz(300, changes, (changed) => {
      const terms = withTerms(PLAIN_TERMS, changed);
      const special = Object.keys(changedTerms(terms)).some((name) => TERMS[name].special);
      expect(terms).toEqual({ ...PLAIN_TERMS, ...changed, special, block: terms.block });
      expect(read(bytesOf(terms))).toBe(terms);
      expect(withTerms(PLAIN_TERMS, changedTerms(terms))).toBe(terms);
    });
  });

  test('tells apart more blocks than its cache holds', () => {
    const all = Array.from({ length: 20_000 }, (_, client) => withTerms(PLAIN_TERMS, { client }));
    expect(all.filter((terms, client) => read(bytesOf(terms)).client !== client)).toEqual([]);
  });

  test('is named as damaged, or else is the only block for its terms', DEADLINE, () => {
    const blocks = sample(40, changes).map((one) => bytesOf(withTerms(PLAIN_TERMS, one)));
    fuzz(2000, damaged(blocks, PIECES), (bytes) => {
      const terms = attempt(() => read(bytes));
      if (terms) expect(bytesOf(withTerms(PLAIN_TERMS, changedTerms(terms)))).toEqual(bytes);
    });
  });

  test('names a term of a later release', () => {
    const bit = Object.keys(TERMS).length;
    const block = Buffer.alloc(2 + (bit >> 3));
    block[0] = block.length - 1;
    block[block.length - 1] = 1 << (bit & 7);
    expect(() => read(block)).toThrow('the terms hold one that this release does not know');
  });

  test("counts each order type's own field as special, or a limit order could carry it", () => {
    expect(TYPED_FIELDS.filter((name) => name !== 'price' && !TERMS[name].special)).toEqual([]);
  });
});

describe("a member's command", () => {
  const notes = { account: 'A', client: 7, decisionMaker: 8, executor: 9, text: 'a note' };
  const entries = SAMPLES.filter(({ op }) => COMMANDS[op].frequent).flatMap((one) =>
    one.op === 'order' || one.op === 'quote' ? [one, { ...one, ...notes, requestId: 1 }] : [one],
  );

  test('passes the quick check only if its schema takes it unchanged', DEADLINE, () => {
    const inAscii = entries.filter((entry) => /^[ -~]*$/.test(JSON.stringify(entry)));
    // A modify of terms has no record, and always goes by its schema.
    const inRecords = inAscii.filter((entry) => !parseCommand(entry).amendment);
    expect(inRecords.filter((entry) => !isWellFormedEntry(entry))).toEqual([]);
    fuzz(5000, altered(entries), (raw) => {
      if (isWellFormedEntry(raw)) expect(tryParse(COMMANDS[raw.op].schema, raw)?.data).toEqual(raw);
    });
  });

  test('is held to the same rules in a record as in JSON', DEADLINE, () => {
    const records = entries
      .map(parseCommand)
      .filter(fitsRecord)
      .map((command) => written((writer) => writeEntry(writer, blankCommandHead(), command)));
    const overwritten = fc
      .tuple(fc.noBias(fc.constantFrom(...records)), fc.noBias(fc.nat()), fc.nat(255))
      .map(([record, at, byte]) =>
        Buffer.from(record).fill(byte, at % record.length, (at % record.length) + 1),
      );
    const reasons = new Set();
    fuzz(4000, overwritten, (bytes) => {
      const names = { instrument: () => 'X' };
      const command = attempt(() => readEntry(readerOf(bytes), names, blankCommandHead()));
      if (command === undefined) return;
      const rejection = checkEntry(command);
      const fromJson = parseCommand(presentCommand(command));
      reasons.add(rejection?.reason);
      // JSON can't even say what only the venue may set.
      if (rejection?.message.startsWith('unknown field')) return;
      if (rejection) expect(fromJson).toBeInstanceOf(Rejection);
      else expect(fromJson).toEqual(kept(command));
    });
    const expected = ['malformed', 'invalid-price', 'invalid-quantity', 'field-not-allowed'];
    expect([...reasons]).toEqual(expect.arrayContaining([undefined, ...expected]));
  });

  test.each(Object.keys(TERMS).filter((name) => TERMS[name].internal))("can't set %s", (name) => {
    const order = { op: 'order', instrument: 'X', id: 'a', side: 'buy', quantity: 1, price: 1 };
    const terms = withTerms(PLAIN_TERMS, { [name]: TERMS[name].kind === 'flag' || '0' });
    expect(checkEntry({ ...parseCommand(order), terms })?.message).toContain(name);
  });
});

test('a damaged output is read, or named as damaged', DEADLINE, () => {
  const counting = new CountingNames();
  const output = new EventOutput(counting);
  const order = { id: 'a', member: 'A', user: 'B', orderId: 1, onlySession: -1, remaining: 0 };
  const on = { instrument: 'X', price: 1, quantity: 1, terms: withTerms(PLAIN_TERMS, { peak: 2 }) };
  output.setCause(7, 'request');
  for (const event of [
    { ...on, ...order, event: 'accepted', side: 'buy', type: 'limit', executed: 0 },
    { ...on, ...order, event: 'cancelled', side: 'buy', reason: 'ioc' },
    { ...on, ...order, event: 'cancelled', side: 'buy', reason: 'ioc', heldId: 1 },
    {
      ...on,
      event: 'trade',
      tradeId: 1,
      kind: 'auction',
      buy: order,
      sell: order,
      settlementDate: '2026-01-07',
    },
    { event: 'rejected', member: 'A', reason: 'off-tick', message: 'no' },
    { event: 'done', op: 'sync' },
  ]) {
    output.add(event, 1000, 5);
  }
  const body = Buffer.from(output.take());
  expect(readOutput(body, counting)[0].events).toHaveLength(6);
  const outcomes = new Set();
  fuzz(3000, damaged([body], [...PIECES, ...MESSAGEPACK_PIECES]), (bytes) => {
    outcomes.add(attempt(() => readOutput(bytes, counting)) === undefined);
  });
  expect(outcomes.size).toBe(2);
});
