import { expect, test } from 'vitest';
import { aroundCrossing, curvePoints } from './curve-points.js';

test('market orders count at every price, and icebergs count whole', () => {
  const bids = [
    { price: null, quantity: 5 },
    { price: '100', quantity: 10, hidden: 90 },
    { price: '99.5', quantity: 20 },
    { price: '99.5', quantity: 1 },
  ];
  const asks = [
    { price: '9', quantity: 30 },
    { price: '100', quantity: 40 },
  ];
  expect(curvePoints(bids, asks, '99.75')).toEqual([
    { price: '9', demand: 126, supply: 30 },
    { price: '99.5', demand: 126, supply: 30 },
    { price: '99.75', demand: 105, supply: 30 },
    { price: '100', demand: 105, supply: 70 },
  ]);
});

test('the picture keeps to the prices around the crossing', () => {
  const orders = Array.from({ length: 99 }, (_, index) => ({ price: `${index + 1}`, quantity: 1 }));
  const prices = aroundCrossing(curvePoints(orders, orders), 1).map(({ price }) => price);
  expect(prices).toEqual(['49', '50', '51']);
});
