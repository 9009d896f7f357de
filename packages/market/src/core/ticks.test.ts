import { expect, it } from 'vitest';
import { Ticks } from './ticks.js';

it('rounds to valid prices across rows whose limits are not multiples of their ticks', () => {
  const ticks = new Ticks([
    [0, 3],
    [10, 4],
    [17, 50],
    [30, 7],
  ]);
  const valid = [3, 6, 9, 12, 16, 35, 42];
  for (let price = 1; price <= 42; price++) {
    expect(ticks.floor(price)).toBe(valid.findLast((tick) => tick <= price) ?? 0);
    expect(ticks.ceil(price)).toBe(valid.find((tick) => tick >= price));
    expect(ticks.check('price', price) === undefined).toBe(valid.includes(price));
  }
  expect([1, 13, 14].map((price) => ticks.round(price))).toEqual([3, 12, 16]);
});

it('names the nearest valid prices', () => {
  expect(new Ticks([[0, 50_000]]).check('price', 200_015_000)?.message).toBe(
    'price 200.015 is off the tick; the nearest valid prices are 200 and 200.05',
  );
});
