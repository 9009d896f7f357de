import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defineRecord, field } from '../src/encoding/fields.js';
import { generate } from './generate.js';
import { fingerprintsOf, LAYOUTS_PATH } from './layouts.js';
import { emitRecords } from './records.js';
import { generateReference, REFERENCE_PATH } from './reference/page.js';
import { TARGETS } from './targets.js';

const ROOT = join(import.meta.dirname, '../../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const records = TARGETS.flatMap(({ layouts }) => layouts);

test.each(TARGETS)('$path is what the declarations give', async (target) => {
  expect(read(target.path), 'run npm run generate').toBe(await generate(target, ROOT));
});

test("the manual's reference is what the declarations give", async () => {
  expect(read(REFERENCE_PATH), 'run npm run generate').toBe(await generateReference(ROOT));
});

test('no stored layout changes without a new format version', () => {
  const advice = 'give the change a new `since`, and run npm run generate -- --record';
  expect(fingerprintsOf(records), advice).toEqual(JSON.parse(read(LAYOUTS_PATH)));
});

test('no two records have the same kind', () => {
  const kinds = records.map(({ kind }) => kind);
  expect(kinds).toEqual([...new Set(kinds)]);
});

const sample = (fields) => [defineRecord({ name: 'sample', kind: 9, since: 2, doc: '', fields })];
const side = field.choice(['buy', 'sell'], '');
const price = field.price('');

test.each([
  ['another order of the fields', { price, side }],
  ['another order of the values', { side: field.choice(['sell', 'buy'], ''), price }],
  ['another kind', { side, price: field.whole('') }],
  ['a new field with no version', { side, price, note: field.text('') }],
  ['a later field before older ones', { note: field.text('', { since: 3 }), side, price }],
])('%s changes the fingerprint', (_, fields) => {
  expect(fingerprintsOf(sample(fields))[2]).not.toEqual(fingerprintsOf(sample({ side, price }))[2]);
});

test('a later field at the end leaves the older version as it was', () => {
  const grown = sample({ side, price, note: field.text('', { since: 3 }) });
  expect(fingerprintsOf(grown)[2]).toEqual(fingerprintsOf(sample({ side, price }))[2]);
  expect(Object.keys(fingerprintsOf(grown))).toEqual(['2', '3']);
  expect(() => emitRecords(grown)).toThrow('sample.note would move the fields');
});
