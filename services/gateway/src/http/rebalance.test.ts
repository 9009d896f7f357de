import { expect, test } from 'vitest';
import { proposeMoves } from './rebalance.js';

const propose = (leaders, products) =>
  proposeMoves({
    partitions: leaders.map((leader, id) => ({ id, leader })),
    products: products.map(([product, partition, load]) => ({ product, partition, load })),
  }).map(({ product, to }) => `${product} to ${to}`);

test('of two busy products on one matcher, one goes to another matcher', () => {
  expect(
    propose(
      ['a', 'a', 'b'],
      [
        ['X', 0, 900],
        ['Y', 0, 800],
      ],
    ),
  ).toEqual(['X to 2']);
  expect(
    propose(
      ['a', 'a', 'b'],
      [
        ['X', 0, 900],
        ['Y', 1, 800],
      ],
    ),
  ).toEqual(['X to 2']);
});

test('nothing moves for a small gain, or to a partition with no leader', () => {
  expect(
    propose(
      ['a', 'b'],
      [
        ['X', 0, 900],
        ['Y', 0, 10],
        ['Z', 1, 700],
      ],
    ),
  ).toEqual([]);
  expect(
    propose(
      ['a', null],
      [
        ['X', 0, 900],
        ['Y', 0, 800],
      ],
    ),
  ).toEqual([]);
  expect(propose(['a', 'b'], [])).toEqual([]);
});
