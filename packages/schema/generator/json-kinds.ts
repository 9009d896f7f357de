import type { Field, FieldKind } from '../src/encoding/fields.js';
import { literal } from './code.js';

// The code for each kind of field that a member can give or see in JSON.

export interface JsonKind {
  schema(field: Field): string;
  /** The schema in a report, if a report narrows it. */
  shownSchema?(field: Field): string;
  /** True only of a value that the schema takes. */
  test(value: string, field: Field): string;
  /** The inner value of a well-formed one. The code throws a `Rejection` if that is out of bounds. */
  read?(value: string, name: string, field: Field): string;
  /** Holds an inner value from a member's record against the same bounds. */
  check?(value: string, name: string, field: Field): string;
  present?(value: string): string;
}

function wholeNumber(read: NonNullable<JsonKind['read']>): JsonKind {
  return {
    schema: () => 'quantitySchema',
    shownSchema: () => 'z.int()',
    test: (value) => `Number.isFinite(${value})`,
    read,
    check: read,
  };
}

const text: JsonKind = {
  schema: ({ rule }) => `${rule}Schema`,
  shownSchema: () => 'z.string()',
  test: (value) => `isPlainId(${value})`,
  check: (value, name, { rule }) => `checkText('${name}', ${value}, '${rule}')`,
};

const JSON_KINDS: Partial<Record<FieldKind, JsonKind>> = {
  limit: {
    schema: () => 'decimalSchema',
    shownSchema: () => 'z.string()',
    test: (value) => `isDecimal(${value})`,
    read: (value, name) => `readLimit('${name}', ${value})`,
    check: (value, name) => `checkLimit('${name}', ${value})`,
    present: (value) => `formatPrice(${value})`,
  },
  price: {
    schema: () => 'decimalSchema',
    shownSchema: () => 'z.string()',
    test: (value) => `isDecimal(${value})`,
    read: (value, name) => `readPrice('${name}', ${value})`,
    check: (value, name) => `checkPrice('${name}', ${value})`,
    present: (value) => `formatPrice(${value})`,
  },
  quantity: wholeNumber(
    (value, name, { least = 1 }) => `readQuantity('${name}', ${value}, ${least})`,
  ),
  whole: wholeNumber(
    (value, name) => `readInteger('${name}', ${value}, 0, Number.MAX_SAFE_INTEGER)`,
  ),
  flag: {
    schema: () => 'z.boolean()',
    shownSchema: (field) => `z.literal(${!field.default})`,
    test: (value) => `typeof ${value} === 'boolean'`,
  },
  choice: {
    schema: ({ values }) => `z.enum(${literal(values)})`,
    test: (value, { values }) => values!.map((one) => `${value} === ${literal(one)}`).join(' || '),
  },
  date: {
    schema: () => 'dateSchema',
    shownSchema: () => 'z.string()',
    test: (value) => `typeof ${value} === 'string' && dateSchema.safeParse(${value}).success`,
  },
  distance: {
    schema: () => 'rangeSchema',
    shownSchema: () => 'z.string()',
    test: (value) => `isRange(${value})`,
    read: (value, name) => `readDistance('${name}', ${value})`,
    check: (value, name) => `readDistance('${name}', formatRange(${value}))`,
    present: (value) => `formatRange(${value})`,
  },
  id: { ...text, present: (value) => `String(${value})` },
  text: { ...text, read: (value) => `${value} || undefined` },
  requestId: { schema: () => 'requestIdSchema', test: (value) => `isRequestId(${value})` },
};

export function jsonKindOf(field: Field): JsonKind {
  const kind = JSON_KINDS[field.kind];
  if (!kind) throw new Error(`a field of the kind ${field.kind} has no form in JSON`);
  return kind;
}
