import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  formatPrice,
  MAX_PRICE,
  parseAmount,
  parseDuration,
  parsePrice,
  tickBandTable,
} from '../index.js';

describe('prices', () => {
  it('are written and read as decimal.js would, over the whole range', () => {
    const millionths = fc.oneof(
      fc.integer({ min: 1, max: 5_000_000 }),
      fc.integer({ min: 1, max: MAX_PRICE }),
    );
    const property = fc.property(millionths, (price) => {
      const text = new Decimal(price).dividedBy(1e6).toFixed();
      expect(formatPrice(price)).toBe(text);
      expect(parsePrice(text)).toBe(price);
      expect(parsePrice(Number(text))).toBe(price);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('may have any number of trailing zeros', () => {
    expect(parsePrice('0200.50000000')).toBe(200_500_000);
  });

  it.each([
    '0',
    '-1',
    '',
    '.5',
    '5.',
    '1,5',
    '1e3',
    '1.2.3',
    ' 1',
    '0.0000001',
    '1000000000.000001',
    0.1 + 0.2,
    1e21,
    NaN,
  ])('do not include %j', (value) => {
    expect(parsePrice(value)).toBeUndefined();
  });
});

it('keeps amounts exact beyond 2^53', () => {
  const amount = '123456789012345678901234.000001';
  expect(parseAmount(amount)).toBe(123456789012345678901234000001n);
});

it('reads durations in whole milliseconds', () => {
  expect(['500ms', '1.1s', '2m', '1d', '0.5ms', '2', '-1s'].map(parseDuration)).toEqual([
    500,
    1100,
    120_000,
    86_400_000,
    undefined,
    undefined,
    undefined,
  ]);
});

it('climbs the 1-2-5 ladder in each tick band, down to a floor of 0.0001', () => {
  expect(tickBandTable(1).slice(0, 4).join(' ')).toBe('0.1,0.0005 0.2,0.001 0.5,0.002 1,0.005');
  expect(tickBandTable(1).slice(-2).join(' ')).toBe('50000,200 9999999999.9999,500');
  expect(tickBandTable(10).slice(7, 9).join(' ')).toBe('20,0.0001 50,0.0002');
  expect(() => tickBandTable(11)).toThrow(/1 to 10/);
});
