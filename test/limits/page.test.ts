import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS, DEFAULT_SHARES, parseCommand, Rejection } from '@parkett/schema';
import { expect, test } from 'vitest';
import { readSettings } from '../../packages/service/src/settings.js';

const ROOT = join(import.meta.dirname, '..', '..');
const UNITS = { '': 1, KiB: 1024, MiB: 1024 ** 2, s: 1000, h: 3_600_000 };

/** Reads the constants of a file or folder from its source, since few of them are exported. */
function constantsIn(path: string) {
  const full = join(ROOT, path);
  const files = path.endsWith('.ts')
    ? [full]
    : readdirSync(full, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts'))
        .map((name) => join(full, name));
  const source = files.map((file) => readFileSync(file, 'utf8')).join('');
  const read = (name: string) => {
    const found = [...source.matchAll(new RegExp(`const ${name} = (.*?)( as const)?;`, 'g'))];
    if (found.length !== 1) throw new Error(`${path} defines ${name} ${found.length} times`);
    const sum = found[0][1].replaceAll(/\b[A-Z][A-Z_]+\b/g, (other) =>
      other === 'MIB' ? UNITS.MiB : read(other),
    );
    return new Function(`return ${sum}`)();
  };
  return read;
}

const [access, client, feed, machine, market, reference, schema, service] = [
  ...['access', 'client', 'feed', 'machine', 'market', 'reference', 'schema', 'service'],
].map((name) => constantsIn(`packages/${name}/src`));
const offBook = constantsIn('packages/desk/src');
const [matcher, risk, tes] = ['matcher', 'risk', 'tes'].map((name) =>
  constantsIn(`services/${name}/src`),
);
const [eti, fix, http, session, shares] = [...['eti', 'fix', 'http', 'session', 'shares']].map(
  (name) => constantsIn(`services/gateway/src/${name}`),
);
const marketData = constantsIn('services/market-data/src');
const settings = readSettings({ nats: '' });

const longest = (op, field) => COMMANDS[op].schema.shape[field].toJSONSchema().maxItems;

/** The most digits that an instrument's field takes. */
function digitsIn(field: string, write: (digits: number) => string) {
  const takes = (digits) =>
    !(
      parseCommand({ op: 'instrument', id: 'X', tick: 1, [field]: write(digits) }) instanceof
      Rejection
    );
  let digits = 0;
  while (takes(digits + 1)) digits++;
  return digits;
}
const decimals = (digits) => `0.${'1'.padStart(digits, '0')}`;

const memberLists = new Set([
  longest('rfq', 'respondents'),
  ...['respondents', 'smartRespondents', 'designatedSponsors', 'marketMakers'].map((field) =>
    longest('instrument', field),
  ),
]);

/** The start of each row on the page, in order, and the values that the code has for it. */
const ROWS = [
  ...Object.entries(DEFAULT_SHARES).flatMap(([name, most]) =>
    most ? [[`\`${name}\``, most]] : [],
  ),
  ['`work`', shares('LEAST_WORK'), shares('BURST_SECONDS')],

  ['Characters of an id', schema('MAX_ID_LENGTH')],
  ["Characters of an instrument's", schema('MAX_NAME_LENGTH')],
  ['Price', schema('MAX_PRICE') / schema('PRICE_SCALE')],
  ['Decimals', digitsIn('referencePrice', decimals), digitsIn('tick', decimals)],
  ['Digits of an amount', digitsIn('maximumValue', (digits) => '9'.repeat(digits))],
  ['Quantity', schema('MAX_QUANTITY')],
  ['Duration', schema('MAX_DURATION_MS')],
  ['Days to', schema('MAX_SETTLEMENT_DAYS')],
  ['Rows of `ticks`', longest('instrument', 'ticks'), longest('instrument', 'aceRanges')],
  ['Members in a list', ...memberLists],
  ['Phases', longest('schedule', 'phases'), longest('schedule', 'holidays')],
  ['Percentages', longest('limit', 'warnAt')],

  ['Peaks', schema('MAX_PEAKS')],
  ['Refills of one', market('MAX_MEMBER_REFILLS')],
  ['Refills of all', market('MAX_SIDE_REFILLS')],
  ['Open orders', market('MAX_SIDE_ORDERS')],
  ['Open quantity', market('MAX_SIDE_QUANTITY')],
  ['Events', matcher('MAX_EVENTS_PER_ENTRY'), matcher('MAX_EVENTS_PER_MEMBER')],
  ['Commands held', market('MAX_HELD')],
  ['Open cross', market('MAX_OPEN_REQUESTS')],
  ['Ex-days', market('MAX_PLANNED_DELETIONS')],

  ['Instruments', reference('MAX_INSTRUMENTS')],
  ['Partitions', service('MAX_PARTITIONS')],
  ['Indices', reference('MAX_INDICES')],
  ['Schedules', reference('MAX_SCHEDULES')],
  ['Users of the venue', machine('MAX_USERS')],
  ['Users of one', access('MAX_USERS_PER_MEMBER')],
  ['Risk limits', risk('MAX_LIMITS_IN_PRODUCT')],
  ['Size limits', risk('MAX_SIZE_LIMITS')],
  ['Open TES', offBook('MAX_OPEN_PER_MEMBER')],
  ['Standing', tes('MAX_RULES_PER_MEMBER')],
  ["A member's mistrade", ...Object.values(tes('MAX_A_DAY'))],

  ['Connections to', settings.maxConnections],
  ['Those from one', settings.maxConnectionsPerAddress],
  ['Connections that wait', service('MAX_TURNED_AWAY'), service('TURN_AWAY_MS')],
  ['Time for the TLS', settings.logonTimeoutMs],
  ['Unknown tokens', settings.maxFailedLogons],
  ['Sessions', reference('MAX_SESSIONS_PER_USER')],

  ['Commands a second', settings.throttle],
  ['Unanswered commands at the', session('MAX_UNANSWERED'), session('MAX_UNANSWERED_AT_CONTROL')],
  ['Unanswered commands at one', session('MAX_UNANSWERED_AT_DESK'), session('MAX_WAITING')],
  ['Time for a desk', session('MAX_HOLD_MS')],
  ['Commands that wait', session('MAX_BACKLOG')],
  ['A command as', session('MAX_LONG_COMMAND_BYTES')],
  ['Rows in a page', schema('MAX_ROWS'), schema('MAX_PAGE_ROWS')],
  ['Orders that a page', market('MAX_PASSED_OVER')],
  ['Instruments in one', schema('MAX_IMPORT_PART'), schema('MAX_IMPORT_ROWS')],

  ['A message', schema('MAX_MESSAGE_BYTES')],
  ['Commands in a message', schema('MAX_COMMANDS_PER_MESSAGE')],
  ['Values', schema('MAX_VALUES')],
  ['Depth', schema('MAX_DEPTH')],
  ['Commands queued', client('MAX_QUEUED'), client('MAX_BUFFERED')],

  ['A body', http('MAX_BODY_BYTES')],
  ['The URL', service('MAX_HEADER_BYTES')],
  ['Unanswered requests', http('MAX_UNANSWERED')],
  ['Characters of an idempotency', schema('MAX_KEY_LENGTH')],
  ["A key's age", machine('KEY_LIFE_MS'), machine('MAX_KEY_BYTES_PER_USER')],

  ['A Logon', fix('MAX_LOGON_BYTES')],
  ['Any other', fix('MAX_MESSAGE_BYTES')],
  ['Characters of an id,', schema('MAX_ID_LENGTH')],
  ['Characters of a Text', fix('MAX_VALUE_LENGTH')],
  ['SendingTime', fix('MAX_CLOCK_DIFFERENCE_MS')],
  ['HeartBtInt', fix('MAX_HEARTBEAT_SECONDS')],
  ['FIX sessions', fix('MAX_SESSIONS_PER_USER')],
  ['Instruments subscribed', fix('MAX_SUBSCRIPTIONS')],
  ['Subscriptions to trades', fix('MAX_TRADE_SUBSCRIPTIONS')],
  ['Messages kept behind', fix('MAX_AHEAD_BYTES')],
  ['Messages that wait', fix('MAX_QUEUED_BYTES')],
  ['Messages and changes', fix('RETAINED_BYTES')],
  ['Orders kept', fix('MAX_DONE_ORDERS')],

  ['A request', eti('MAX_MESSAGE_BYTES')],
  ["A session's subscriptions", eti('MAX_SUBSCRIPTIONS')],
  ['Messages in one', eti('MAX_MESSAGES')],
  ['Throttled requests', eti('THROTTLE_DISCONNECT_LIMIT')],

  ['A message from', marketData('MAX_MESSAGE_BYTES')],
  ['Subscriptions', marketData('MAX_SUBSCRIPTIONS')],
  ['Commands a second', marketData('MAX_COMMANDS_PER_BEAT')],
  ['Price levels', feed('MAX_DEPTH'), marketData('MAX_PAGE')],
  ['Latest trades', feed('KEPT_TRADES'), feed('KEPT_CANDLES')],
  ['Unsent data with', marketData('BEHIND_BYTES')],
  ['Unsent data, beside', marketData('MAX_BACKLOG_BYTES'), marketData('MAX_BEHIND_MS')],
  ['Unsent data of all', marketData('MAX_UNSENT_BYTES')],
];

function readFigure(text: string) {
  const [number, unit = ''] = text.trim().split(' ');
  return Number(number.replaceAll(',', '')) * UNITS[unit];
}

test('docs/limits.md has the figures of the code', () => {
  const tables = readFileSync(join(ROOT, 'docs', 'limits.md'), 'utf8').match(
    /^\| What .*\n(\|.*\n)+/gm,
  );
  const stated = tables
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row, index) => {
      const [, what, figures] = row.split('|').map((cell) => cell.trim());
      return [what.slice(0, ROWS[index]?.[0].length), ...figures.split(';').map(readFigure)];
    });
  expect(stated).toEqual(ROWS);
});

test('every list and every free text in a command has a bound', () => {
  const unbounded = (schema, path) => {
    if (typeof schema !== 'object' || schema === null) return [];
    const { type, maxItems, prefixItems, maxLength, pattern, enum: choices, const: only } = schema;
    const bound = { array: maxItems ?? prefixItems, string: maxLength ?? choices ?? only };
    const repeats = pattern === undefined || /[^\\[][*+]/.test(pattern);
    const isOpen = type in bound && bound[type] === undefined && repeats;
    const inner = Object.entries(schema).flatMap(([key, one]) => unbounded(one, `${path}.${key}`));
    return isOpen ? [path, ...inner] : inner;
  };
  const schemas = Object.entries(COMMANDS).map(([op, { schema }]) => [op, schema]);
  expect(schemas.flatMap(([op, schema]) => unbounded(schema.toJSONSchema(), op))).toEqual([]);
});
