import { LocalVenue } from '@parkett/testing';
import { describe, expect, test } from 'vitest';

function start() {
  const venue = new LocalVenue();
  for (const id of ['A', 'B']) venue.submit({ op: 'member', id });
  venue.submit({ op: 'instrument', id: 'X', tick: 1, referencePrice: 100 });
  let orders = 0;
  const order = (side, quantity, price, member = 'A', instrument = 'X') =>
    venue.submit({ op: 'order', instrument, id: `o${++orders}`, side, quantity, price, member });
  const limit = (fields) => venue.submit({ op: 'limit', instrument: 'X', member: 'A', ...fields });
  return { venue, order, limit };
}

const warnings = (events) =>
  events
    .filter(({ event }) => event === 'limit-warning')
    .map(({ side, percent, use }) => `${side} ${percent}% ${use}`);

describe('warnings', () => {
  test('each threshold warns once a day, also across a restart', () => {
    const { venue, order, limit } = start();
    limit({ buy: '10000' });
    expect(warnings(order('buy', 79, 90))).toEqual([]);
    expect(warnings(order('buy', 1, 90))).toEqual(['buy 80% 8000']);
    venue.restart();
    expect(warnings(order('buy', 1, 90))).toEqual([]);
    expect(warnings(order('buy', 19, 90))).toEqual(['buy 95% 10000']);
    venue.submit({ op: 'phase', phase: 'closed' });
    venue.submit({ op: 'phase', phase: 'continuous' });
    expect(warnings(order('buy', 80, 90))).toEqual(['buy 80% 8000']);
  });

  test('a limit that is set below the use warns at once, after its answer', () => {
    const { order, limit } = start();
    order('sell', 10, 110);
    const events = limit({ buy: '0', sell: '500', warnAt: [100, 50] });
    expect(events[0].event).toBe('limit-set');
    expect(warnings(events)).toEqual(['sell 100% 1000']);
  });

  test('a quote that only replaces another does not warn', () => {
    const { venue, limit } = start();
    limit({ buy: '1000' });
    const quote = {
      op: 'quote',
      instrument: 'X',
      member: 'A',
      id: 'q',
      bid: { price: 90, quantity: 6 },
    };
    expect([...venue.submit(quote), ...venue.submit(quote)].map(({ event }) => event)).toEqual([
      'accepted',
      'accepted',
      'cancelled',
    ]);
  });
});

test('the use is shown as open orders and net trades', () => {
  const { venue, order, limit } = start();
  limit({ setBy: 'clearer', buy: '5000' });
  order('buy', 10, 90);
  order('sell', 4, 90, 'B');
  const [{ rows }] = venue.submit({ op: 'risk-use', member: 'A' });
  expect(rows[1]).toEqual({
    product: 'X',
    currency: 'EUR',
    setBy: 'clearer',
    buy: { open: '600', traded: '360', use: '960', limit: '5000' },
    sell: { open: '0', traded: '-360', use: '-360' },
  });
});

test('the use of many products comes in pages that leave none out', () => {
  const { venue, order } = start();
  const products = Array.from({ length: 230 }, (_, index) => `P${index}`);
  for (const id of products) {
    venue.submit({ op: 'instrument', id, tick: 1 });
    order('buy', 1, 1, 'A', id);
  }
  const pages = [];
  do pages.push(venue.submit({ op: 'risk-use', member: 'A', after: pages.at(-1)?.next })[0]);
  while (pages.at(-1).next);
  expect(pages).toHaveLength(3);
  expect(pages.flatMap(({ rows }) => rows.map(({ product }) => product))).toEqual(products.sort());
});

test.each([
  [{ op: 'limit', instrument: 'X', buy: '-1' }, 'invalid-value'],
  [{ op: 'limit', instrument: 'X', buy: '1', warnAt: [101] }, 'invalid-value'],
  [
    { op: 'limit', instrument: 'X', buy: '1', riskGroup: 'g', setBy: 'clearer' },
    'field-not-allowed',
  ],
  [{ op: 'limit', instrument: 'X', buy: '1', businessUnit: 'U' }, 'unknown-business-unit'],
  [{ op: 'limit', instrument: 'NONE', buy: '1' }, 'unknown-instrument'],
  [{ op: 'stop', user: 'nobody' }, 'unknown-user'],
  [{ op: 'stop', member: 'NOBODY' }, 'unknown-member'],
  [{ op: 'stop', member: undefined }, 'missing-field'],
  [{ op: 'release' }, 'not-stopped'],
])('%j is rejected as %s', (command, reason) => {
  expect(start().venue.submit({ member: 'A', ...command })).toMatchObject([{ reason }]);
});

test('a party can set only so many limits, and still change or remove them', () => {
  const { limit } = start();
  const set = (index, buy) => limit({ setBy: 'member', riskGroup: `g${index}`, buy })[0];
  for (let index = 0; index < 32; index++) set(index, '1');
  expect(set(32, '1').reason).toBe('limit-reached');
  expect([set(0, '2'), set(0, undefined), set(32, '1')].map(({ event }) => event)).toEqual(
    Array(3).fill('limit-set'),
  );
});

test("a trade settles after the instrument's business days", () => {
  const { venue, order } = start();
  const trade = () => [...order('buy', 1, 100), ...order('sell', 1, 100, 'B')].at(-1);
  expect(trade().settlementDate).toBe('2026-01-07');
  venue.advanceTo(Date.parse('2026-01-09T10:00:00+01:00'));
  expect(trade().settlementDate).toBe('2026-01-13');
  venue.submit({ op: 'instrument', id: 'X', tick: 1, settlementDays: 1 });
  expect(trade().settlementDate).toBe('2026-01-12');
});
