import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFlow } from '@parkett/files/recordings';
import { LocalVenue } from '@parkett/testing';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { Chance } from '../support/chance.js';
import { cleanUp, jsonLines, runCli, tempFolder } from '../support/index.js';
import { testVenue } from '../support/test-venue.js';

let venue;

beforeAll(async () => void (venue = await testVenue()));
beforeEach(() => venue.reset());
afterAll(cleanUp);

const MBO = 'action,side,price,size,order_id';

function fileOf(rows: string[], name = 'flow.csv') {
  const path = join(tempFolder(), name);
  writeFileSync(path, `${rows.join('\n')}\n`);
  return path;
}

async function cli(...args: string[]) {
  const { code, stdout, stderr } = await runCli([
    ...args,
    '--json',
    '--url',
    venue.url,
    '--token',
    venue.token,
  ]);
  expect(code, stderr).toBe(0);
  return jsonLines(stdout)[0];
}

const replay = (format, rows, ...flags) =>
  cli('replay', fileOf(rows), '--format', format, '--instrument', 'X', ...flags);
const brief = (entries) => entries.map(({ quantity, price }) => `${quantity}@${price}`);

async function book() {
  const { bids, asks } = await venue.send({ op: 'book', instrument: 'X' });
  return [brief(bids), brief(asks)];
}

const trades = async () => (await venue.send({ op: 'trades', member: 'REPLAY-MAKER' })).trades;

const LIFTED = [
  '34200,1,1,100,1000000,-1',
  '34210,4,1,100,1000000,-1',
  '34220,1,2,100,1001000,1',
  '34230,1,3,100,1002000,-1',
];

test('a recorded order ends as recorded, though a member has taken its execution', async () => {
  await venue.send({ op: 'instrument', id: 'X', tick: '0.01' });
  await venue.addMember('ME');
  await venue.send({
    op: 'order',
    member: 'ME',
    instrument: 'X',
    id: 'mine',
    side: 'sell',
    quantity: 100,
    price: '99.99',
  });
  expect(await replay('lobster', LIFTED)).toMatchObject({
    sameOrder: 0,
    departures: [{ kind: 'met-member', count: 1, lines: [2] }],
  });
  expect(await book()).toEqual([['100@100.1'], ['100@100.2']]);
});

test('a recorded order that a member has filled is no error, and is back at the end if it is still recorded', async () => {
  await venue.send({ op: 'instrument', id: 'X', tick: '0.01' });
  await venue.addMember('ME');
  await venue.send({
    op: 'order',
    member: 'ME',
    instrument: 'X',
    id: 'mine',
    side: 'buy',
    quantity: 230,
    price: '101',
  });
  const rows = [
    '1,1,1,100,1000000,-1',
    '1,1,2,100,1000000,-1',
    '1,1,3,100,1005000,-1',
    '2,2,1,10,1000000,-1',
    '3,3,1,90,1000000,-1',
  ];
  expect((await replay('lobster', rows)).departures).toMatchObject([
    { kind: 'met-member', count: 3 },
  ]);
  expect(await book()).toEqual([[], ['100@100', '100@100.5']]);
});

test('--speed moves a virtual clock to the time of each row', async () => {
  await replay('lobster', LIFTED, '--speed', '1000');
  expect(await trades()).toMatchObject([{ time: '2026-01-05T08:00:10.000Z' }]);
  expect(venue.now.toISOString()).toBe('2026-01-05T08:00:30.000Z');
});

test.each([
  [
    'an order amended into a trade',
    [
      'A,B,100,1,1',
      'A,A,101,1,2',
      'T,B,101,1,1',
      'F,B,101,1,1',
      'F,A,101,1,2',
      'C,B,100,1,1',
      'C,A,101,1,2',
    ],
    ['1@101'],
    [[], []],
  ],
  [
    'a crossed book before the open',
    [
      'A,B,99,4,1',
      'A,A,98,4,2',
      'A,B,102,4,3',
      'T,N,100,4,0',
      'F,N,100,4,3',
      'F,N,100,4,2',
      'C,B,102,4,3',
      'C,A,98,4,2',
    ],
    ['4@100'],
    [['4@99'], []],
  ],
  [
    'a fill above the shown size',
    [
      'A,A,101,2,1',
      'A,A,101,1,2',
      'T,B,101,8,9',
      'F,A,101,7,1',
      'F,A,101,1,2',
      'M,A,101,2,1',
      'C,A,101,1,2',
    ],
    ['7@101', '1@101'],
    [[], ['2@101']],
  ],
  [
    'a hidden fill that no row takes off',
    ['A,A,101,2,1', 'T,B,101,2,9', 'F,A,101,2,1'],
    ['2@101'],
    [[], ['2@101']],
  ],
])('%s', async (_, rows, traded, left) => {
  await replay('databento', [MBO, ...rows]);
  expect([brief(await trades()), await book()]).toEqual([traded, left]);
});

test('the summary says how often and where it could not follow', async () => {
  const rows = [
    MBO,
    'A,B,99,4,1',
    'A,A,98,4,2',
    'C,A,98,4,2',
    'A,B,99,4,3',
    'F,B,99,1,3',
    'C,B,99,1,3',
    'C,B,1,1,77',
  ];
  expect((await replay('databento', rows)).departures).toEqual([
    { kind: 'crossed', count: 1, lines: [3] },
    { kind: 'out-of-turn', count: 1, lines: [6] },
    { kind: 'never-added', count: 1, lines: [8] },
  ]);
});

test.each([1, 2, 3, 4, 5])(
  'random flow %i ends as recorded, with no rejection and no trade of the replay with itself',
  async (seed) => {
    const chance = new Chance(seed);
    const live = new Map();
    const rows = [MBO];
    const write = (action, { side, price, id }, size) =>
      rows.push([action, side, price, size, id].join());
    for (let id = 1; id <= 1500; id++) {
      const order = live.size > 0 ? chance.pick([...live.values()]) : undefined;
      const action = order ? chance.pick(['A', 'A', 'M', 'C', 'F']) : 'A';
      const [price, size] = [chance.between(95, 105), chance.between(1, 9)];
      if (action === 'A') live.set(id, { id, side: chance.pick(['A', 'B']), price, size });
      if (action === 'A' || action === 'M')
        write(action, Object.assign(live.get(id) ?? order, { price, size }), size);
      if (action === 'F') write('F', { ...order, price: chance.pick([price, order.price]) }, size);
      if (action === 'C' || action === 'F') write('C', order, size);
      if ((action === 'C' || action === 'F') && (order.size -= size) <= 0) live.delete(order.id);
    }
    const isCrossed = ({ side, price }) => (side === 'B' ? price >= 100 : price < 100);
    for (const order of [...live.values()].filter(isCrossed)) write('C', order, order.size);

    const local = new LocalVenue();
    const setUp = [
      { op: 'instrument', id: 'X', tick: '1' },
      { op: 'member', id: 'REPLAY-MAKER' },
      { op: 'member', id: 'REPLAY-TAKER' },
    ];
    setUp.forEach((command) => local.submit(command));
    const events = [];
    for await (const batch of readFlow({
      path: fileOf(rows),
      format: 'databento',
      instrument: 'X',
    }))
      events.push(
        ...batch.flatMap(({ commands }) => commands).flatMap((command) => local.submit(command)),
      );
    expect(
      events.filter(
        ({ event, buy, sell }) => event === 'rejected' || (buy && buy.member === sell.member),
      ),
    ).toEqual([]);
    const [{ bids, asks }] = local.submit({ op: 'book', instrument: 'X' });
    expect(
      [...bids, ...asks].map(({ id, quantity, price }) => `${id} ${quantity}@${price}`).sort(),
    ).toEqual(
      [...live.values()]
        .filter((order) => !isCrossed(order))
        .map(({ id, size, price }) => `${id} ${size}@${price}`)
        .sort(),
    );
  },
);

test('an import takes prices from a second file and ranges from flags, so that its instruments can be interrupted', async () => {
  const instruments = fileOf([
    'ISIN;Mnemonic;Instrument Status;Currency;Tick Size Band',
    ...['DE0000000011;AAA', 'DE0000000022;BBB', 'DE0000000033;CCC'].map(
      (row) => `${row};Active;EUR;6`,
    ),
  ]);
  const prices = fileOf([
    'ISIN;Close',
    'DE0000000011;100,5',
    'BBB;20',
    'DE0000000033;',
    'US0000000044;7',
  ]);
  expect(await cli('instruments', 'import', instruments)).toMatchObject({
    withoutPrice: 3,
    withoutRange: 3,
  });
  expect(
    await cli('instruments', 'import', instruments, '--prices', prices, '--dynamic-range', '2%'),
  ).toMatchObject({ withoutPrice: 1, withoutRange: 0 });
  expect(await cli('instruments', 'import', instruments)).toMatchObject({
    withoutPrice: 1,
    withoutRange: 0,
  });
  await venue.addMember('ME');
  for (const side of ['buy', 'sell'])
    await venue.send({
      op: 'order',
      member: 'ME',
      instrument: 'AAA',
      id: side,
      side,
      quantity: 1,
      price: '104',
    });
  expect(await venue.send({ op: 'book', instrument: 'AAA' })).toMatchObject({
    phase: 'volatility-interruption',
    referencePrice: '100.5',
  });
});

test.each([
  [['ISIN,price', 'AAA,0'], 'line 2: the price "0" must be above 0'],
  [['ISIN,price', 'AAA,1', 'DE0000000011,2'], 'line 3: DE0000000011 has the price 1 in line 2'],
  [['ISIN,volume', 'AAA,1'], 'found no header with ISIN, price'],
])('the prices %j are refused', async (rows, cause) => {
  const instruments = fileOf(['ISIN;Mnemonic;Tick Size Band', 'DE0000000011;AAA;6']);
  const refused = await runCli([
    'instruments',
    'import',
    instruments,
    '--prices',
    fileOf(rows),
    '--dry-run',
  ]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});
