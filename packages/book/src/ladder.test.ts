import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TicketLadder, Tickets } from './index.js';
import { Link } from './levels.js';

describe.each(['highest-first', 'lowest-first'] as const)('a ladder with the %s', (direction) => {
  const sign = direction === 'lowest-first' ? 1 : -1;
  const step = fc.tuple(
    fc.constantFrom('add', 'add', 'remove', 'reduce', 'ask'),
    fc.integer({ min: -20, max: 20 }),
  );

  it('ranks, finds and sums like a sorted list', () => {
    const property = fc.property(fc.array(step, { minLength: 100, maxLength: 300 }), (steps) => {
      const ladder = new TicketLadder<number>(new Tickets(), direction);
      const list = [];
      steps.forEach(([action, value], time) => {
        const chosen = list[Math.abs(value) % list.length];
        if (action === 'add') {
          list.push({
            item: time,
            price: value,
            remaining: 1000,
            ticket: ladder.add(time, value, 1000),
          });
        } else if (action === 'remove' && chosen) {
          list.splice(list.indexOf(chosen), 1);
          ladder.remove(chosen.ticket);
        } else if (action === 'reduce' && chosen) {
          ladder.setQuantity(chosen.ticket, (chosen.remaining -= 3));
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
    const tickets = new Tickets();
    const ladder = new TicketLadder<number>(tickets, direction);
    for (let price = 1; price <= 100_000; price++) ladder.add(price, price);
    let deepest = 0;
    for (const level of ladder.levels()) {
      let depth = 0;
      for (let above = level.row; above; above = tickets.levels.get(above, Link.Parent)) depth++;
      deepest = Math.max(deepest, depth);
    }
    expect(deepest).toBeLessThan(60);
    expect(ladder.quantity).toBe(100_000);
  });
});
