import { expect, test } from 'vitest';
import { LocalFeed } from './local-feed.js';

const EMPTY = { bids: [], asks: [] };
const level = (quantity, price, orders) => ({ price, quantity, orders });

function provided(model) {
  const feed = new LocalFeed();
  feed.must({ op: 'member', id: 'GAMMA' });
  feed.must({ op: 'instrument', id: 'X', tick: 1, referencePrice: 100, model, provider: 'GAMMA' });
  const provider = (op, fields = {}) =>
    feed.must({ op, instrument: 'X', member: 'GAMMA', ...fields });
  const quote = (quantity) =>
    provider('quote', { id: 'q', bid: { price: 98, quantity }, ask: { price: 102, quantity } });
  return { feed, x: feed.x, provider, quote };
}

test("an issuer's book is open with a depth of one, and shows only the quote in the call", () => {
  const { feed, x, provider, quote } = provided('issuer');
  quote(50);
  feed.order('b1', 'buy', 10, 98);
  feed.order('b2', 'buy', 10, 97);
  expect(x.levels()).toEqual({ bids: [level(60, '98', 2)], asks: [level(50, '102', 1)] });

  feed.order('b3', 'buy', 80, 102);
  expect([x.phase, x.auction()]).toEqual([{ phase: 'call', book: 'quote' }, null]);
  expect(x.levels()).toEqual({ bids: [level(50, '98', 1)], asks: [level(50, '102', 1)] });

  provider('knock-out');
  expect([x.phase, x.quote()]).toEqual([
    { phase: 'suspended', book: 'none', knockedOut: true },
    null,
  ]);
});

test("a specialist's book shows only the quote, also one with no quantity", () => {
  const { feed, x, provider, quote } = provided('specialist');
  quote(0);
  feed.order('b1', 'buy', 10, 101);
  feed.order('s1', 'sell', 10, 99);
  provider('freeze');
  expect([x.phase.phase, x.levels(), x.auction()]).toEqual(['freeze', EMPTY, null]);
  expect(x.quote()).toEqual({
    bid: { price: '98', quantity: 0 },
    ask: { price: '102', quantity: 0 },
  });
});

test('an IPO auction shows only its range', () => {
  const feed = new LocalFeed({});
  feed.phase('ipo-auction', { low: 90, high: 110 });
  const before = feed.records.length;
  feed.order('b1', 'buy', 10, 101);
  feed.order('s1', 'sell', 10, 99);
  expect(feed.records.length).toBe(before);
  feed.phase('ipo-auction', { low: 95, high: 105 });
  expect(feed.x.phase).toEqual({
    phase: 'ipo-auction',
    book: 'none',
    range: { low: '95', high: '105' },
  });
});

test('market balancing shows only the surplus', () => {
  const feed = new LocalFeed({ marketBalancing: { duration: '10s' } });
  feed.phase('opening-auction');
  feed.order('b1', 'buy', 30, 100);
  feed.order('s1', 'sell', 10, 100);
  feed.phase('continuous');
  feed.order('s2', 'sell', 5, 100);
  expect([feed.x.phase.phase, feed.x.levels()]).toEqual(['market-balancing', EMPTY]);
  expect(feed.x.auction()).toEqual({ price: '100', quantity: 0, surplus: 15, surplusSide: 'buy' });
});

test('a call with an open book shows its visible orders beside the indicative figures', () => {
  const feed = new LocalFeed({ openBook: true });
  feed.phase('opening-auction');
  feed.order('b1', 'buy', 300, 101, { type: 'iceberg', peak: 30 });
  feed.order('s1', 'sell', 100, 99);
  expect(feed.x.levels()).toEqual({ bids: [level(30, '101', 1)], asks: [level(100, '99', 1)] });
  expect(feed.x.auction()).toMatchObject({ quantity: 100, surplus: 200 });
});

test('the order that starts a mini auction is not shown', () => {
  const feed = new LocalFeed({ model: 'mini-auction' });
  feed.phase('continuous');
  feed.order('s1', 'sell', 10, 100);
  expect(feed.x.levels().asks).toEqual([level(10, '100', 1)]);
  const read = feed.listen([{ channel: 'orders', instrument: 'X' }]);
  feed.order('b1', 'buy', 77, 103);
  expect([feed.x.phase.phase, read()[1].data]).toMatchObject([
    'mini-auction',
    [{ action: 'clear' }],
  ]);
});

test('a hidden order leaves no mark, in continuous trading or among the best limits of a call', () => {
  const [plain, rich] = [
    new LocalFeed({ hiddenOrders: true }),
    new LocalFeed({ hiddenOrders: true }),
  ];
  rich.order('h', 'buy', 500, 100, { type: 'hidden' });
  for (const feed of [plain, rich]) {
    // As in a cluster, where no two log entries have the same time.
    feed.venue.advanceTo(feed.venue.nowMs + 1);
    feed.order('b1', 'buy', 10, 99);
    feed.phase('intraday-auction');
  }
  expect(rich.records).toEqual(plain.records);
});
