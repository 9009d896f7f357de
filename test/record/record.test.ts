import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { dayAt } from '@parkett/store';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cleanUp, jsonLines, onCleanUp, runCli, tempFolder, Venue } from '../support/index.js';
import { filesIn } from '../operations/stored-files.js';
import { readParquet } from './read-parquet.js';

const SETTINGS = '--partitions 2 --matchers 1 --desks 1 --sql-timeout 8s --sql-memory-mb 128'.split(
  ' ',
);
const SHARE = 'DE0007164600';
const ODD = `=it's; "x",*`;
const LEI = '529900T8BM49AURSDO55';
const LABELS = { account: 'A', client: 7, decisionMaker: 8, executor: 9, text: "=1+1') --" };

let venue: Venue;
let day: string;
const tokens: Record<string, string> = {};
const sessions: Record<string, number> = {};

const as = (who: string, ...args: string[]) =>
  runCli([...args, '--url', venue.url, '--token', tokens[who]]);
const sql = (query: string) => venue.json('sql', query);
const csvOf = (text: string) => parse(text, { columns: true, bom: true });

beforeAll(async () => {
  venue = await Venue.start(SETTINGS);
  day = dayAt(Date.now());
  for (const id of ['CLEAR', 'ANN', 'BOB']) tokens[id] = await venue.addMember(id);
  await venue.json(
    'member',
    'set',
    'ANN',
    '--name',
    "Ann's Bank",
    '--lei',
    LEI,
    '--clearer',
    'CLEAR',
  );
  [{ token: tokens.desk }] = await venue.json('member', 'add', 'ANN', '--user', 'desk');
  [{ token: tokens.night }] = await venue.json('operator', 'add', 'night');
  const listing = { op: 'instrument', tick: '0.01', referencePrice: '100' } as const;
  await venue.must({ ...listing, id: SHARE, product: 'OLD' });
  await venue.must({ ...listing, id: ODD, currency: 'USD' });

  const [ann, desk, bob] = await Promise.all(
    ['ANN', 'desk', 'BOB'].map((who) => venue.connect({ token: tokens[who] })),
  );
  Object.assign(sessions, { desk: desk.session.number });
  const buy = { instrument: SHARE, side: 'buy', price: '100' } as const;
  const sell = { ...buy, side: 'sell' } as const;
  await desk.order({
    ...buy,
    ...LABELS,
    id: 'ice',
    type: 'iceberg',
    quantity: 30,
    peak: 10,
    price: '99',
  });
  await desk.modify({ instrument: SHARE, id: 'ice', price: '100' });
  await bob.order({ ...sell, id: 'an id of more than twelve bytes: ä', quantity: 12 });
  await ann.cancel({ instrument: SHARE, id: 'ice' });
  await desk.order({ ...buy, ...LABELS, id: 'off', quantity: 5, price: '100.001' });
  await venue.must({ ...listing, id: SHARE, product: 'NEW', currency: 'CHF' });
  await venue.must({ op: 'member', id: 'ANN', clearer: null });
  await ann.order({ ...buy, instrument: ODD, id: 'b', quantity: 3 });
  await ann.order({ ...sell, instrument: ODD, id: 's', quantity: 3 });
  await bob.quote({ instrument: SHARE, id: 'q', bid: { price: '90', quantity: 1 } });
  const otc = { type: 'otc', instrument: ODD, buyer: 'ANN', seller: 'BOB', price: '100' };
  for (const quantity of [1000, 2000, 4000]) {
    const { ref } = await ann.send({ op: 'tes-enter', ...otc, id: `t${quantity}`, quantity });
    for (const party of [ann, bob]) await party.send({ op: 'tes-approve', ref });
  }
  await venue.must({ op: 'trade-reverse', tradeId: `${ODD}-O3`, force: true });
  await bob.send({ op: 'trade-change', tradeId: `${SHARE}-T1`, account: 'P', text: 'later' });
  expect(await as('night', 'halt', SHARE)).toMatchObject({ code: 0 });
  await Promise.all([ann, desk, bob].map((client) => client.close()));
});
afterAll(cleanUp);

describe.each(['in memory', 'in files'])('with its rows %s', (where) => {
  beforeAll(async () => {
    if (where === 'in memory') return;
    const before = await venue.json('orders');
    await venue.stop();
    const names = filesIn(join(venue.data, 'record'));
    expect(names).toContainEqual(expect.stringMatching(`^trades/${day}/0/.*\\.parquet$`));
    await venue.up();
    expect(await venue.json('orders')).toEqual(before);
  });

  test("an order's history has each step, with who and what it was then", async () => {
    const events = await venue.json('orders', '--order', `${SHARE}-1`);
    expect(events.map(({ event, quantity, remaining }) => [event, quantity, remaining])).toEqual([
      ['accepted', 30, 30],
      ['modified', 30, 30],
      ['trade', 10, 20],
      ['refilled', 10, 20],
      ['trade', 2, 18],
      ['cancelled', 18, 0],
    ]);
    const facts = {
      member: 'ANN',
      user: 'desk',
      session: sessions.desk,
      product: 'OLD',
      currency: 'EUR',
    };
    for (const event of events)
      expect(event).toMatchObject({ ...facts, ...LABELS, id: 'ice', peak: 10 });
    expect(events.at(-1)).toMatchObject({ byUser: 'ANN', reason: 'requested' });
    const priorities = events.map(({ priority }) => priority);
    expect(priorities.map((one) => [...new Set(priorities)].sort().indexOf(one))).toEqual([
      0, 1, 1, 2, 2, 2,
    ]);
    expect(events.some(({ nanos }) => nanos % 1000 !== 0)).toBe(true);
  });

  test('a rejected order keeps what it asked for', async () => {
    expect(await venue.json('orders', '--member', 'ANN', '--id', 'off')).toMatchObject([
      {
        event: 'rejected',
        reason: 'off-tick',
        user: 'desk',
        side: 'buy',
        price: '100.001',
        quantity: 5,
        ...LABELS,
      },
    ]);
  });

  test('the record says who has halted the market, and what an instrument was by then', async () => {
    const events = await venue.json('orders', '--instrument', SHARE, '--day', day);
    expect(events.filter(({ operator }) => operator === 'night')).toMatchObject(
      [
        { event: 'command', op: 'phase', command: { phase: 'halted' } },
        { event: 'cancelled', id: 'q', product: 'NEW', currency: 'CHF' },
        { event: 'phase', phase: 'halted' },
      ].toSorted(
        (a, b) =>
          ['command', 'phase', 'cancelled'].indexOf(a.event) -
          ['command', 'phase', 'cancelled'].indexOf(b.event),
      ),
    );
    expect(await sql("SELECT operator FROM order_events WHERE op = 'operator'")).toEqual([
      { operator: 'operator' },
    ]);
    expect(await venue.json('orders', '--day', '2020-01-01')).toEqual([]);
  });

  test('a member sees only its own, and a user only what its role allows', async () => {
    const historyOf = async (who, ...args) =>
      jsonLines((await as(who, 'orders', '--json', ...args)).stdout);
    const bobs = await historyOf('BOB');
    expect(new Set(bobs.map(({ member }) => member))).toEqual(new Set(['BOB']));
    expect(bobs.filter(({ event }) => event === 'trade')).toHaveLength(5);
    expect(JSON.stringify(bobs)).not.toMatch(/night|desk|1\+1/);
    expect(await historyOf('BOB', '--order', `${SHARE}-1`)).toEqual([]);
    expect(new Set((await historyOf('desk')).map(({ id }) => id))).toEqual(new Set(['ice', 'off']));
    expect((await as('BOB', 'orders', '--member', 'ANN')).stderr).toContain("can't act for ANN");
    for (const args of [
      ['sql', 'FROM trades'],
      ['report', 'settlement', '--day', day],
      ['operator', 'list'],
    ])
      expect((await as('BOB', ...args)).stderr).toMatch(/only the operator/);

    const client = await venue.connect({ token: tokens.BOB });
    const paged = [];
    for (let page = { next: undefined }, count = 0; count++ === 0 || page.next;) {
      page = await client.send({ op: 'order-history', limit: 3, after: page.next });
      paged.push(...page.events);
    }
    expect(paged).toEqual(bobs);
    await client.close();
  });

  test("trades and CSV files have the orders' fields, and keep text as text", async () => {
    const rows = csvOf((await venue.cli('trades', '--day', day, '--csv')).stdout);
    const labels = {
      account: 'A',
      client: '7',
      decisionMaker: '8',
      executor: '9',
      text: `'${LABELS.text}`,
    };
    expect(rows.slice(0, 2)).toMatchObject([labels, { account: 'P', text: 'later' }]);
    expect(rows.map(({ reversed }) => reversed).filter(Boolean)).toEqual(['yes', 'yes']);
    expect(await venue.json('trades', '--day', '2020-01-01')).toEqual([]);
    expect(csvOf((await venue.cli('orders', '--id', 'ice', '--csv')).stdout)[0]).toMatchObject(
      labels,
    );
    const { stdout } = await venue.cli(
      'sql',
      "SELECT text, -price AS p FROM order_events WHERE id = 'off'",
      '--csv',
    );
    expect(csvOf(stdout)).toEqual([{ text: labels.text, p: '-100.001' }]);
    expect(await venue.json('positions', '--member', 'ANN', '--instrument', ODD)).toMatchObject([
      { trades: 4, bought: '3003', sold: '3', cash: '-300000' },
    ]);
  });

  test('SQL sees the trades as they stand, with exact money', async () => {
    expect(
      await sql(
        `SELECT trade_id, price * quantity AS value, buy_clearer, sell_account, reversed FROM trades ORDER BY time, sequence`,
      ),
    ).toEqual(
      [
        [`${SHARE}-T1`, '1000', 'CLEAR', 'P', false],
        [`${SHARE}-T2`, '200', 'CLEAR', null, false],
        [`${ODD}-T1`, '300', 'ANN', null, false],
        [`${ODD}-O1`, '100000', 'ANN', null, false],
        [`${ODD}-O2`, '200000', 'ANN', null, false],
        [`${ODD}-O3`, '400000', 'ANN', null, true],
      ].map(([trade_id, value, buy_clearer, sell_account, reversed]) => ({
        trade_id,
        value,
        buy_clearer,
        sell_account,
        reversed,
      })),
    );
  });
});

test('settlement nets by the clearing member of the time, and lists OTC trades gross', async () => {
  const rows = await venue.json('report', 'settlement', '--day', day);
  expect(
    rows.map(({ clearingMember, instrument, basis, net, cash }) => [
      clearingMember,
      instrument,
      basis,
      net,
      cash,
    ]),
  ).toEqual([
    ['ANN', ODD, 'net', 0, '0'],
    ['ANN', ODD, 'gross', 1000, '-100000'],
    ['ANN', ODD, 'gross', 2000, '-200000'],
    ['BOB', ODD, 'gross', -1000, '100000'],
    ['BOB', ODD, 'gross', -2000, '200000'],
    ['BOB', SHARE, 'net', -12, '1200'],
    ['CLEAR', SHARE, 'net', 12, '-1200'],
  ]);
});

test('the other reports count orders against trades, and find trades of a member with itself', async () => {
  const ratios = await venue.json('report', 'order-to-trade', '--day', day);
  expect(ratios).toContainEqual(
    expect.objectContaining({ member: 'ANN', instrument: SHARE, orders: 4, trades: 2, ratio: 1 }),
  );
  expect(await venue.json('report', 'self-trades', '--day', day)).toMatchObject([
    { tradeId: `${ODD}-T1`, member: 'ANN', quantity: 3 },
  ]);
  expect((await venue.cli('report', 'settlement', '--day', '2020-01-01')).stdout).toBe(
    'No rows.\n',
  );
});

test('an export has the whole day as Parquet, and never replaces a file', async () => {
  const folder = join(tempFolder(), 'new');
  await venue.json('export', folder, '--day', day);
  const [{ count }] = await sql('SELECT count(*) AS count FROM order_events');
  expect(await readParquet(join(folder, 'order_events.parquet'))).toHaveLength(count);
  expect(await readParquet(join(folder, 'trades.parquet'))).toHaveLength(6);
  expect((await venue.cli('export', folder, '--day', day)).stderr).toContain('exists already');
  expect((await venue.cli('export', tempFolder(), '--day', '2026-02-30')).stderr).toContain(
    'a date like',
  );
});

test("rts24 has the regulation's fields and codes", async () => {
  const folder = tempFolder();
  await venue.json('export', folder, '--day', day, '--format', 'rts24', '--mic', 'XPKT');
  const rows = csvOf(readFileSync(join(folder, 'rts24.csv'), 'utf8'));
  const fieldsOf = (row) => [undefined, ...Object.values(row)];
  const own = rows.map(fieldsOf).filter((fields) => fields[20] === `${SHARE}-1`);
  expect(Object.keys(rows[0])).toHaveLength(52);
  expect(own.map((fields) => [21, 24, 28, 36, 37, 39, 44].map((number) => fields[number]))).toEqual(
    [
      ['NEWO', '99', '', '30', '30', '', ''],
      ['REME', '100', '', '30', '30', '', ''],
      ['PARF', '100', '100', '30', '20', '10', 'PASV'],
      ['REMA', '100', '', '30', '20', '', ''],
      ['PARF', '100', '100', '30', '18', '2', 'PASV'],
      ['CAME', '100', '', '30', '0', '', ''],
    ],
  );
  for (const fields of own) {
    expect([1, 3, 4, 5, 7, 16, 18, 22, 29, 32].map((number) => fields[number])).toEqual([
      LEI,
      '7',
      '8',
      '9',
      'AOTC',
      'XPKT',
      SHARE,
      'iceberg',
      'EUR',
      'BUYI',
    ]);
    expect(fields[19]).toBe(fields[9].slice(0, 10));
  }
  const codes = rows.map(fieldsOf).flatMap((fields) => [fields[21], fields[17], fields[49]]);
  expect(codes).toEqual(
    expect.arrayContaining(['REMO', 'FILL', 'CAMO', 'halted', `'=it's;' "x",*`]),
  );
});

test('sql changes nothing, and reaches no other file or host', async () => {
  let calls = 0;
  const server = createServer((_, response) => response.end(`${++calls}`)).listen(0, '127.0.0.1');
  onCleanUp(() => server.close());
  await new Promise((resolve) => server.once('listening', resolve));
  const [target, secret] = [join(tempFolder(), 'out.csv'), join(venue.data, 'operator.token')];
  const url = `http://127.0.0.1:${server.address().port}/a.parquet`;
  for (const query of [
    'DELETE FROM members',
    'DROP VIEW trades',
    `COPY trades TO '${target}'`,
    `SELECT 1; COPY trades TO '${target}'`,
    `EXPLAIN ANALYZE COPY trades TO '${target}'`,
    `ATTACH '${target}'`,
    'SET enable_external_access = true',
    'INSTALL httpfs',
    `FROM read_text('${secret}')`,
    `SELECT (SELECT count(*) FROM glob('${venue.data}/*'))`,
    `FROM query('FROM read_text(''${secret}'')')`,
    `FROM '${join(venue.data, 'venue.json')}'`,
    `FROM '${url}'`,
    `FROM enable_logging(storage = 'file', storage_path = '${target}')`,
  ]) {
    const body = JSON.stringify({ query });
    const response = await fetch(`${venue.url}/v1/sql`, {
      method: 'POST',
      headers: { authorization: `Bearer ${venue.token}` },
      body,
    });
    expect([query, response.status, await response.text()]).toEqual([
      query,
      422,
      expect.not.stringContaining(venue.token),
    ]);
  }
  expect([calls, existsSync(target)]).toEqual([0, false]);
  expect((await venue.cli('sql', 'SELECT nothing FROM trades')).stderr).toContain(
    '"nothing" not found',
  );
  expect(await sql('DESCRIBE trades')).toContainEqual(
    expect.objectContaining({ column_name: 'price' }),
  );
});

test('sql is cut off past its time and its memory, and post-trade goes on', async () => {
  const pid = await venue.pidOf('post-trade-1');
  const refusalOf = async (query) => (await venue.cli('sql', query)).stderr;
  expect(
    await refusalOf('SELECT max(hash(a.range, b.range)) FROM range(10000000) a, range(10000000) b'),
  ).toContain('cut off after 8 s');
  for (const query of [
    'SELECT list(range) FROM range(1000000000)',
    "SELECT repeat('x', 2000000000)",
  ])
    expect(await refusalOf(query)).toContain('cut off at 128 MiB');
  expect(await venue.pidOf('post-trade-1')).toBe(pid);
});

test("an operator's token can be replaced and revoked, but not the first one's", async () => {
  expect((await as('night', 'status')).code).toBe(0);
  expect((await venue.cli('operator', 'add', 'night')).stderr).toContain('has a token');
  expect((await as('night', 'operator', 'revoke', 'operator')).stderr).toContain('token file');
  expect((await as('night', 'drain', 'nobody')).code).not.toBe(0);
  await expect
    .poll(() => sql("SELECT operator FROM order_events WHERE op = 'drain'"), { timeout: 60_000 })
    .toEqual([{ operator: 'night' }]);
  await venue.json('operator', 'revoke', 'night');
  expect((await as('night', 'status')).stderr).toContain('token');
  expect(await venue.json('operator', 'list')).toEqual([
    { id: 'operator', hasToken: true },
    { id: 'night', hasToken: false },
  ]);
  expect(
    (await venue.cli('member', 'set', 'BOB', '--lei', LEI.replace('55', '56'))).stderr,
  ).toContain('is no LEI');
});
