import { expect, test } from 'vitest';
import { rehearse } from './warm-up.js';

test('each round of the rehearsal rests and changes orders, trades an iceberg away, moves the product and clears it', () => {
  const openOrders = [];
  let tradeSides;
  for (const machines of rehearse(2, Date.parse('2026-01-05T10:00:00Z'))) {
    openOrders.push(machines.map((machine) => machine.openOrders).join(' '));
    tradeSides = machines.map(
      (machine) => [...machine.snapshot()].find((chunk) => chunk[0] === 'tradeSides')?.[2],
    );
  }
  expect(openOrders.slice(0, 6)).toEqual(['500 0', '377 0', '377 0', '0 0', '0 377', '0 0']);
  expect(openOrders.slice(6)).toEqual(['0 500', '0 377', '0 377', '0 0', '377 0', '0 0']);
  expect(tradeSides).toEqual([1000, expect.any(Number)]);
});
