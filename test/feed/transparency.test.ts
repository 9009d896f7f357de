import { PublicState } from '@parkett/feed';
import { pack, unpack } from '@parkett/log';
import { expect, test } from 'vitest';
import { RandomFlow } from '../simulation/random-flow.js';
import { LocalFeed } from './local-feed.js';
import { levelsOf, sidesOf, visibleOrders, withoutIds } from './visible-book.js';

const EMPTY = { bids: [], asks: [] };
const level = (quantity, price, orders) => ({ price, quantity, orders });

test('the book is closed before and after trading, partly closed in a call, and open in between', () => {
  const feed = new LocalFeed({});
  const { x } = feed;
  feed.phase('pre-trading');
  feed.order('b1', 'buy', 10, 99);
  feed.order('b2', 'buy', 20, 99);
  feed.order('b3', 'buy', 5, 98);
  feed.order('s1', 'sell', 40, 101);
  expect(x.levels()).toEqual(EMPTY);

  feed.phase('opening-auction');
  expect(x.levels()).toEqual({ bids: [level(30, '99', null)], asks: [level(40, '101', null)] });
  expect([x.book.listOrders(), x.auction()]).toEqual([EMPTY, null]);
  feed.order('b4', 'buy', 15, 101);
  expect(x.levels()).toEqual(EMPTY);
  expect(x.auction()).toEqual({ price: '101', quantity: 15, surplus: 25, surplusSide: 'sell' });

  feed.phase('continuous');
  expect(x.levels()).toEqual({
    bids: [level(30, '99', 2), level(5, '98', 1)],
    asks: [level(25, '101', 1)],
  });
  expect(x.auction()).toBeNull();

  feed.phase('closing-auction');
  feed.order('b5', 'buy', 30, 102, { tradeAtClose: true });
  feed.order('b6', 'buy', 7, 102, { tradeAtClose: true });
  feed.order('b7', 'buy', 1000, 102);
  feed.phase('trade-at-close');
  expect(x.levels()).toEqual({ bids: [level(12, '102', 2)], asks: [] });
  expect(x.statistics()).toMatchObject({ open: '101', close: '102', volume: 40 });

  for (const phase of ['post-trading', 'halted', 'closed']) {
    feed.phase(phase);
    expect([x.phase, x.levels()]).toEqual([{ phase, book: 'none' }, EMPTY]);
  }
});

function copyOf(state) {
  const copy = new PublicState();
  for (const chunk of state.snapshot()) copy.restore(unpack(pack(chunk), 'a chunk'));
  return copy;
}

test.each([1, 2, 3])(
  'on random flow, subscribers have the visible book after each command (%i)',
  (seed) => {
    const flow = new RandomFlow(seed);
    const [feed, restarted] = [new LocalFeed(), new LocalFeed()];
    for (const command of flow.setup())
      [feed, restarted].forEach(({ venue }) => venue.submit(command));
    const followers = flow.instruments.map((id) => [id, feed.follow(id)] as const);
    const orderFeeds = flow.instruments.map((instrument) =>
      feed.listen([{ channel: 'orders', instrument }]),
    );
    let late = copyOf(feed.state);
    let ordersSeen = 0;

    for (let step = 1; step <= 600; step++) {
      const command = flow.next();
      const known = feed.records.length;
      for (const { venue } of [feed, restarted]) {
        venue.advanceTo(venue.nowMs + 150);
        venue.submit(command);
      }
      feed.records.slice(known).forEach((records) => late.apply(records));
      if (step % 50 === 0) {
        restarted.venue.restart();
        late = copyOf(late);
      }
      for (const [instrument, follower] of followers) {
        const book = feed.venue.submit({ op: 'book', instrument, definition: true })[0];
        const { orders, levels, top } = follower();
        const state = feed.directory.get(instrument)!;
        expect(state.phase.phase).toBe(book.phase);
        expect(state.statistics().referencePrice).toBe(book.referencePrice);
        expect([sidesOf(levels), sidesOf(top)]).toEqual([state.levels(), state.levels(2)]);
        const visible = visibleOrders(book);
        expect(withoutIds(orders)).toEqual(visible);
        ordersSeen += visible.bids.length;
        if (state.phase.book === 'orders') {
          expect(sidesOf(levels)).toEqual({
            bids: levelsOf(visible.bids, book.definition),
            asks: levelsOf(visible.asks, book.definition),
          });
        }
        if (state.phase.book === 'call') expect(state.auction()).toEqual(book.auction ?? null);
      }
    }

    expect(ordersSeen).toBeGreaterThan(0);
    expect(restarted.records).toEqual(feed.records);
    expect([...late.snapshot()]).toEqual([...feed.state.snapshot()]);
    for (const read of orderFeeds) {
      const changes = read().flatMap(({ event, data }) => (event === 'update' ? data : []));
      const ids = changes.flatMap(({ action, id }) => (action === 'add' ? id : []));
      expect(ids).toEqual(ids.map((_, index) => index + 1));
      expect(read().map(({ sequence }) => sequence)).toEqual(read().map((_, index) => index));
    }
  },
);

test('two oco orders with one stop price leave the feed in the same order after a restart', () => {
  const [feed, restarted] = [false, true].map((restarts) => {
    const one = new LocalFeed({});
    const oco = { type: 'oco', stopPrice: 105 };
    one.order('first', 'buy', 10, 95, oco);
    one.order('second', 'buy', 10, 94, oco);
    one.must({ op: 'modify', instrument: 'X', member: 'ALPHA', id: 'first', stopPrice: 106 });
    one.must({ op: 'modify', instrument: 'X', member: 'ALPHA', id: 'first', stopPrice: 105 });
    one.order('ask', 'sell', 100, 105);
    if (restarts) one.venue.restart();
    const reports = one.order('bid', 'buy', 1, 105);
    const triggered = reports.filter(({ event }) => event === 'triggered');
    expect(triggered.map(({ id }) => id)).toEqual(['second', 'first']);
    return one.records;
  });
  expect(restarted).toEqual(feed);
});
