import { formatPrice, parsePrice, Rejection } from '@parkett/schema';
import { describeTag, FIELDS, LAST_STANDARD_TAG, type FieldName } from '../dictionary/fields.js';
import { render } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { fromFixDate, toDecimal, toFixDate, toQuantity } from '../wire/values.js';
import { LABELS } from './labels.js';
import {
  ANY,
  CHOICES,
  HARMLESS_CODES,
  REFUSED_TAGS,
  VALUES,
  type ChoiceRow,
  type ValueRow,
} from './order-table.js';
import { SOH } from '../wire/framer.js';

/** An order's fields in the venue's vocabulary, less its names and quantities. */
export type Terms = Record<string, string | number | boolean | undefined>;

const TERM_FIELDS = new Set([...[...VALUES, ...CHOICES].map(({ field }) => field), ...LABELS]);
const VALUE_ROWS = new Map(VALUES.map((row) => [row.tag, row]));
const MOST_TAGS_FIRST = CHOICES.toSorted((a, b) => b.tags.length - a.tags.length);
/** The tags that hold codes, each with the rows that have it. */
const CODED = new Map<FieldName, ChoiceRow[]>();
for (const row of MOST_TAGS_FIRST) {
  for (const [tag] of row.tags.filter(([name]) => !VALUE_ROWS.has(name))) {
    CODED.set(tag, [...(CODED.get(tag) ?? []), row]);
  }
}
const CHOICE_TAGS = new Map(
  CHOICES.flatMap(({ tags }) => tags.map(([name]) => [FIELDS[name].tag, name] as const)),
);
const VALUES_BY_TAG = VALUES.map((row) => [FIELDS[row.tag].tag, row] as const);
const MAX_KNOWN_CHOICES = 1000;
const MAX_KEY_LENGTH = 500;
const BASIS_POINTS = '1';

const nameOf = (name: FieldName): string => describeTag(FIELDS[name].tag);
const holdsMany = (name: FieldName): boolean => FIELDS[name].type === 'MULTIPLEVALUESTRING';

/** FIX gives the offset a sign, but the order's side has said that already. */
function readTrail(text: string, unit = '0'): string | Rejection {
  const distance = toDecimal(text).replace('-', '');
  if (unit === '0') {
    return distance;
  }
  const percent = (parsePrice(distance) ?? NaN) / 100;
  return unit === BASIS_POINTS && Number.isInteger(percent)
    ? `${formatPrice(percent)}%`
    : new Rejection(
        'invalid-value',
        `${nameOf('PegOffsetValue')} must be a price, or basis points with at most 4 decimals`,
      );
}

function readValue(row: ValueRow, text: string, message: Message): Terms[string] | Rejection {
  switch (row.kind) {
    case 'decimal':
      return toDecimal(text);
    case 'quantity':
      return toQuantity(text);
    case 'date':
      return fromFixDate(text);
    case 'flag':
      return text === 'Y';
    case 'text':
      return text;
    case 'trail':
      return readTrail(text, message.get('PegOffsetType'));
  }
}

function fits({ tags }: ChoiceRow, message: Message, terms: Terms): boolean {
  return tags.every(([tag, code]) => {
    const text = message.get(tag);
    const row = VALUE_ROWS.get(tag);
    if (text === undefined || row === undefined) {
      return (
        text === code || (text !== undefined && holdsMany(tag) && text.split(' ').includes(code))
      );
    }
    return code === ANY ? terms[row.field] !== undefined : Number(text) === Number(code);
  });
}

function describeRow({ tags }: ChoiceRow): string {
  return tags.map(([tag, code]) => nameOf(tag) + (code === ANY ? '' : ` ${code}`)).join(' with ');
}

/** The rows that fit. Each code in the message must belong to one, so that none is passed over. */
function searchChoices(message: Message, terms: Terms): ChoiceRow[] | Rejection {
  const found: ChoiceRow[] = [];
  for (const [tag, rows] of CODED) {
    const text = message.get(tag);
    if (text === undefined) {
      continue;
    }
    const fitting = rows.filter((row) => fits(row, message, terms));
    const isUsed = (code: string): boolean =>
      fitting.some(({ tags }) => tags.some(([name, used]) => name === tag && used === code)) ||
      (HARMLESS_CODES[tag]?.includes(code) ?? false);
    if (!(holdsMany(tag) ? text.split(' ').every(isUsed) : isUsed(text))) {
      const offered = rows.map(describeRow).join('; ');
      return new Rejection(
        'not-supported',
        `${nameOf(tag)} ${text} is not offered; there is ${offered}`,
      );
    }
    found.push(...fitting);
  }
  return found.sort((a, b) => b.tags.length - a.tags.length);
}

/** All that the search depends on: the codes, and which values are there or zero. */
function choiceKeyOf({ tags, values }: Message, terms: Terms): string {
  let key = '';
  for (let index = 0; index < tags.length; index++) {
    const name = CHOICE_TAGS.get(tags[index]!);
    if (name === undefined) continue;
    const row = VALUE_ROWS.get(name);
    const text = values[index]!;
    const part = !row ? text : Number(text) === 0 ? '0' : terms[row.field] === undefined ? '' : ANY;
    key += `${name}=${part}${SOH}`;
  }
  return key;
}

/** Members use few combinations of codes, and the search costs as much as the rest of an order. */
const knownChoices = new Map<string, ChoiceRow[]>();

function findChoices(message: Message, terms: Terms): ChoiceRow[] | Rejection {
  const key = choiceKeyOf(message, terms);
  const known = knownChoices.get(key);
  if (known) return known;
  const found = searchChoices(message, terms);
  if (found instanceof Rejection || key.length > MAX_KEY_LENGTH) return found;
  if (knownChoices.size >= MAX_KNOWN_CHOICES) knownChoices.clear();
  knownChoices.set(key, found);
  return found;
}

/** The terms of a new order, a replacement or a quote. */
export function readTerms(message: Message): Terms | Rejection {
  const refused = message.tags.findIndex(
    (tag, index) => REFUSED_TAGS.has(tag) && (tag === 388 || Number(message.values[index]) !== 0),
  );
  if (refused >= 0) {
    const tag = message.tags[refused]!;
    return new Rejection('not-supported', `${REFUSED_TAGS.get(tag)} (${tag}) is not offered`);
  }
  if (Number(message.get('NoTradingSessions')) > 1) {
    return new Rejection('not-supported', `${nameOf('NoTradingSessions')} must be 1`);
  }
  const terms: Terms = {};
  for (const [tag, row] of VALUES_BY_TAG) {
    const text = message.at(tag);
    if (text !== undefined && !(row.zeroIsAbsent && Number(text) === 0)) {
      const value = readValue(row, text, message);
      if (value instanceof Rejection) {
        return value;
      }
      terms[row.field] = value;
    }
  }
  const rows = findChoices(message, terms);
  if (rows instanceof Rejection) {
    return rows;
  }
  for (const row of rows) {
    const first = rows.find(({ field }) => field === row.field)!;
    // A row is outdone only by one that builds on it, as an iceberg does on a limit order.
    if (first.value !== row.value && first.tags.length === row.tags.length) {
      return new Rejection(
        'field-not-allowed',
        `${describeRow(first)} contradicts ${describeRow(row)}`,
      );
    }
    terms[row.field] = first.value;
  }
  return terms;
}

/** The terms in a report of the venue. */
export function pickTerms(report: object): Terms {
  const terms: Terms = {};
  for (const field in report) {
    const value = (report as Terms)[field];
    if (value !== undefined && value !== null && TERM_FIELDS.has(field)) {
      terms[field] = value;
    }
  }
  return terms;
}

type Tags = Partial<Record<FieldName, string>>;

function writeValue({ kind, tag }: ValueRow, value: string, side: unknown, tags: Tags): void {
  if (kind !== 'trail') {
    tags[tag] = kind === 'flag' ? 'Y' : kind === 'date' ? toFixDate(value) : value;
    return;
  }
  const isRelative = value.endsWith('%');
  const distance = isRelative ? formatPrice(parsePrice(value.slice(0, -1))! * 100) : value;
  tags[tag] = (side === 'sell' ? '-' : '') + distance;
  tags.PegOffsetType = isRelative ? BASIS_POINTS : '0';
}

/** Extensions are left out unless asked for, since the standard dictionary would refuse them. */
export function renderTerms(terms: Terms, extended: boolean): string {
  const tags: Tags = {};
  for (const row of VALUES) {
    if (terms[row.field] !== undefined) {
      writeValue(row, String(terms[row.field]), terms.side, tags);
    }
  }
  const isFree = ([tag, code]: [FieldName, string]): boolean =>
    code === ANY ? tags[tag] !== undefined : tags[tag] === undefined || holdsMany(tag);
  const written: string[] = [];
  let [lastField, given]: [string, Terms[string]] = ['', undefined];
  for (const { field, value, tags: pairs } of CHOICES) {
    if (field !== lastField) given = terms[(lastField = field)];
    if (given === value && !written.includes(field) && pairs.every(isFree)) {
      written.push(field);
      for (const [tag, code] of pairs) {
        if (code !== ANY) {
          tags[tag] = tags[tag] === undefined ? code : `${tags[tag]} ${code}`;
        }
      }
    }
  }
  for (const tag in extended ? {} : tags) {
    if (FIELDS[tag as FieldName].tag > LAST_STANDARD_TAG) {
      tags[tag as FieldName] = undefined;
    }
  }
  return render(tags);
}

/** The venue's errors name its own fields, so this adds where each stands in FIX. */
export function withTagHints(message: string): string {
  const hints = [...VALUES, { field: 'quantity', tag: 'OrderQty' as const }]
    .filter(({ field }) => new RegExp(`(?<![.\\w])${field}\\b`).test(message))
    .map(({ field, tag }) => `${field} is tag ${FIELDS[tag].tag}`);
  return hints.length > 0 ? `${message} (${hints.join(', ')})` : message;
}
