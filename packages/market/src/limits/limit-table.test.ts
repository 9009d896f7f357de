import { expect, test } from 'vitest';
import { LimitTable } from './limit-table.js';

const AMOUNTS = [
  undefined,
  '0',
  '0.000001',
  '0.05',
  '120.5',
  '999999999999',
  '9999999999999',
  '1234567.891234',
  '1'.padEnd(24, '0'),
  '9'.repeat(24) + '.999999',
];

test('limits come back as they were stored, whatever their amounts, and beside freed ones', () => {
  const table = new LimitTable();
  const limits = AMOUNTS.map((buy, index) => ({
    member: 'M',
    product: 'P',
    instrument: `I${index % 2}`,
    setBy: 'member' as const,
    riskGroup: index % 3 ? undefined : 'G',
    buy,
    sell: AMOUNTS.at(-1 - index),
    warnAt: [80, 95],
    warned: { buy: index, sell: 0 },
  }));
  const freed = table.store(limits, 'I0');
  const kept = table.store(limits, 'I0');
  table.free(freed);
  const reversed = table.store(limits.toReversed(), 'I1');
  expect(table.read(kept, 'M', 'P', 'I0')).toEqual(limits);
  expect(table.read(reversed, 'M', 'P', 'I1')).toEqual(limits.toReversed());
});
