import { KEPT_TRADES } from '@parkett/feed';
import { expect, test } from 'vitest';
import { LocalFeed } from './local-feed.js';

function trade(feed, quantity, price) {
  const id = `t${feed.records.length}`;
  feed.order(id, 'sell', quantity, price);
  return feed.order(id, 'buy', quantity, price).find(({ event }) => event === 'trade').tradeId;
}

const reverse = (feed, tradeId) => feed.must({ op: 'trade-reverse', tradeId, force: true });

test("the day's statistics and candles follow its trades, and a new day starts afresh", () => {
  const feed = new LocalFeed({});
  trade(feed, 10, 101);
  trade(feed, 20, 104);
  feed.venue.advanceTo(feed.venue.nowMs + 61_000);
  trade(feed, 40, 98);
  expect(feed.x.statistics()).toEqual({
    day: '2026-01-05',
    open: '101',
    high: '104',
    low: '98',
    last: '98',
    close: null,
    previousClose: '100',
    referencePrice: '98',
    volume: 70,
    turnover: '7010',
    averagePrice: '100.142857',
    trades: 3,
  });
  expect(feed.x.latestCandles('1m', 9)).toEqual([
    {
      time: '2026-01-05T08:00:00.000Z',
      open: '101',
      high: '104',
      low: '101',
      close: '104',
      volume: 30,
      trades: 2,
    },
    {
      time: '2026-01-05T08:01:00.000Z',
      open: '98',
      high: '98',
      low: '98',
      close: '98',
      volume: 40,
      trades: 1,
    },
  ]);

  feed.phase('post-trading');
  feed.order('b', 'buy', 5, 97, { validity: 'gtc' });
  feed.order('s', 'sell', 5, 97, { validity: 'gtc' });
  feed.phase('closed');
  expect(feed.x.statistics().volume).toBe(70);
  feed.venue.advanceTo(feed.venue.nowMs + 86_400_000);
  feed.phase('continuous');
  expect(feed.x.statistics()).toMatchObject({
    day: '2026-01-06',
    previousClose: '98',
    open: '97',
    volume: 5,
  });
  expect(feed.x.latestCandles('1d', 9).map(({ volume }) => volume)).toEqual([70, 5]);
});

test('turnover stays exact past 2^53, and counts a price in percent as a hundredth', () => {
  const feed = new LocalFeed({ tick: '0.001', quotation: 'percent' });
  trade(feed, 999_999_999_999, 99.999);
  expect(feed.x.statistics()).toMatchObject({
    turnover: '999989999999.00001',
    averagePrice: '99.999',
  });
});

test('a reversal leaves the figures as if the trade had not been made', () => {
  const [feed, without] = [new LocalFeed({}), new LocalFeed({})];
  const ids = [90, 101, 120, 102, 80].map((price) => trade(feed, 10, price));
  [101, 102].forEach((price) => trade(without, 10, price));
  const read = feed.listen([{ channel: 'trades', instrument: 'X' }]);
  [0, 2, 4].forEach((index) => reverse(feed, ids[index]));

  expect(read()[1].data).toMatchObject(
    ['X-T1', 'X-T3', 'X-T5'].map((tradeId) => ({ event: 'trade-reversed', tradeId, quantity: 10 })),
  );
  expect(feed.x.statistics()).toEqual({ ...without.x.statistics(), referencePrice: '80' });
  expect(feed.x.latestCandles('1m', 9)).toEqual(without.x.latestCandles('1m', 9));
  expect(feed.directory.latestTrades(feed.x, 9).map(({ price }) => price)).toEqual(['101', '102']);
});

test("the day's high is mended also when the reversed trade is no longer kept", () => {
  const feed = new LocalFeed({});
  trade(feed, 1, 100);
  const wrong = trade(feed, 1, 150);
  feed.order('peaks', 'sell', 2 * KEPT_TRADES, 101, { type: 'iceberg', peak: 1 });
  feed.order('all', 'buy', 2 * KEPT_TRADES, 101);
  reverse(feed, wrong);
  expect(feed.x.latest.trades.length).toBeLessThan(2 * KEPT_TRADES);
  expect(feed.x.statistics()).toMatchObject({
    open: '100',
    high: '101',
    volume: 2 * KEPT_TRADES + 1,
  });
});
