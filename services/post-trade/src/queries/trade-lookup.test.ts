import { ANY_SESSION } from '@parkett/schema';
import { lookupOf, type LookupReply, type RecordRow } from '@parkett/store';
import { expect, test } from 'vitest';
import { TradeQueries } from './trade-queries.js';

const START_MS = Date.parse('2026-01-05T09:00:00+01:00');
const PAGES = 3000;

function tradeOf(instrument: string, tradeId: number, orderId: number, timeMs: number): RecordRow {
  const side = { id: 'o', member: 'A', user: 'A', orderId, onlySession: ANY_SESSION, remaining: 0 };
  const terms = { price: tradeId, quantity: 1, settlementDate: '2026-01-07' };
  const parties = { aggressor: 'buy', buy: side, sell: side } as const;
  const trade = { event: 'trade', kind: 'continuous', instrument, tradeId } as const;
  return [timeMs, { ...trade, ...terms, ...parties }];
}

/** A trade's price is its number. BUSY trades twice in most pages, and RARE in every thousandth. */
const pages: RecordRow[][] = [];
let busy = 0;
for (let page = 0; page < PAGES; page++) {
  const timeMs = START_MS + page;
  const rows = page % 7 === 0 ? [] : [0, 1].map(() => tradeOf('BUSY', ++busy, busy, timeMs));
  if (page % 1000 === 1) rows.push(tradeOf('RARE', Math.ceil(page / 1000), page, timeMs));
  pages.push(rows);
}
// One order sweeps through the last 50 pages.
for (let number = 1; number <= 51; number++) {
  pages.push([tradeOf('SWEPT', number, Math.min(number, 2), START_MS + PAGES)]);
}

const queries = new TradeQueries();

function find(tradeId: string) {
  const reading = queries.answer(lookupOf(tradeId, 0, START_MS), [pages.length, 0]);
  let pagesRead = 0;
  let step = reading.next();
  while (!step.done) {
    const { from, count } = step.value;
    pagesRead += count;
    step = reading.next(pages.slice(from - 1, from - 1 + count));
  }
  return { ...(step.value as LookupReply), pagesRead };
}

test('every trade of a long day is found, with the price before it', () => {
  for (let number = 1; number <= busy; number += number < 200 || number > busy - 200 ? 1 : 13) {
    const { found } = find(`BUSY-T${number}`);
    expect([found?.event.tradeId, found?.referencePrice]).toEqual([
      number,
      number - 1 || 'none-before',
    ]);
  }
  expect(find(`BUSY-T${busy + 1}`).found).toBeNull();
  expect(find('NONE-T1').found).toBeNull();
});

test('once the day is known, a lookup reads few pages, however often the instrument trades', () => {
  find('BUSY-T1');
  expect(find('BUSY-T2777').pagesRead).toBeLessThan(100);
  expect(find('RARE-T3')).toMatchObject({ found: { referencePrice: 2 }, pagesRead: 2 });
});

test('the price before an order is found behind all the pages that its trades fill', () => {
  expect(find('SWEPT-T51').found?.referencePrice).toBe(1);
});
