import {
  ANY_SESSION,
  NO_CROSS_ID,
  NO_PRICE,
  PLAIN_TERMS,
  UNCHANGED,
  withTerms,
} from '@parkett/schema';
import fc from 'fast-check';
import { TERMS } from '../../packages/schema/src/layouts/terms.js';

// Values for any declared field, so that a new record or term is fuzzed with no change here.

const { MAX_SAFE_INTEGER } = Number;
const NONE = { ANY_SESSION, NO_CROSS_ID, NO_PRICE, UNCHANGED };
const EDGES = [0, 1, 255, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, MAX_SAFE_INTEGER - 1];

const whole = fc.oneof(fc.constantFrom(...EDGES), fc.nat(1000), fc.maxSafeNat());
const signed = fc.tuple(whole, fc.boolean()).map(([size, below]) => (below ? 0 - size : size));
const text = fc.oneof(
  fc.string({ minLength: 1 }),
  fc.string({ minLength: 1, unit: 'grapheme' }),
  fc.constant('\uFEFFa'),
);

const KINDS = {
  price: () => signed.filter((price) => Math.abs(price) < MAX_SAFE_INTEGER),
  limit: () => KINDS.price(),
  quantity: () => whole,
  whole: () => whole,
  integer: () => signed,
  uint32: () => whole.map((value) => value % 2 ** 32),
  uint8: () => fc.nat(255),
  flag: () => fc.boolean(),
  mark: () => fc.constant(false),
  choice: ({ values }) => fc.constantFrom(...values),
  date: () => fc.constantFrom('2026-01-30', '2024-02-29', '0001-01-01', '9999-12-31'),
  distance: () => objectOf({ relative: { kind: 'flag' }, amount: { kind: 'integer' } }),
  group: ({ fields }) => objectOf(fields),
  id: () => text,
  text: () => text,
  requestId: () => fc.oneof(fc.constant(null), signed, text),
  terms: () => changes.map((changed) => withTerms(PLAIN_TERMS, changed)),
};

function valueOf(field) {
  const given = KINDS[field.kind](field);
  const absent = field.none ? NONE[field.none] : field.default;
  return field.optional || field.none ? fc.oneof(given, fc.constant(absent)) : given;
}

export function objectOf(fields) {
  const entries = Object.entries(fields).map(([name, field]) => [name, valueOf(field)]);
  return fc.record(Object.fromEntries(entries), { noNullPrototype: true });
}

/** None, a few or most of the terms. */
export const changes = fc
  .tuple(
    objectOf(TERMS),
    fc.oneof(fc.subarray(Object.keys(TERMS), { maxLength: 2 }), fc.subarray(Object.keys(TERMS))),
  )
  .map(([all, names]) => Object.fromEntries(names.map((name) => [name, all[name]])));
