import { expect, test } from 'vitest';
import { Gauge } from './gauge.js';
import { formatValue, parseValue, UnitValue, ValueCap } from './value.js';

test('a gauge equals bigint arithmetic at every size, to the last digit', () => {
  let state = 1;
  const below = (bound: number) =>
    Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
  for (const digits of [3, 7, 8, 9, 12]) {
    const gauge = new Gauge();
    let sum = 0n;
    for (let step = 0; step < 2000; step++) {
      const [quantity, price] = [1 + below(10 ** digits), 1 + below(10 ** digits)];
      const value = BigInt(quantity) * BigInt(price);
      const unit = new UnitValue(price, 1);
      if (step % 5 === 0) {
        const slack = BigInt(below(2) - 1);
        gauge.setLevels(sum + value + slack, sum - slack);
        expect(gauge.admits(quantity, unit, 0, unit)).toBe(slack === 0n);
        expect(gauge.rings).toBe(slack === 0n);
      }
      const sign = below(3) === 0 ? -1 : 1;
      gauge.add(sign * quantity, unit);
      sum += BigInt(sign) * value;
      expect(gauge.value).toBe(sum);
    }
  }
});

test('a cap is exact above 2^53', () => {
  const value = 999_999_999_999n ** 2n * 100n;
  const unit = new UnitValue(999_999_999_999, 100);
  expect(new ValueCap(value).allows(999_999_999_999, unit)).toBe(true);
  expect(new ValueCap(value - 1n).allows(999_999_999_999, unit)).toBe(false);
});

test('values are written with no trailing zeros', () => {
  const values = [0n, -1n, parseValue('100'), -parseValue('20.50')];
  expect(values.map(formatValue)).toEqual(['0', '-0.00000001', '100', '-20.5']);
});
