import { expect, test } from 'vitest';
import { sidesOf } from './quote-sides.js';

const bid = { price: '99', quantity: 5 };
const on = (model) => ({ id: 'ACME', symbol: 'ACME', model });

test.each([undefined, { price: '101' }, { quantity: 0 }])('an ask of %j is withdrawn', (ask) => {
  expect(sidesOf({ bid, ask }, on('continuous'))).toMatchObject({ bid, ask: { quantity: 0 } });
});

test("no price is made up for a provider's quote, or one that may be", () => {
  expect(sidesOf({ bid }, on('issuer'))).toEqual({ bid });
  expect(() => sidesOf({ bid, ask: { quantity: 0 } }, on('issuer'))).toThrow(
    'Ask price is missing',
  );
  expect(() => sidesOf({ bid }, on(undefined))).toThrow('Ask price is missing');
});

test('a quantity needs its own price', () => {
  const typed = { bid, ask: { quantity: 5 } };
  expect(() => sidesOf(typed, on('continuous'))).toThrow('Ask price is missing');
});
