import { MAX_QUANTITY, type CommandInput, type PublicBook } from '@parkett/schema';
import { expect, it } from 'vitest';
import { brief, TestMarket } from './test-market.js';

const buy = (id: string, more = {}): CommandInput => ({
  op: 'order',
  instrument: 'X',
  id,
  side: 'buy',
  quantity: 1,
  price: 100,
  ...more,
});

function listed(more = {}): TestMarket {
  const market = new TestMarket();
  market.send({ op: 'instrument', id: 'X', tick: 1, ...more });
  return market;
}

it('refuses by name before a side holds too much, and has room again after a cancel', () => {
  const market = listed();
  const size = { quantity: MAX_QUANTITY };
  for (let index = 0; index < 4000; index++) market.send(buy(`b${index}`, size));
  expect(market.send(buy('one more')).map(brief)).toEqual(['rejected book-full']);
  expect(market.send({ op: 'modify', instrument: 'X', id: 'b1', price: 99 }).map(brief)).toEqual([
    'modified b1',
  ]);
  market.send({ op: 'cancel', instrument: 'X', id: 'b0' });
  expect(market.send(buy('last', size)).map(brief)).toEqual(['accepted last']);
});

it('compares values exactly beyond 2^53, and counts a price in percent as a hundredth', () => {
  const iceberg = {
    type: 'iceberg',
    price: 999_999_999,
    peak: MAX_QUANTITY / 2,
    quantity: MAX_QUANTITY,
  };
  const answer = (instrument: object) => listed(instrument).send(buy('b', iceberg)).map(brief);
  expect(answer({ minimumIcebergValue: '999999999000000000000' })).toEqual(['accepted b']);
  expect(answer({ minimumIcebergValue: '999999999000000000000.000001' })).toEqual([
    'rejected below-minimum',
  ]);
  expect(answer({ minimumIcebergValue: '9999999990000000001', quotation: 'percent' })).toEqual([
    'rejected below-minimum',
  ]);
});

it('keeps the chunks of a snapshot small, even with the longest names', () => {
  const market = listed();
  const long = (start: string) => start.padEnd(64, '€');
  for (let index = 0; index < 3000; index++)
    market.send(buy(long(`${index}`), { member: long('M') }));
  const before = market.book('X');
  expect(Math.max(...market.snapshot().map(({ length }) => length))).toBeLessThan(512 * 1024);
  market.restart();
  expect(market.book('X')).toEqual(before);
});

it('shows a book to the depth asked for', () => {
  const market = listed();
  [100, 99, 100, 98].forEach((price, index) => market.send(buy(`b${index}`, { price })));
  expect(market.send({ op: 'book', instrument: 'X', depth: 2 })).toMatchObject([
    { bids: [{ id: 'b0' }, { id: 'b2' }, { id: 'b1' }] },
  ]);
});

it.each([
  { tick: '0.5' },
  {
    tickBand: 3,
    mnemonic: 'XX',
    name: 'X AG',
    product: 'P',
    currency: 'USD',
    lot: 5,
    model: 'auction',
    dynamicRange: '2%',
    staticRange: 5,
    extendedRange: '7.5%',
    aceRanges: [1, '3%'],
    acePhases: ['continuous'],
    interruption: '1s',
    randomEnd: '0s',
    largeInScale: '1000.50',
    designatedSponsors: ['DS'],
    schedule: 'xetra',
    subscriptionRight: { lastTradingDay: '2026-02-02', endsAt: '12:00' },
  },
])('gives a definition that changes nothing when it is sent back', (fields) => {
  const market = listed({ tick: undefined, ...fields });
  const before = market.snapshot();
  const [book] = market.send({ op: 'book', instrument: 'X', definition: true }) as PublicBook[];
  expect(market.send(book!.definition!)).toEqual([]);
  expect(market.snapshot()).toEqual(before);
});

it('publishes the best limits of a call, or its result, each time that they change', () => {
  const market = listed();
  market.send({ op: 'phase', instrument: 'X', phase: 'opening-auction' });
  const news = (input: CommandInput) =>
    market
      .send(input)
      .slice(1)
      .map(({ time: _time, instrument: _instrument, ...rest }) => rest);
  expect(news(buy('b1', { quantity: 50, type: 'iceberg', peak: 5 }))).toEqual([
    { event: 'indicative', bid: { price: '100', quantity: 5 } },
  ]);
  expect(news(buy('b2', { price: 99 }))).toEqual([]);
  expect(news(buy('s1', { side: 'sell', quantity: 20 }))).toEqual([
    {
      event: 'indicative',
      auction: { price: '100', quantity: 20, surplus: 30, surplusSide: 'buy' },
    },
  ]);
});

it('halts an instrument whose book breaks an invariant, loses no order, and trades on in the others', () => {
  const market = listed();
  market.send({ op: 'instrument', id: 'Y', tick: 1 });
  market.send({ op: 'phase', instrument: 'X', phase: 'pre-trading' });
  market.send(buy('b1'));
  market.send(buy('s1', { side: 'sell' }));
  // No command leads to a crossed book in continuous trading, so a snapshot is forged.
  const forged = JSON.stringify([...market.market.snapshot()]).replace(
    '{\\"phase\\":\\"pre-trading',
    '{\\"phase\\":\\"continuous',
  );
  market.restart(JSON.parse(forged));

  expect(market.send(buy('b2', { price: 90 }))).toMatchObject([
    { event: 'accepted' },
    { phase: 'halted', fault: expect.stringContaining('crossed') },
  ]);
  expect(market.book('X')).toMatchObject({
    bids: [{ id: 'b1' }, { id: 'b2' }],
    asks: [{ id: 's1' }],
  });
  expect(market.send(buy('b3', { instrument: 'Y' })).map(brief)).toEqual(['accepted b3']);
  expect(market.send({ op: 'phase', instrument: 'X', phase: 'resume' }).map(brief)).toEqual([
    'trade 1@100 b1/s1',
    'phase continuous',
  ]);
});

it('refuses a snapshot chunk that it does not know', () => {
  expect(() => new TestMarket().market.restore(['limits'])).toThrow(/unknown kind limits/);
});
