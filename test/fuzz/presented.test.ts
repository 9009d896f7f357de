import { writeCommand } from '@parkett/machine';
import {
  COMMANDS,
  CountingNames,
  OPS,
  parseCommand,
  presentCommand,
  RecordWriter,
  Rejection,
} from '@parkett/schema';
import { expect, test } from 'vitest';
import { describeItem, describeItems } from '../../packages/store/src/audit/audit-items.js';
import { SAMPLES } from './scenario-commands.js';

// What `parkett log` prints of a command must be a command that means the same. The fields to try
// come from each command's schema, so a new field or command is held to that too.

/** They say who gives a command, which the log shows beside it. */
const ENVELOPE = ['op', 'requestId', 'member', 'user'];
const VALUES = [
  12.5,
  -12.5,
  3,
  true,
  '2s',
  '40s',
  '2%',
  '2026-01-30',
  '12:00',
  'X',
  'EUR',
  '0:1:X',
];

const PHASES = [
  { at: '09:00', phase: 'continuous' },
  { at: '24:00', phase: 'closed' },
];

/** For what no scenario has, and no one field added to a scenario's command gives. */
const MORE_SAMPLES = [
  { op: 'token', id: 'A' },
  { op: 'password', id: 'A' },
  { op: 'operator', id: 'A' },
  { op: 'interrupt', instrument: 'X' },
  { op: 'seed', value: 7 },
  { op: 'reset' },
  { op: 'lose-answer', member: 'A' },
  { op: 'throttle', member: 'A', count: 2 },
  { op: 'failover', pause: '2s' },
  { op: 'feed-gap', count: 2 },
  { op: 'auction-plan', instrument: 'X', day: '2026-01-05' },
  { op: 'delist', id: 'X' },
  { op: 'instrument-change', id: 'X', name: 'New' },
  ...SAMPLES.filter(({ op }) => op === 'instrument').map(({ check: _check, ...fields }) => ({
    ...fields,
    op: 'instrument-change',
  })),
  {
    op: 'schedule',
    id: 'X',
    phases: PHASES,
    specialDays: [{ date: 'last-of-year', phases: PHASES }],
  },
  ...['open-orders', 'members', 'mass-cancel', 'sync', 'risk-use', 'stop-list', 'operators'].map(
    (op) => ({
      op,
    }),
  ),
];

const unwrapped = (schema) => (schema.def.innerType ? unwrapped(schema.def.innerType) : schema);

function pathsIn(schema, path = []) {
  const { shape } = unwrapped(schema);
  if (!shape) return [[path, unwrapped(schema)]];
  return Object.entries(shape).flatMap(([name, inner]) => pathsIn(inner, [...path, name]));
}

function withField(object, [name, ...rest], value) {
  return { ...object, [name]: rest.length > 0 ? withField(object?.[name], rest, value) : value };
}

/** Valid commands that have the field. */
function samplesWith(op, path, { options, element }) {
  const bases = [...SAMPLES, ...MORE_SAMPLES].filter((one) => one.op === op);
  const values = element ? [['X'], [3], ...(element.options ?? []).map((one) => [one])] : VALUES;
  const having = bases.filter(
    (base) => path.reduce((inner, name) => inner?.[name], base) !== undefined,
  );
  if (having.length > 0) return having.slice(0, 8);
  for (const base of bases) {
    const valid = [...values, ...(options ?? [])]
      .map((value) => withField(base, path, value))
      .filter((input) => !(parseCommand(input) instanceof Rejection));
    if (valid.length > 0) return valid;
  }
  return [];
}

function printed(command) {
  const [writer, names] = [new RecordWriter(), new CountingNames()];
  writeCommand(writer, names, 3, 'r', ['A', 'B'], command);
  return JSON.parse(JSON.stringify(describeItems(writer.take(), names, 0)[0]));
}

test.each(OPS)('the log shows each field of %s as its sender could have written it', (op) => {
  const untried = [];
  for (const [path, schema] of pathsIn(COMMANDS[op].schema)) {
    if (ENVELOPE.includes(path[0]) && path[0] !== 'op') continue;
    const inputs = samplesWith(op, path, schema);
    if (inputs.length === 0) untried.push(path.join('.'));
    for (const command of inputs.map(parseCommand)) {
      const { command: shown, ...head } = printed(command);
      expect(head).toEqual({ kind: 'command', epoch: 3, requestId: 'r', actingFor: ['A', 'B'] });
      expect(parseCommand(shown), JSON.stringify(shown)).toEqual(command);
    }
  }
  expect(untried, 'add a command with each of these to MORE_SAMPLES').toEqual([]);
});

test('the prices of a one-cancels-other and an on-event order are decimals', () => {
  const order = { op: 'order', instrument: 'X', id: 'a', side: 'buy', quantity: 1 };
  for (const input of [
    { ...order, type: 'oco', price: '99', stopPrice: '101', stopLimitPrice: '101.5' },
    { ...order, type: 'on-event', eventIndex: 'I', eventPrice: '0.25', eventDirection: 'up' },
  ]) {
    expect(presentCommand(parseCommand(input))).toEqual(input);
    expect(printed(parseCommand(input)).command).toEqual(input);
  }
});

test('so are the prices that machines tell each other', () => {
  const reply = { referencePrice: 100_500_000, bid: Number.MIN_SAFE_INTEGER, daysEnded: 2 };
  expect(describeItem({ kind: 'reply', index: 0, reply }, 0).reply).toEqual({
    referencePrice: '100.5',
    bid: null,
    daysEnded: 2,
  });
});
