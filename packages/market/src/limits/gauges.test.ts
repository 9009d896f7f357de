import { Rows } from '@parkett/book';
import { expect, test } from 'vitest';
import { Gauges } from './gauges.js';
import { formatValue, parseValue, ValueCap } from './value.js';

test('a gauge equals bigint arithmetic at every size, and never misses its level', () => {
  let state = 1;
  const below = (bound: number) =>
    Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
  for (const digits of [3, 7, 8, 9, 12]) {
    const gauges = new Gauges(new Rows(16));
    gauges.reset(0);
    let sum = 0n;
    let level = 0n;
    for (let step = 0; step < 2000; step++) {
      const [quantity, price] = [1 + below(10 ** digits), 1 + below(10 ** digits)];
      const value = BigInt(quantity) * BigInt(price);
      if (step % 5 === 0) {
        gauges.setLevel(0, sum + 2n * value);
        expect(gauges.staysBelowLevel(0, quantity * price, 0)).toBe(true);
        expect(gauges.mayHaveReachedLevel(0)).toBe(false);
        gauges.setLevel(0, (level = sum + value));
      }
      if (sum + value >= level) expect(gauges.staysBelowLevel(0, quantity * price, 0)).toBe(false);
      const sign = below(3) === 0 ? -1 : 1;
      gauges.add(0, sign * quantity, price, 1);
      sum += BigInt(sign) * value;
      expect(gauges.value(0)).toBe(sum);
      if (sum >= level) expect(gauges.mayHaveReachedLevel(0)).toBe(true);
    }
  }
});

test('a cap is exact above 2^53', () => {
  const value = 999_999_999_999n ** 2n * 100n;

  expect(new ValueCap(value).allows(999_999_999_999, 999_999_999_999, 100)).toBe(true);
  expect(new ValueCap(value - 1n).allows(999_999_999_999, 999_999_999_999, 100)).toBe(false);
});

test('values are written with no trailing zeros', () => {
  const values = [0n, -1n, parseValue('100'), -parseValue('20.50')];
  expect(values.map(formatValue)).toEqual(['0', '-0.00000001', '100', '-20.5']);
});
