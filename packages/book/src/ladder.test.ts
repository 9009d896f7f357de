import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Ladder, reduce, Ticket } from './index.js';

describe.each(['highest-first', 'lowest-first'] as const)('a ladder with the %s', (direction) => {
  const sign = direction === 'lowest-first' ? 1 : -1;
  const step = fc.tuple(fc.constantFrom('add', 'add', 'remove', 'reduce', 'ask'), fc.nat(40));

  it('ranks, finds and sums like a sorted list', () => {
    const property = fc.property(fc.array(step, { minLength: 100, maxLength: 300 }), (steps) => {
      const ladder = new Ladder<Ticket<number>>(direction);
      const list: Ticket<number>[] = [];
      steps.forEach(([action, value], time) => {
        const chosen = list[value % list.length];
        if (action === 'add') {
          list.push(new Ticket(time, value, 1000));
          ladder.add(list.at(-1)!);
        } else if (action === 'remove' && chosen) {
          list.splice(list.indexOf(chosen), 1);
          ladder.remove(chosen);
        } else if (action === 'reduce' && chosen) {
          reduce(chosen, 3, 0);
        } else {
          const ranked = list.toSorted((a, b) => sign * (a.price - b.price));
          const through = ranked.filter(({ price }) => sign * (price - value) <= 0);
          const quantity = through.reduce((sum, { remaining }) => sum + remaining, 0);
          expect([...ladder].map(({ item }) => item).join()).toBe(
            ranked.map(({ item }) => item).join(),
          );
          expect(ladder.quantityThrough(value)).toBe(quantity);
          expect(ladder.atOrBetter(value)?.price).toBe(through.at(-1)?.price);
          expect(ladder.worstWhere((_, sum) => sum <= quantity)?.price).toBe(through.at(-1)?.price);
        }
      });
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('stays shallow when prices come in order', () => {
    const ladder = new Ladder<Ticket<number>>(direction);
    for (let price = 1; price <= 100_000; price++) ladder.add(new Ticket(price, price));
    let deepest = 0;
    for (const level of ladder.levels()) {
      let depth = 0;
      for (let above = level.parent; above; above = above.parent) depth++;
      deepest = Math.max(deepest, depth);
    }
    expect(deepest).toBeLessThan(60);
    expect(ladder.quantity).toBe(100_000);
  });
});
