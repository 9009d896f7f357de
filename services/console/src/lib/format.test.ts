import { expect, test } from 'vitest';
import { formatChange, formatNumber, labelOf } from './format.js';

test.each([
  ['200', 2, '200.00'],
  ['1234.5678', 2, '1,234.5678'],
  ['-123456.5', 2, '-123,456.50'],
  ['999999999999999999999.000001', 2, '999,999,999,999,999,999,999.000001'],
  [0, 0, '0'],
  [null, 2, '–'],
])('%s with %i places reads %s', (value, places, text) => {
  expect(formatNumber(value, places)).toBe(text);
});

test.each([
  ['100', '101.005', '+1.01%'],
  ['100', '98', '-2.00%'],
  ['100', '99.9999', '0.00%'],
  [null, '100', '–'],
])('from %s to %s is %s', (from, to, text) => {
  expect(formatChange(from, to)).toBe(text);
});

test("the protocol's names read as words", () => {
  const names = ['ipo-auction', 'enlight', 'pre-trading', 'market-to-limit'];
  expect(names.map(labelOf)).toEqual(['IPO auction', 'EnLight', 'Pre-trading', 'Market-to-limit']);
});

test('there is no change in percent from a price of zero or less', () => {
  expect([formatChange('0', '1'), formatChange('-2', '-1')]).toEqual(['–', '–']);
});
