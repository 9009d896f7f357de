import { expect, it } from 'vitest';
import { Chance } from '../support/chance.js';
import { SlowSpreads } from './slow-spreads.js';
import { brief, TestMarket } from './test-market.js';

const SEEDS = Number(process.env.PARKETT_SEEDS ?? 8);
/** The last lies so near zero that some steps are not open. */
const FAIR = { A: 12, B: 14, C: 9, D: 3 };
const SPREADS = ['AB', 'BC', 'AC', 'CD', 'DA', 'BA'].map((id) => [id, ...id]);
const BOOKS = [...Object.keys(FAIR), ...SPREADS.map(([id]) => id)];

function list(market, allocation) {
  const common = { op: 'instrument', product: 'F', tick: '1', allocation };
  for (const [id, price] of Object.entries(FAIR))
    market.send({ ...common, id, referencePrice: price });
  for (const [id, first, second] of SPREADS) {
    const legs = [
      { instrument: first, side: 'buy', ratio: 1 },
      { instrument: second, side: 'sell', ratio: 1 },
    ];
    market.send({ ...common, id, legs });
  }
}

function nextCommand(chance, entered, hasIcebergs) {
  if (entered.length > 0 && chance.percent(15)) {
    const { instrument, id } = chance.pick(entered.slice(-40));
    return { op: 'cancel', instrument, id };
  }
  const instrument = chance.pick(BOOKS);
  const side = chance.pick(['buy', 'sell']);
  const isLeg = instrument in FAIR;
  const fair = isLeg ? FAIR[instrument] : FAIR[instrument[0]] - FAIR[instrument[1]];
  const price = fair + (side === 'buy' ? -1 : 1) * chance.between(-3, 4);
  const order = {
    op: 'order',
    instrument,
    id: `o${entered.length}`,
    side,
    quantity: chance.between(3, 30),
  };
  order.price = String(isLeg ? Math.max(price, 1) : price);
  if (chance.percent(25)) order.condition = chance.pick(['ioc', 'fok', 'boc']);
  else if (isLeg && hasIcebergs && chance.percent(20))
    Object.assign(order, { type: 'iceberg', peak: 2 });
  entered.push(order);
  return order;
}

it.each(['time', 'pro-rata'])(
  'spreads that share legs trade as in a slow book, with allocation by %s',
  (allocation) => {
    let steps = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const [chance, market, entered] = [new Chance(seed), new TestMarket(), []];
      const slow = new SlowSpreads(SPREADS, allocation === 'pro-rata');
      list(market, allocation);
      for (let step = 0; step < 500; step++) {
        const command = nextCommand(chance, entered, allocation === 'time');
        const where = `seed ${seed}, step ${step}: ${JSON.stringify(command)}`;
        const events = market.send(command);
        const lines = events.flatMap((event) => {
          if (event.event === 'rejected') return 'rejected';
          return event.event === 'trade' ? `${event.instrument} ${brief(event)}` : [];
        });
        expect(lines, where).toEqual(slow.apply(command));
        steps += events.filter(
          ({ buy, sell }) => (buy?.strategy ?? sell?.strategy)?.leg === 1,
        ).length;
        if (step % 50 < 49) continue;
        market.restart();
        for (const id of BOOKS) {
          const { bids, asks } = market.book(id);
          expect(
            [...bids, ...asks].map((one) => `${one.id} ${one.quantity}+${one.hidden}@${one.price}`),
            where,
          ).toEqual(
            [...slow.ranked(id, 'buy'), ...slow.ranked(id, 'sell')].map(
              (one) => `${one.id} ${one.shown}+${one.open - one.shown}@${one.price}`,
            ),
          );
        }
      }
    }
    expect(steps).toBeGreaterThan(50 * SEEDS);
  },
);
