import { ANY_SESSION } from '@parkett/schema';
import type { PositionsReply, RecordedTrade, RowPosition, TradesReply } from '@parkett/store';
import { expect, test } from 'vitest';
import { TradeQueries } from './trade-queries.js';

const FIRST_MS = Date.parse('2026-01-05T00:00:00+01:00');
const DAY_MS = 86_400_000;
const LOGS = ['0', '1'];

const side = (member) => ({
  id: 'o',
  member,
  user: member,
  orderId: 1,
  onlySession: ANY_SESSION,
  remaining: 0,
});

/** Trade n is in log n % 2, three to a page. A buys every trade whose number is a multiple of `every`. */
function recordOf(count: number, perDay: number, every: number) {
  const record = new Map(LOGS.map((log) => [log, [[]] as RecordedTrade[][]]));
  for (let n = 0; n < count; n++) {
    const pages = record.get(LOGS[n % 2]!)!;
    if (pages.at(-1)!.length === 3) pages.push(...(n % 5 === 0 ? [[], [], []] : [[]]));
    const trade = {
      event: 'trade',
      instrument: `I${n % 3}`,
      tradeId: n,
      price: 2_000_000,
      quantity: 1,
      kind: 'continuous',
      aggressor: 'buy',
      buy: side(n % every === 0 ? 'A' : 'B'),
      sell: side('C'),
      settlementDate: '2026-01-07',
    };
    pages.at(-1)!.push([FIRST_MS + Math.floor((n * DAY_MS) / perDay), trade]);
  }
  return record;
}

function ask(queries: TradeQueries, record: Map<string, RecordedTrade[][]>, fields: object) {
  const question = {
    member: 'A',
    users: null,
    instrument: null,
    logs: LOGS,
    limit: 400,
    ...fields,
  };
  const reading = queries.answer(
    question as never,
    LOGS.map((log) => record.get(log)!.length),
  );
  let pagesRead = 0;
  let step = reading.next();
  while (!step.done) {
    const { log, from, count } = step.value;
    pagesRead += count;
    step = reading.next(record.get(log)!.slice(from - 1, from - 1 + count));
  }
  return { ...(step.value as TradesReply & PositionsReply), pagesRead };
}

function tradeNumbers(queries: () => TradeQueries, record, day: string, limit: number) {
  const numbers: number[] = [];
  for (let from: RowPosition[] | null = LOGS.map(() => [1, 0]); from;) {
    const { trades, next } = ask(queries(), record, { op: 'trades', day, limit, from });
    expect(next ? trades.length : limit).toBe(limit);
    numbers.push(...trades.map(({ tradeId }) => Number(tradeId.split('-T')[1])));
    from = next;
  }
  return numbers;
}

const multiples = (of: number, from: number, to: number) =>
  Array.from({ length: to - from }, (_, n) => from + n).filter((n) => n % of === 0);

test.each([0, 1, 4, 8])(
  'the pages of day %i hold each trade once, in order, across restarts',
  (day) => {
    const record = recordOf(900, 100, 3);
    const date = `2026-01-${String(5 + day).padStart(2, '0')}`;
    const numbers = tradeNumbers(() => new TradeQueries(), record, date, 5);
    expect(numbers).toEqual(multiples(3, day * 100, day * 100 + 100));
  },
);

test('a page of the record that spans midnight gives each day only its own trades', () => {
  const numbers = tradeNumbers(() => new TradeQueries(), recordOf(300, 100, 1), '2026-01-06', 400);
  expect(numbers).toEqual(multiples(1, 100, 200));
});

test('a member who is in very many separate pages still gets all its trades', () => {
  const queries = new TradeQueries();
  const numbers = tradeNumbers(() => queries, recordOf(24_000, 24_000, 13), '2026-01-05', 400);
  expect(numbers).toEqual(multiples(13, 0, 24_000));
});

test("a query reads its day and not the venue's history, and the next only what is new", () => {
  const record = recordOf(30_000, 100, 3);
  const queries = new TradeQueries();
  const question = { op: 'positions', day: '2026-06-01', after: null };
  expect(record.get('0')!.length).toBeGreaterThan(5000);
  expect(ask(queries, record, question).pagesRead).toBeLessThan(500);
  expect(ask(queries, record, question).pagesRead).toBe(0);
});

test('positions follow a day that is still growing, and are paged by instrument', () => {
  const queries = new TradeQueries();
  const question = { op: 'positions', day: '2026-01-06', after: null, limit: 2 };
  expect(ask(queries, recordOf(60, 100, 1), question).positions).toEqual([]);
  expect(ask(queries, recordOf(120, 100, 1), question).positions[0]).toMatchObject({ bought: '6' });
  const record = recordOf(300, 100, 1);
  expect(ask(queries, record, question)).toMatchObject({
    more: true,
    positions: [
      { instrument: 'I0', bought: '33', boughtValue: '66000000', sold: '0' },
      { instrument: 'I1', bought: '34' },
    ],
  });
  expect(ask(queries, record, { ...question, after: 'I1' })).toMatchObject({
    more: false,
    positions: [{ instrument: 'I2', bought: '33' }],
  });
});
