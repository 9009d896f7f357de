import type { InstrumentInput } from '@parkett/schema';
import { expect, it } from 'vitest';
import { Chance } from '../support/chance.js';
import { bruteForceAuction } from './brute-force-auction.js';
import { TestMarket } from './test-market.js';

const TABLE: InstrumentInput['ticks'] = [
  [10, 0.5],
  [20, 2],
  [null, 5],
];
const TICKS = [7, 7.5, 8, 8.5, 9, 9.5, 10, 12, 14, 16, 18, 20, 25, 30, 35, 40];

// Few orders of few sizes make ties, which is where the rules for the price have their branches.
it('finds the price that trying every tick finds, in small books across a tick table', () => {
  const chance = new Chance(1);
  const market = new TestMarket();
  let priced = 0;
  for (let round = 0; round < 2500; round++) {
    const instrument = `X${round}`;
    const referencePrice = chance.percent(75) ? chance.between(32, 130) / 4 : undefined;
    market.send({ op: 'instrument', id: instrument, ticks: TABLE, referencePrice });
    market.send({ op: 'phase', instrument, phase: 'opening-auction' });
    for (let count = chance.between(2, 7); count > 0; count--) {
      const limit = chance.percent(75)
        ? { price: chance.pick(TICKS.slice(1, -1)) }
        : { type: 'market' as const };
      market.send({
        op: 'order',
        instrument,
        id: `o${count}`,
        side: chance.pick(['buy', 'sell']),
        quantity: chance.between(1, 2),
        ...limit,
      });
    }
    const book = market.book(instrument);
    expect(book.auction, JSON.stringify(book)).toEqual(bruteForceAuction(book, TICKS));
    if (book.auction) priced++;
  }
  expect(priced).toBeGreaterThan(1000);
});
