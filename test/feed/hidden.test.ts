import { describe, expect, test } from 'vitest';
import { Chance } from '../support/chance.js';
import { LocalFeed } from './local-feed.js';

const iceberg = (peak) => ({ type: 'iceberg', peak });

describe('in continuous trading', () => {
  /** Two books that get the same visible orders. Only the second also gets what is hidden. */
  function twins(seed) {
    const chance = new Chance(seed);
    const [plain, rich] = [new LocalFeed({}), new LocalFeed({})];
    const [plainFeed, richFeed] = [plain.listenToAll(), rich.listenToAll()];
    const both = (command) => [plain, rich].forEach(({ venue }) => venue.submit(command));
    const memberOf = (side) => (side === 'buy' ? 'ALPHA' : 'BETA');
    const secrets: object[] = [];

    for (let step = 0; step < 200; step++) {
      const side = chance.pick(['buy', 'sell']);
      const away = (ticks) => 100 + (side === 'buy' ? -ticks : ticks);
      const order = { instrument: 'X', member: memberOf(side), id: `o${step}` };
      const quantity = chance.between(1, 50);
      const roll = chance.below(10);
      if (roll < 4) {
        // These trade with each other, and never reach the orders that hide something.
        both({ op: 'order', ...order, side, quantity, price: away(chance.between(-2, 2)) });
      } else if (roll < 5) {
        both({ op: 'cancel', ...order, id: `o${chance.below(step + 1)}` });
      } else if (roll < 7) {
        const price = away(chance.between(3, 6));
        plain.order(order.id, side, quantity, price);
        rich.order(order.id, side, quantity + chance.between(1, 900), price, iceberg(quantity));
      } else if (roll < 9) {
        const fields = chance.pick([
          { type: 'stop', stopPrice: away(-20) },
          { type: 'stop-limit', stopPrice: away(-20), price: 100 },
          { restriction: 'closing-auction', price: away(-5) },
          { condition: 'ioc', price: away(30) },
        ]);
        rich.order(`s${step}`, side, quantity, undefined, fields);
        secrets.push({ ...order, id: `s${step}` });
      } else if (secrets.length > 0) {
        rich.venue.submit({ op: 'cancel', ...chance.pick(secrets) });
      }
      for (const { venue } of [plain, rich]) venue.advanceTo(venue.nowMs + 7);
      plainFeed();
      richFeed();
    }
    return { plain, rich, plainFeed, richFeed };
  }

  test.each([1, 2, 3, 4, 5])(
    'two books that differ only in what is hidden give the same feed until that part trades (%i)',
    (seed) => {
      const { plain, rich, plainFeed, richFeed } = twins(seed);
      expect(plainFeed().filter(({ channel }) => channel === 'trades').length).toBeGreaterThan(10);
      expect(JSON.stringify(richFeed())).toBe(JSON.stringify(plainFeed()));
      expect(rich.records).toEqual(plain.records);

      for (const feed of [plain, rich])
        feed.order('sweep', 'buy', 100_000, 106, { condition: 'ioc' });
      expect(rich.x.statistics().volume).toBeGreaterThan(plain.x.statistics().volume);
    },
  );

  test('a refilled peak looks just like a new order', () => {
    const [hiding, plain] = [new LocalFeed({}), new LocalFeed({})];
    const feeds = [hiding.listenToAll(), plain.listenToAll()];
    hiding.order('s1', 'sell', 1000, 101, iceberg(100));
    hiding.order('s2', 'sell', 30, 101);
    hiding.order('b1', 'buy', 150, 101);

    plain.order('s1', 'sell', 100, 101);
    plain.order('s2', 'sell', 30, 101);
    plain.order('b1', 'buy', 100, 101);
    plain.order('s3', 'sell', 100, 101);
    plain.order('b2', 'buy', 50, 101);

    expect(feeds[0]!()).toEqual(feeds[1]!());
    expect(hiding.x.book.listOrders().asks).toEqual([{ id: 3, price: '101', quantity: 80 }]);
  });

  test('a smaller hidden part is no news', () => {
    const feed = new LocalFeed({});
    feed.order('s1', 'sell', 1000, 101, iceberg(100));
    const before = feed.records.length;
    feed.must({ op: 'modify', instrument: 'X', member: 'BETA', id: 's1', quantity: 400 });
    expect(feed.records.length).toBe(before);
  });

  test('an order that starts an interruption is never shown', () => {
    const feed = new LocalFeed({ dynamicRange: '2' });
    feed.order('s1', 'sell', 10, 105);
    const read = feed.listen([{ channel: 'orders', instrument: 'X' }]);
    feed.order('b1', 'buy', 777, 109);
    expect(feed.x.phase.phase).toBe('volatility-interruption');
    expect(read()[1].data).toMatchObject([{ action: 'clear' }]);
  });
});

test('in a call, hidden volume shows only in the indicative figures', () => {
  const [plain, rich] = [new LocalFeed({}), new LocalFeed({})];
  const feeds = [plain.listenToAll(), rich.listenToAll()];
  const both = (act) => [plain, rich].forEach(act);
  both((feed) => feed.phase('opening-auction'));
  plain.order('s1', 'sell', 100, 101);
  rich.order('s1', 'sell', 1000, 101, iceberg(100));
  both((feed) => feed.order('b1', 'buy', 50, 99));
  expect(feeds[1]!()).toEqual(feeds[0]!());

  both((feed) => feed.order('b2', 'buy', 300, 101));
  const [plainRest, richRest] = feeds.map((read) =>
    read().filter(({ channel }) => channel !== 'auction'),
  );
  expect(richRest).toEqual(plainRest);
  expect(plain.x.auction()).toEqual({
    price: '101',
    quantity: 100,
    surplus: 200,
    surplusSide: 'buy',
  });
  expect(rich.x.auction()).toEqual({
    price: '101',
    quantity: 300,
    surplus: 700,
    surplusSide: 'sell',
  });
});

test('static data and requests name no member and no price range', () => {
  const feed = new LocalFeed({ designatedSponsors: ['BETA'], dynamicRange: '7.25%' });
  const read = feed.listen([{ channel: 'requests', instrument: 'X' }]);
  const from = { instrument: 'X', member: 'ALPHA', id: 'mine' };
  feed.must({ op: 'cross-request', ...from, quantity: 500 });
  feed.must({ op: 'quote-request', ...from, quantity: 20, audience: 'all', disclose: true });
  feed.must({ op: 'quote-request', ...from, quantity: 30, audience: 'sponsors' });
  const time = '2026-01-05T08:00:00.000Z';
  expect(read()[1].data).toEqual([
    {
      event: 'cross-request',
      time,
      quantity: 500,
      from: '2026-01-05T08:00:05.000Z',
      until: '2026-01-05T08:00:35.000Z',
    },
    { event: 'quote-request', time, quantity: 20 },
  ]);
  expect(Buffer.concat(feed.records).toString('latin1')).not.toMatch(/ALPHA|BETA|mine|7\.25/);
});
