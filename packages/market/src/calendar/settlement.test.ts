import { expect, test } from 'vitest';
import { settlementDateOf } from './settlement.js';

test.each([
  ['2026-01-05', 2, '2026-01-07'],
  ['2026-01-08', 2, '2026-01-12'],
  ['2026-01-10', 1, '2026-01-12'],
  ['2026-04-01', 2, '2026-04-07'],
  ['2026-04-30', 1, '2026-05-04'],
  ['2025-12-22', 2, '2025-12-24'],
  ['2025-12-23', 2, '2025-12-29'],
  ['2025-12-30', 1, '2025-12-31'],
  ['2025-12-30', 2, '2026-01-02'],
  ['2026-01-05', 89, '2026-05-13'],
])('a trade on %s at T+%i settles on %s', (tradeDate, days, date) => {
  expect(settlementDateOf(tradeDate, days)).toBe(date);
});
