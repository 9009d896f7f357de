import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { CONDITIONS, MODELS, ORDER_TYPES, TYPE_RULES, type PublicBook } from '@parkett/schema';
import { Decimal } from 'decimal.js';
import { describe, expect, it } from 'vitest';
import { Chance } from '../support/chance.js';
import { TestMarket } from './test-market.js';

const RUNS = 300;
const instrument = 'X';

function open(fields: object, ...commands: object[]) {
  const market = new TestMarket();
  const definition = { op: 'instrument', id: instrument, tick: 1, referencePrice: 100, ...fields };
  for (const command of [definition, ...commands]) {
    assert.notEqual(market.send(command)[0]?.event, 'rejected');
  }
  return market;
}

const order = (id: string, side: string, quantity: number, fields: object) => ({
  op: 'order',
  instrument,
  id,
  side,
  quantity,
  ...fields,
});
const tradesIn = (events) => events.filter(({ event }) => event === 'trade');
const total = (rows) => rows.reduce((sum, { quantity, hidden = 0 }) => sum + quantity + hidden, 0);

/** Runs a property with many seeds. It says whether its case came up, which most must. */
function holds(property: (chance: Chance) => boolean) {
  let cases = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    try {
      cases += Number(property(new Chance(seed)));
    } catch (cause) {
      throw new Error(`seed ${seed} fails`, { cause });
    }
  }
  expect(cases).toBeGreaterThan(RUNS / 3);
}

it('pro-rata allocates exactly the traded quantity, in lots, and never more than an order has', () => {
  holds((chance) => {
    const lot = chance.pick([1, 1, 10]);
    const scale = lot * chance.pick([1, 1, 99_999_989]);
    const market = open({ allocation: 'pro-rata', lot });
    const sizes = Array.from(
      { length: chance.between(1, 12) },
      () => scale * chance.between(1, 60),
    );
    sizes.forEach((size, id) => market.send(order(String(id), 'sell', size, { price: 100 })));
    const wanted = scale * chance.between(1, 300) + lot * chance.between(0, 3);
    const trades = tradesIn(market.send(order('b', 'buy', wanted, { price: 100 })));
    const level = sizes.reduce((sum, size) => sum + size);
    assert.equal(total(trades), Math.min(wanted, level));
    assert.equal(new Set(trades.map(({ sell }) => sell.id)).size, trades.length);
    for (const { quantity, sell } of trades) {
      assert.ok(quantity % lot === 0 && quantity <= sizes[sell.id]);
      assert.ok(
        quantity < (sizes[sell.id] * wanted) / level + lot + 0.001,
        'at most its share, rounded up',
      );
    }
    return wanted < level && trades.length > 1;
  });
});

/** The rule as it is written, on every limit in the range and on its ends. */
function bruteForceWithin(
  { bids, asks }: Pick<PublicBook, 'bids' | 'asks'>,
  low: number,
  high: number,
) {
  const at = (price: number) => {
    const demand = total(bids.filter((bid) => Number(bid.price ?? Infinity) >= price));
    const supply = total(asks.filter((ask) => Number(ask.price ?? 0) <= price));
    return { price, volume: Math.min(demand, supply), surplus: demand - supply };
  };
  const limits = [...bids, ...asks].map(({ price }) => Number(price));
  let kept = [low, high, ...limits.filter((price) => price >= low && price <= high)].map(at);
  kept = kept.filter(({ volume }) => kept.every((other) => other.volume <= volume));
  kept = kept.filter(({ surplus }) =>
    kept.every((other) => Math.abs(other.surplus) >= Math.abs(surplus)),
  );
  const prices = kept.map(({ price }) => price);
  if (kept.every(({ surplus }) => surplus > 0)) return at(Math.max(...prices));
  if (kept.every(({ surplus }) => surplus < 0)) return at(Math.min(...prices));
  return at(Math.ceil((Math.min(...prices) + Math.max(...prices)) / 2));
}

it.each(['issuer', 'specialist', 'ipo'])(
  'a price of the %s auction lies inside its quote or range, with the most volume',
  (model) => {
    holds((chance) => {
      const low = chance.between(95, 103);
      const high = low + chance.between(1, 6);
      const market =
        model === 'ipo'
          ? open({}, { op: 'phase', instrument, phase: 'ipo-auction', low, high })
          : open({ model, provider: 'P' });
      for (let id = chance.between(1, 10); id > 0; id--) {
        const limit = chance.percent(15) ? { type: 'market' } : { price: chance.between(92, 110) };
        market.send(
          order(String(id), chance.pick(['buy', 'sell']), 10 * chance.between(1, 4), limit),
        );
      }
      const book = market.book(instrument);
      const [bid, ask] = [low, high].map((price) => ({
        price,
        quantity: chance.pick([0, 10, 100]),
      }));
      const quote = { op: 'quote', instrument, id: 'q', member: 'P', bid, ask };
      const expected = bruteForceWithin(
        model === 'ipo' ? book : { bids: [...book.bids, bid], asks: [...book.asks, ask] },
        low,
        high,
      );
      if (model === 'specialist') {
        market.send({ op: 'freeze', instrument, member: 'P' });
        market.send(quote);
        assert.equal(market.book(instrument).auction?.quantity ?? 0, expected.volume);
      }
      const end =
        model === 'ipo'
          ? { op: 'phase', instrument, phase: 'post-trading' }
          : { ...quote, kind: 'matching' };
      const trades = tradesIn(market.send(end));
      assert.equal(total(trades), expected.volume);
      for (const { price } of trades) {
        assert.ok(Number(price) >= low && Number(price) <= high);
        assert.equal(Number(price), expected.price);
      }
      return trades.length > 0;
    });
  },
);

it('a BEST customer never does worse than in the book, and no better order is passed over', () => {
  holds((chance) => {
    const offset = chance.pick([0.000001, 0.0001, 0.013, 0.7]);
    const sizes = { size: 80, reserve: 1000 };
    const setup = [
      { op: 'member', id: 'C', bestExecutor: 'E' },
      {
        op: 'best-quote',
        instrument,
        id: 'e',
        member: 'E',
        bid: { ...sizes, offset },
        ask: { ...sizes, offset: -offset },
      },
    ];
    for (let id = 0; id < 16; id++) {
      const [side, sign] = id % 2 === 0 ? ['buy', -1] : ['sell', 1];
      const kind = chance.pick([{}, {}, { type: 'hidden' }, { type: 'iceberg', peak: 3 }]);
      setup.push(
        order(`r${id}`, side, chance.between(3, 30), {
          price: 100 + sign * chance.between(1, 5),
          ...kind,
        }),
      );
    }
    const [side, sign] = chance.pick([
      ['buy', 1],
      ['sell', -1],
    ]);
    const limit = chance.pick([{ type: 'market' }, { price: 100 + sign * chance.between(1, 6) }]);
    const customer = order('c', side, chance.between(1, 90), {
      ...limit,
      member: 'C',
      account: 'A',
    });
    const [plain, best] = [false, true].map((flag) => {
      const market = open({}, ...setup);
      const fills = tradesIn(market.send({ ...customer, best: flag })).filter(
        (trade) => trade[side].id === 'c',
      );
      const paid = Decimal.sum(
        0,
        ...fills.map(({ price, quantity }) => Decimal.mul(price, quantity * sign)),
      );
      return { market, fills, paid };
    });
    assert.equal(total(best.fills), total(plain.fills));
    if (best.fills[0]?.kind !== 'best') {
      assert.deepEqual(best.fills, plain.fills);
      return false;
    }
    assert.ok(best.paid.lte(plain.paid.minus(Decimal.mul(offset, customer.quantity))));
    const { bids, asks } = best.market.book(instrument);
    const price = Number(best.fills[0].price);
    assert.ok(
      bids.every((bid) => Number(bid.price) < price) &&
        asks.every((ask) => Number(ask.price) > price),
    );
    return true;
  });
});

it('a freeze holds a bounded number of orders, and has room for cancels beyond it', () => {
  const market = open(
    { model: 'specialist', provider: 'P' },
    { op: 'freeze', instrument, member: 'P' },
  );
  for (let id = 0; id < 10_000; id++) market.send(order(String(id), 'buy', 1, { price: 90 }));
  expect(market.send(order('more', 'buy', 1, { price: 90 }))).toMatchObject([
    { reason: 'overloaded' },
  ]);
  expect(market.send({ op: 'cancel', instrument, id: '0' })).toMatchObject([{ event: 'held' }]);
  market.restart();
  market.send({ op: 'unfreeze', instrument, member: 'P' });
  expect(market.book(instrument).bids).toHaveLength(9999);
});

describe("the manual's table of models", () => {
  const page = readFileSync(new URL('../../docs/trading-models.md', import.meta.url), 'utf8');
  const section = page.split(/^#+ /m).find((part) => part.startsWith('What each model takes\n'))!;
  const [[, ...models], , ...rows] = section
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) =>
      line
        .replaceAll('`', '')
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const SAMPLE = {
    price: 101,
    stopPrice: 105,
    peak: 5,
    midpointLimit: 101,
    eventPrice: 9,
    eventDirection: 'up',
  };

  function fieldsFor(name: string) {
    if (name === 'restriction') return { price: 101, restriction: 'auction' };
    if (name === 'gtx') return { ...fieldsFor('volume-discovery'), condition: name };
    if (CONDITIONS.includes(name)) return { price: name === 'boc' ? 99 : 101, condition: name };
    const needed = Object.fromEntries(
      TYPE_RULES[name].needs.map((field) => [field, SAMPLE[field]]),
    );
    return { type: name, ...needed, ...(name === 'on-event' && { eventInstrument: instrument }) };
  }

  /** Whether the model accepts the order in its main phase. */
  function takes(model: string, fields: object) {
    const provider = model === 'issuer' || model === 'specialist' ? 'P' : undefined;
    const market = open(
      model === 'pro-rata' ? { allocation: model } : { model, provider },
      { op: 'phase', instrument, phase: 'continuous' },
      order('s', 'sell', 10, { price: 101 }),
    );
    return market.send(order('b', 'buy', 10, fields))[0]!.event === 'accepted';
  }

  it('has every model, order type and condition', () => {
    expect(models.toSorted()).toEqual([...MODELS, 'pro-rata'].sort());
    expect(rows.map(([name]) => name)).toEqual([...ORDER_TYPES, ...CONDITIONS, 'restriction']);
  });

  it.each(rows)('says which models take %s', (name, ...cells) => {
    const fields = fieldsFor(name);
    const cellOf = (model: string) => {
      if (takes(model, fields)) return 'yes';
      return name === 'market' && takes(model, { ...fields, condition: 'ioc' }) ? 'if ioc' : '';
    };
    expect(models.map(cellOf)).toEqual(cells);
  });
});
