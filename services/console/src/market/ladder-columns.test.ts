import { expect, test } from 'vitest';
import { fitColumns } from './ladder-columns.js';
import { rungsOf } from './rungs.js';

test.each([
  ['99.5', 1200, 'Price Quantity Total Orders'],
  ['12345.6789', 25_000_000, 'Price Quantity Orders'],
  ['123456789.123456', 999_999_999, 'Price Quantity'],
])('a ladder of 278 pixels with %s and %i keeps the columns that fit', (price, quantity, kept) => {
  const columns = fitColumns(rungsOf('buy', [{ price, quantity, orders: 1 }]), 2, 278);
  expect(columns.map(({ title }) => title).join(' ')).toBe(kept);
});
