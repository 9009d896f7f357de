import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RequestTable } from './request-table.js';

const ids = fc.oneof(
  fc.integer({ min: -12, max: 12 }),
  fc.constantFrom('0', '1', '__proto__', 2 ** 32, 2 ** 53 - 1, -(2 ** 40)),
);

test('it finds and orders requests as a Map would, whichever ids share a slot', () => {
  fc.assert(
    fc.property(fc.array(ids, { size: 'medium' }), (steps) => {
      const table = new RequestTable(2);
      const plain = new Map();
      steps.forEach((requestId, number) => {
        const found = table.get(requestId);
        expect(found).toBe(plain.get(requestId));
        if (found) {
          table.remove(found);
          plain.delete(requestId);
        } else {
          plain.set(requestId, { requestId, number });
          table.add(plain.get(requestId));
        }
        expect(table.size).toBe(plain.size);
        expect(table.all()).toEqual([...plain.values()]);
      });
    }),
  );
});
