import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ShownOrders } from './shown-orders.js';

test('through any adds and removals it holds what a Map holds, in the same order', () => {
  const steps = fc.array(fc.tuple(fc.boolean(), fc.nat(5), fc.nat()), {
    minLength: 300,
    maxLength: 600,
  });
  fc.assert(
    fc.property(steps, (all) => {
      const [orders, map] = [new ShownOrders(), new Map()];
      let id = 0;
      for (const [adds, gap, pick] of all) {
        if (adds) {
          const order = { id: (id += 1 + (gap > 3 ? gap : 0)) };
          orders.add(order);
          map.set(id, order);
        } else {
          const gone = gap === 0 ? pick % (id + 9) : ([...map.keys()][pick % map.size] ?? 0);
          expect(orders.take(gone, true)).toBe(map.get(gone));
          map.delete(gone);
        }
      }
      expect([orders.size, ...orders.values()]).toEqual([map.size, ...map.values()]);
    }),
    { numRuns: 30 },
  );
});

test('an id that does not rise is damage', () => {
  const orders = new ShownOrders();
  orders.add({ id: 2 });
  expect(() => orders.add({ id: 2 })).toThrow('damaged');
});
