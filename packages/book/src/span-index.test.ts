import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SpanIndex, type Span } from './index.js';

it('finds the best-ranked span that holds a price, as a search of all would', () => {
  const step = fc.tuple(fc.nat(3), fc.nat(70), fc.nat(25), fc.nat(5));
  const property = fc.property(fc.array(step, { minLength: 100, maxLength: 300 }), (steps) => {
    const index = new SpanIndex<number>();
    const spans: Span<number>[] = [];
    steps.forEach(([action, price, length, rank], time) => {
      if (action > 0) spans.push(index.add(time, price, price + length, [rank, time]));
      else if (spans.length > 0) index.remove(spans.splice(price % spans.length, 1)[0]!);
      const asked = (price * 7) % 95;
      const replicaStatus = spans.filter(({ low, high }) => low <= asked && asked <= high);
      expect(index.firstAt(asked)).toBe(
        replicaStatus.sort((a, b) => a.rank[0] - b.rank[0])[0]?.item,
      );
      expect(index.isEmpty).toBe(spans.length === 0);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
