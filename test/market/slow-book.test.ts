import type { InstrumentInput, Side } from '@parkett/schema';
import { expect, it } from 'vitest';
import { RandomFlow } from '../simulation/random-flow.js';
import { SlowBook } from './slow-book.js';
import { brief, TestMarket } from './test-market.js';

const SEEDS = Number(process.env.PARKETT_SEEDS ?? 25);

function bookOf(slow: SlowBook): string {
  const side = (name: Side) =>
    slow
      .ranked(name)
      .map(
        (order) => `${order.id} ${order.shown}+${order.open - order.shown}@${order.price ?? null}`,
      );
  const waiting = slow.waiting().map((order) => `${order.id} ${order.open} at ${order.stopPrice}`);
  return [slow.reference, side('buy'), side('sell'), waiting].join('\n');
}

function realBookOf(market: TestMarket): string {
  const book = market.book('X');
  const [bids, asks] = [book.bids, book.asks].map((side) =>
    side.map((order) => `${order.id} ${order.quantity}+${order.hidden}@${order.price}`),
  );
  const waiting = book.waiting.map(
    (order) => `${order.id} ${order.quantity} at ${order.stopPrice}`,
  );
  return [book.referencePrice, bids, asks, waiting].join('\n');
}

it('gives the same events and the same book as a plain, slow book on random flow', () => {
  let midpointTrades = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const flow = new RandomFlow(seed, { instruments: ['X'], continuousOnly: true });
    const definition = flow.setup().at(-1) as InstrumentInput;
    const slow = new SlowBook(definition);
    const market = new TestMarket();
    market.send(definition);
    for (let step = 0; step < 700; step++) {
      const command = flow.next();
      const where = `seed ${seed}, step ${step}: ${JSON.stringify(command)}`;
      const events = market.send(command);
      const lines = events.map((event) => (event.event === 'rejected' ? 'rejected' : brief(event)));
      expect(lines.join('\n'), where).toBe(slow.apply(command).join('\n'));
      if (step % 5 === 0) expect(realBookOf(market), where).toBe(bookOf(slow));
      midpointTrades += events.filter(
        (event) => event.event === 'trade' && event.kind === 'midpoint',
      ).length;
    }
  }
  expect(midpointTrades).toBeGreaterThan(SEEDS);
});
