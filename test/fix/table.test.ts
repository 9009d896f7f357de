import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS, definedOnly, parseCommand, Rejection } from '@parkett/schema';
import { describe, expect, test } from 'vitest';
import { checkMessage } from '../../services/gateway/src/fix/check-message.js';
import { FIELDS } from '../../services/gateway/src/fix/dictionary/fields.js';
import { MESSAGES } from '../../services/gateway/src/fix/dictionary/messages.js';
import { TRADING_STATUSES } from '../../services/gateway/src/fix/market/security-status.js';
import { CHANGEABLE } from '../../services/gateway/src/fix/orders/order-entry.js';
import {
  BEST_QUOTE_SIDES,
  QUOTE_SIDES,
} from '../../services/gateway/src/fix/orders/quote-entry.js';
import { LABELS, readLabels } from '../../services/gateway/src/fix/terms/labels.js';
import {
  ANY,
  CHOICES,
  REFUSED_TAGS,
  VALUES,
} from '../../services/gateway/src/fix/terms/order-table.js';
import { readTerms, renderTerms } from '../../services/gateway/src/fix/terms/terms.js';
import { Framer } from '../../services/gateway/src/fix/wire/framer.js';
import { ROOT } from '../support/hosts.js';
import { dictionaryXml } from './dictionary-xml.js';
import { Initiator } from './initiator.js';
import { TABLES } from './reference.js';

const page = readFileSync(join(ROOT, 'docs/fix.md'), 'utf8');
const pageRows = page.split('\n').map((line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim()),
);

/** What every command has, and FIX says by its session, ClOrdID and Symbol. */
const ENVELOPE = ['op', 'requestId', 'member', 'user', 'instrument', 'id'];
const fieldsOf = (op) =>
  Object.keys(COMMANDS[op].schema.shape).filter((name) => !ENVELOPE.includes(name));
const inner = (schema) => (schema.unwrap ? inner(schema.unwrap()) : schema);

/** Sends the tags through the venue's parser and dictionary. */
function messageOf(type, tags) {
  const framer = new Framer(1000);
  framer.push(new Initiator('A', 'B').build(type, tags));
  const message = framer.next();
  expect(checkMessage(message)).toBeUndefined();
  return message;
}

function termsIn(type, tags) {
  const terms = readTerms(messageOf(type, tags));
  expect(terms).not.toBeInstanceOf(Rejection);
  return terms;
}

const SAMPLES = {
  decimal: '1.5',
  quantity: 7,
  date: '2026-01-30',
  text: 'X',
  flag: true,
  trail: '1.25%',
};
/** An order's type is partly told by the fields that it needs. */
const NEEDS = {
  iceberg: { peak: 5 },
  'volume-discovery': { peak: 5, midpointLimit: '2' },
  'on-event': { eventPrice: '2' },
};

/** Each value of each field of the command; a sample where there are too many. */
function casesOf(op, except) {
  return fieldsOf(op)
    .filter((field) => !except.includes(field))
    .flatMap((field) => {
      const schema = inner(COMMANDS[op].schema.shape[field]);
      const sample = SAMPLES[VALUES.find((row) => row.field === field)?.kind];
      const values = schema.type === 'enum' ? schema.options : [sample ?? false];
      return values.map((value) => [field, value]);
    });
}

test.each(casesOf('order', ['quantity', ...LABELS]))(
  'an order can have %s %s, and is reported so',
  (field, value) => {
    const terms = { side: 'buy', type: 'market', [field]: value, ...NEEDS[value] };
    if (field === 'eventPrice') terms.type = 'on-event';
    const tags = renderTerms(terms, true);
    expect(termsIn('D', `11=a|${tags}`)).toEqual(terms);
    const reported = MESSAGES.get('8').parts.map(({ name }) => FIELDS[name].tag);
    const used = [...tags.matchAll(/(\d+)=/g)].map(([, tag]) => Number(tag));
    // The member for whom a specialist acts is no term of the order.
    expect(used.filter((tag) => !reported.includes(tag))).toEqual(
      field === 'onBehalfOf' ? [20009] : [],
    );
  },
);

test.each(casesOf('quote', ['bid', 'ask', ...LABELS]))('a quote can have %s %s', (field, value) => {
  const tags = value === 'M' ? '20007=M|' : renderTerms({ [field]: value }, true);
  expect(termsIn('S', `117=q|${tags}`)).toEqual({ [field]: value });
});

describe.each([
  ['D', '11=a|54=1|40=1|', { op: 'order', side: 'buy', type: 'market', quantity: 1 }],
  ['S', '117=q|', { op: 'quote', bid: { price: '1', quantity: 1 } }],
])('the short codes and the note of a %s', (type, required, command) => {
  const party = (id, role) => `448=${id}|447=D|452=${role}|`;

  test.each([
    [
      `453=4|${party('FIRM', 1)}${party(0, 3)}${party('007', 122)}${party(2 ** 53 - 1, 12)}58=née|`,
      { client: 0, decisionMaker: 7, executor: 2 ** 53 - 1, text: 'née' },
    ],
    [party(5, 3), { client: 5 }],
    [`453=1|${party(5, 11)}`, {}],
    [`453=3|${party('ann', 12)}${party(-1, 3)}${party(2 ** 53, 122)}`, {}],
    [`453=3|${party('ann', 12)}${party(1, 12)}${party(2, 12)}`, { executor: 1 }],
    [`453=2|448=1|447=D|${party(2, 3)}`, { client: 2 }],
    [`58=${'x'.repeat(200)}|`, { text: 'x'.repeat(64) }],
    [`58=${'x'.repeat(63)}😀|`, { text: 'x'.repeat(63) }],
    ['58=a\tb\n\u2028😀|', { text: 'a b  😀' }],
  ])('are never a reason to refuse it: %s', (tags, labels) => {
    expect(readLabels(messageOf(type, required + tags))).toEqual(labels);
    const parsed = parseCommand({ ...command, instrument: 'X', id: 'a', ...labels });
    expect(parsed).toMatchObject({ op: command.op, terms: labels });
  });
});

test("a quote's parties and Text are not held against the dictionary", () => {
  const tags = `117=q|453=3|448=${'x'.repeat(100)}|452=x|448=4|452=3|58=a|58=b|`;
  expect(readLabels(messageOf('S', tags))).toEqual({ client: 4, text: 'a' });
});

test.each(CHOICES)('the row for $field $value is read as that', ({ field, value, tags }) => {
  const given = Object.fromEntries(tags.map(([tag, code]) => [tag, code === ANY ? 5 : code]));
  const [type, base] =
    field === 'kind' ? ['S', { QuoteID: 'q' }] : ['D', { ClOrdID: 'a', Side: 1, OrdType: 1 }];
  expect(termsIn(type, { ...base, ...given })[field]).toBe(value);
});

test.each([
  { condition: 'gtx', validity: 'gtc' },
  { condition: 'boc', validity: 'gtd', expires: '2026-01-30', persistent: false },
  { restriction: 'opening-auction', validity: 'gtc' },
  { type: 'on-event', eventPrice: '2', price: '3' },
  { type: 'trailing-stop', side: 'sell', trail: '0.5', persistent: false },
])('terms that want the same tag can go together: %j', (given) => {
  const terms = definedOnly({ side: 'buy', type: 'limit', ...given });
  expect(termsIn('D', `11=a|${renderTerms(terms, true)}`)).toEqual(terms);
});

test('every field of the other commands has its tag', () => {
  // A replacement's Text is the reason for it, and its answer says that it is not kept.
  expect(fieldsOf('modify').sort()).toEqual(
    [...CHANGEABLE, 'text', 'quantity', 'remaining', 'onBehalfOf'].sort(),
  );
  // An OrderCancelRequest never names a quote.
  expect(fieldsOf('cancel')).toEqual(['onBehalfOf', 'anySession']);
  // FIX 4.4 has no name for a product, as the manual says.
  expect(fieldsOf('mass-cancel').sort()).toEqual(['only', 'owner', 'product', 'scope', 'side']);
  for (const [op, sides] of Object.entries({
    quote: QUOTE_SIDES,
    'best-quote': BEST_QUOTE_SIDES,
  })) {
    for (const side of ['bid', 'ask']) {
      expect(Object.keys(sides[side])).toEqual(
        Object.keys(inner(COMMANDS[op].schema.shape[side]).shape),
      );
    }
  }
});

test('the shipped dictionary is the one that the venue uses', async () => {
  const file = join(ROOT, 'infra/fix/FIX44-Parkett.xml');
  await expect(dictionaryXml({ extensions: true })).toMatchFileSnapshot(file);
});

test.each(Object.entries(TABLES))('the manual has the table of %s', (_, [heading, ...rows]) => {
  const start = pageRows.findIndex((cells) => cells.join() === heading.join()) + 2;
  const end = pageRows.findIndex((cells, index) => index >= start && cells.length === 0);
  expect(pageRows.slice(start, end)).toEqual(rows);
});

test('the manual gives each tag its own number, each refused tag, and each phase its status', () => {
  const named = [...page.matchAll(/\b([A-Z]\w+) \((\d\d+)\)/g)].filter(
    ([, name]) => name in FIELDS,
  );
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter(([, name, tag]) => FIELDS[name].tag !== Number(tag))).toEqual([]);
  for (const [tag, name] of REFUSED_TAGS) expect(page).toContain(`${name} (${tag})`);
  for (const [phase, status] of Object.entries(TRADING_STATUSES)) {
    expect(pageRows.findLast((cells) => cells[1]?.includes(`\`${phase}\``))[0]).toBe(
      `\`${status}\``,
    );
  }
});
