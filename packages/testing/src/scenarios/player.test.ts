import { describe, expect, test } from 'vitest';
import { sampleFile } from '../../../files/src/text/testing.js';
import { LocalStage } from './local-stage.js';
import { play, scenarioInFile } from './player.js';
import type { PlayedEvent } from './stage.js';

async function run(...lines: (object | string)[]) {
  const text = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line)));
  const events: PlayedEvent[] = [];
  const failures: string[] = [];
  await play(await scenarioInFile(sampleFile(text.join('\n'))), new LocalStage(), {
    event: (event) => events.push(event),
    failure: ({ line, differences }) => failures.push([line, ...differences].join('\n')),
  });
  return { events, failures };
}

const X = { op: 'instrument', id: 'X', mnemonic: 'EX', tick: '0.5', referencePrice: '200' };
const order = (id: string, quantity: number, price: string | undefined, more = {}) => ({
  op: 'order',
  id,
  side: id.startsWith('b') ? 'buy' : 'sell',
  quantity,
  price,
  ...more,
});

test('lines take defaults, members register themselves, and events name their line', async () => {
  const { events } = await run(
    X,
    '',
    '  # a comment',
    order('s1', 10, '200'),
    order('b1', 10, '200', { member: 'NEW', requestId: 'mine' }),
    { op: 'expect', bids: [] },
  );
  expect(events.filter(({ line }) => line > 1)).toMatchObject([
    { line: 4, event: 'accepted', instrument: 'X', member: 'M1' },
    { line: 5, event: 'accepted', member: 'NEW', requestId: 'mine' },
    { line: 5, event: 'trade' },
  ]);
  expect(events.filter((event) => 'requestId' in event || event.event === 'done')).toHaveLength(1);
});

describe('expect', () => {
  const PLAYED = [
    X,
    order('s1', 100, '200.5'),
    order('s2', 500, '201', { type: 'iceberg', peak: 100 }),
    order('b1', 130, '200.5', { condition: 'ioc' }),
    order('b2', 1, '200.1'),
    order('s3', 5, undefined, { type: 'stop', stopPrice: '190' }),
    { op: 'phase', phase: 'intraday-auction' },
    order('b3', 600, undefined, { type: 'market' }),
  ];
  const check = async (keys: object) => (await run(...PLAYED, { op: 'expect', ...keys })).failures;

  test.each<[string, unknown[], unknown[]]>([
    ['trades', [['100@200.50 b1/s1'], ['100@200.5']], [[], ['100@200.5 s1/b1'], ['10@200.5']]],
    ['rejected', [['b2'], ['b2 off-tick']], [[], ['b2 off-lot'], ['b2', 'b2']]],
    ['cancelled', [['b1'], ['b1 30'], ['b1 30 ioc']], [[], ['b1 130'], ['b1 30 requested']]],
    ['bids', [['b3 600@market']], [[], ['b3 600@201']]],
    ['asks', [['s2 100+400@201']], [['s2 100@201'], ['s1 100+400@201']]],
    ['waiting', [['s3']], [[], ['s2']]],
    ['phase', ['intraday-auction'], ['continuous']],
    ['referencePrice', ['200.50', 200.5], ['200', null]],
    ['auction', ['500@201', '500@201 surplus 100 buy'], [null, '500@201 surplus 100 sell']],
  ])('%s holds only for what happened', async (key, right, wrong) => {
    for (const value of right) expect(await check({ [key]: value })).toEqual([]);
    for (const value of wrong) expect(await check({ [key]: value })).toHaveLength(1);
  });

  test('shows where two lists part', async () => {
    expect(await check({ trades: ['100@200.5', '1@201'] })).toEqual([
      [
        '9',
        'trades: expected 2, found 1',
        '    expected    found',
        '    100@200.5   100@200.5 b1/s1',
        '  > 1@201       -',
      ].join('\n'),
    ]);
  });

  test("covers one instrument since that instrument's last expect, by either name", async () => {
    const { failures } = await run(
      ...PLAYED,
      { op: 'instrument', id: 'Y', tick: '1' },
      { op: 'expect', trades: [], rejected: [] },
      { op: 'expect', instrument: 'EX', trades: ['100@200.5'], rejected: ['b2'] },
      { op: 'expect', instrument: 'X', trades: [], rejected: [] },
    );
    expect(failures).toEqual([]);
  });

  test('fails for an instrument that does not exist', async () => {
    expect(await check({ instrument: 'TYPO', trades: [] })).toEqual([
      expect.stringContaining('TYPO'),
    ]);
  });
});

test.each([
  [{ advance: '90s' }, '2026-01-05T08:01:30.000Z'],
  [{ at: '17:30' }, '2026-01-05T16:30:00.000Z'],
  [{ at: '2026-07-01T09:00' }, '2026-07-01T07:00:00.000Z'],
  [{ at: '2026-07-01T09:00:00-04:00' }, '2026-07-01T13:00:00.000Z'],
])('the clock %j moves to %s', async (clock, time) => {
  const { events } = await run(X, { op: 'clock', ...clock }, order('b1', 1, '200'));
  expect(events.at(-1)!.time).toBe(time);
});

test.each<[object | string, string]>([
  ['{"op":"order","id":"b1"', 'not valid JSON'],
  ['[1]', 'expected one JSON object'],
  ['{"op":"cancel","id":"a","id":"b"}', 'the field "id" is given twice'],
  [{ op: 'oder' }, 'unknown op "oder"'],
  [order('b1', 1, undefined, { prize: '1' }), 'unknown field "prize"'],
  [order('b1', 1, '1', { member: 5 }), 'member must be text'],
  [{ op: 'expect', trade: [] }, 'unknown field "trade" in expect'],
  [{ op: 'expect', trades: ['100 at 200'] }, 'each of trades must be text like'],
  [{ op: 'expect', bids: 'none' }, 'bids must be a list'],
  [{ op: 'clock' }, 'clock takes either advance or at'],
  [{ op: 'clock', advance: '2 minutes' }, 'advance must be a duration'],
  [{ op: 'clock', at: '08:00' }, 'the clock cannot go back'],
  [{ op: 'clock', at: 'noon' }, 'at must be a time'],
  [{ op: 'clock', advance: '99999999d' }, 'the clock ends'],
  [{ op: 'seed' }, 'seed needs value'],
  [{ op: 'restart', now: true }, 'unknown field "now" in restart'],
])('%j makes the file unusable', async (line, cause) => {
  await expect(run(X, '', line)).rejects.toThrow(`line 3: ${cause}`);
});

test('a phase line moves the whole market only if it says so', async () => {
  await expect(run({ op: 'phase', phase: 'halted' })).rejects.toThrow('phase needs instrument');
  const { events } = await run(
    X,
    { op: 'instrument', id: 'Y', tick: '1' },
    { op: 'phase', instrument: null, phase: 'halted' },
  );
  expect(events.filter(({ line }) => line === 3).map(({ instrument }) => instrument)).toEqual([
    'X',
    'Y',
  ]);
});

describe('expect events', () => {
  const check = async (events: object[]) =>
    (await run(X, order('s1', 5, '200'), order('b1', 5, '200'), { op: 'expect', events })).failures;

  test.each([
    [[{ id: 's1' }, { event: 'trade', price: 200, buy: { id: 'b1' }, counterparty: null }]],
    [[{ event: 'accepted' }, { event: 'accepted' }]],
  ])('%j is met', async (events) => {
    expect(await check(events)).toEqual([]);
  });

  test.each([
    [[{ id: 'b1' }, { id: 's1' }]],
    [[{ event: 'trade' }, { event: 'trade' }]],
    [[{ event: 'trade', buy: { id: 's1' } }]],
    [[{ event: 'trade', price: null }]],
    [[]],
  ])('%j fails', async (events) => {
    expect(await check(events)).toEqual([expect.stringContaining('events: ')]);
  });
});

test("a ref may be an earlier line's id, and brings that line's instrument", async () => {
  const entry = { op: 'tes-enter', id: 't', buyer: 'A', seller: 'B', quantity: 1, price: '1' };
  const approve = { op: 'tes-approve', ref: 't', member: 'A' };
  const { events } = await run(
    X,
    entry,
    { op: 'instrument', id: 'Y', tick: '1' },
    approve,
    entry,
    { ...approve, instrument: 'X', member: 'B' },
    approve,
    { ...approve, ref: 'never' },
    { ...approve, member: 'C' },
  );
  expect(events.filter(({ line }) => line >= 4)).toMatchObject([
    { ref: 'X-TES1', status: 'approved' },
    { ref: 'Y-TES1', status: 'entered' },
    { ref: 'X-TES1', status: 'executed' },
    { event: 'trade', instrument: 'X' },
    { ref: 'Y-TES1', status: 'approved' },
    { event: 'rejected', instrument: 'Y', id: 'never' },
    { event: 'rejected', instrument: 'Y', id: 't' },
  ]);
});
