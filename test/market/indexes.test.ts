import { expect, test, vi } from 'vitest';
import { OrderStore } from '../../packages/market/src/core/order-store.js';
import { Chance } from '../support/chance.js';
import { TestMarket } from './test-market.js';

// A restart drops every index, so a market that restarts before each search never has a stale one.

function twins(definitions: object[]) {
  const [kept, restarted] = [new TestMarket(), new TestMarket()];
  const send = (command, session = 0, restarts = false) => {
    if (restarts) restarted.restart();
    const events = kept.send(command, session);
    expect(events).toEqual(restarted.send(command, session));
    return events;
  };
  for (const one of definitions) send({ op: 'instrument', tick: 1, referencePrice: 100, ...one });
  return { kept, send };
}

test.each([1, 2])('a long pro-rata level is shared as a plain sort would have it (%i)', (seed) => {
  const chance = new Chance(seed);
  const { kept, send } = twins([{ id: 'X', allocation: 'pro-rata' }]);
  const order = { op: 'order', instrument: 'X', price: 100 };
  let [trades, prevented] = [0, 0];
  for (let step = 0; step < 500; step++) {
    const own = { instrument: 'X', member: 'A', id: `o${chance.below(step + 1)}` };
    const quantity = chance.between(1, 20);
    if (step < 100 || chance.percent(50)) {
      const crossId = chance.percent(20) ? 7 : undefined;
      send({ ...order, member: 'A', id: `o${step}`, side: 'buy', quantity, crossId });
    } else if (chance.percent(45)) {
      send(chance.percent(70) ? { op: 'modify', ...own, quantity } : { op: 'cancel', ...own });
    } else if (chance.percent(20)) {
      const sell = { ...order, member: 'A', id: 's', side: 'sell', quantity, crossId: 7 };
      prevented += send(sell, 0, true).filter(({ event }) => event === 'cancelled').length;
    } else {
      const largest = kept.book('X').bids.toSorted((a, b) => b.quantity - a.quantity);
      const fills = send(
        { ...order, member: 'B', id: 's', side: 'sell', quantity },
        0,
        true,
      ).filter(({ event }) => event === 'trade');
      expect(fills.map(({ buy }) => buy.id)).toEqual(
        largest.slice(0, fills.length).map(({ id }) => id),
      );
      trades += fills.length;
    }
  }
  expect(kept.book('X').bids.length).toBeGreaterThan(32);
  expect(Math.min(trades, prevented)).toBeGreaterThan(2);
});

test('mass cancels find the same orders with their index as without', () => {
  const chance = new Chance(3);
  const { send } = twins([{ id: 'CROWDED' }, { id: 'X' }, { id: 'Y' }]);
  const order = { op: 'order', quantity: 1 };
  for (let count = 0; count < 600; count++)
    send({ ...order, instrument: 'CROWDED', id: `c${count}`, side: 'buy', price: 90 }, 9);
  let cancelled = 0;
  for (let step = 0; step < 400; step++) {
    const [instrument, side] = [chance.pick(['X', 'Y']), chance.pick(['buy', 'sell'])];
    const session = chance.between(1, 3);
    if (chance.percent(85)) {
      send({ ...order, instrument, id: `o${step}`, side, price: chance.between(98, 102) }, session);
      continue;
    }
    const choice = chance.pick([
      { side: 'sell' },
      { instrument },
      { scope: 'session' },
      { scope: 'session', side },
    ]);
    cancelled += send({ op: 'mass-cancel', ...choice }, session, true).length;
  }
  expect(cancelled).toBeGreaterThan(50);
});

test('a repeated mass cancel of an empty side reads no order', () => {
  const market = new TestMarket();
  market.send({ op: 'instrument', id: 'X', tick: 1 });
  for (let count = 0; count < 2000; count++)
    market.send({
      op: 'order',
      instrument: 'X',
      id: `o${count}`,
      side: 'buy',
      quantity: 1,
      price: 9,
    });
  market.send({ op: 'mass-cancel', side: 'sell' });
  const reads = vi.spyOn(OrderStore.prototype, 'entryAt');

  for (const instrument of ['X', undefined])
    market.send({ op: 'mass-cancel', side: 'sell', instrument });
  expect(reads).not.toHaveBeenCalled();

  expect(market.send({ op: 'mass-cancel', side: 'buy' })).toHaveLength(2000);
  expect(reads).toHaveBeenCalled();
  reads.mockRestore();
});
