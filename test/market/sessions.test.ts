import type { CommandInput } from '@parkett/schema';
import { beforeEach, expect, it } from 'vitest';
import { brief, TestMarket } from './test-market.js';

const instrument = 'X';
let market: TestMarket;

const send = (session: number, input: CommandInput) => market.send(input, session).map(brief);
const buy = (id: string, more = {}): CommandInput => ({
  op: 'order',
  instrument,
  id,
  side: 'buy',
  quantity: 10,
  price: 99,
  ...more,
});
const bid = (price: number): CommandInput => ({
  op: 'quote',
  instrument,
  id: 'q',
  bid: { price, quantity: 5 },
});
const bids = () => market.book(instrument).bids.map(({ id, price }) => `${id}@${price}`);

beforeEach(() => {
  market = new TestMarket();
  market.send({ op: 'instrument', id: instrument, tick: 1, referencePrice: 100 });
});

it('gives each session of a member a quote of its own', () => {
  send(1, bid(98));
  send(2, bid(97));
  expect(send(1, bid(96))).toEqual(['accepted q', 'cancelled q 5 replaced']);
  expect(bids()).toEqual(['q@97', 'q@96']);
  send(2, { op: 'cancel', instrument, id: 'q' });
  expect(send(2, { op: 'cancel', instrument, id: 'q' })).toEqual(['rejected unknown-order']);
  expect(bids()).toEqual(['q@96']);
  expect(send(0, { op: 'cancel', instrument, id: 'q' })).toEqual(['cancelled q 5 requested']);
});

it('keeps the ids of orders and quotes apart', () => {
  send(1, buy('q'));
  expect(send(1, bid(98))).toEqual(['rejected duplicate-id']);
  send(1, { op: 'cancel', instrument, id: 'q' });
  send(1, bid(98));
  expect(send(2, buy('q'))).toEqual(['rejected duplicate-id']);
});

it("cancels only the lost session's non-persistent orders and quotes", () => {
  send(1, buy('stays'));
  send(1, buy('goes', { persistent: false }));
  send(1, bid(98));
  send(2, buy('other', { persistent: false }));
  market.restart();
  const end = () => market.watch((inner) => inner.endSession(1, 'M1')).map(brief);
  expect(end()).toEqual(['cancelled goes 10 disconnected', 'cancelled q 5 disconnected']);
  expect(end()).toEqual([]);
  expect(bids()).toEqual(['stays@99', 'other@99']);
});

it('mass-cancels by session', () => {
  send(1, buy('one'));
  send(2, buy('two'));
  expect(send(2, { op: 'mass-cancel', scope: 'session' })).toEqual([
    'cancelled two 10 mass-cancel',
  ]);
});

it("hides a lean order from the member's other sessions", () => {
  send(1, buy('lean', { lean: true, persistent: false }));
  send(1, buy('stop', { type: 'stop-limit', stopPrice: 105 }));
  send(3, buy('theirs', { member: 'M2' }));
  const restated = (session: number) =>
    market.watch((inner) => inner.restate('M1', session)).map(brief);
  expect(restated(1)).toEqual(['restated lean', 'restated stop']);
  expect(restated(2)).toEqual(['restated stop']);
  expect(send(2, { op: 'cancel', instrument, id: 'lean' })).toEqual(['rejected unknown-order']);
  expect(send(2, { op: 'cancel', instrument, id: 'stop' })).toEqual([
    'cancelled stop 10 requested',
  ]);
});

it('opts in to Trade-at-Close only the user who has asked', () => {
  send(0, { op: 'member', id: 'M1', users: [{ id: 'anna', tradeAtClose: true }] });
  send(0, { op: 'phase', instrument, phase: 'closing-auction' });
  send(1, buy('b0'));
  market.send(buy('b1'), 1, 'bert');
  market.send(buy('b2'), 2, 'anna');
  send(1, buy('s0', { side: 'sell' }));
  market.restart();
  send(0, { op: 'phase', instrument, phase: 'trade-at-close' });
  expect(send(1, buy('s1', { side: 'sell', quantity: 30, tradeAtClose: true }))).toEqual([
    'accepted s1',
    'trade 10@99 b2/s1',
  ]);
});
