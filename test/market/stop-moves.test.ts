import { expect, test } from 'vitest';
import { brief, TestMarket } from './test-market.js';

function setUp() {
  const market = new TestMarket();
  market.send({ op: 'instrument', id: 'X', tick: '0.01', referencePrice: '46' });
  const order = (id, fields, session = 0) =>
    market.send(
      { op: 'order', instrument: 'X', id, side: 'sell', quantity: 10, ...fields },
      session,
    );
  return {
    market,
    order,
    trail: (id, fields = {}) =>
      order(id, { type: 'trailing-stop', stopPrice: '44', trail: '2', ...fields }),
    trade(price) {
      for (const side of ['buy', 'sell']) order(side, { side, price, quantity: 1, member: 'B' });
    },
    movesIn: (ms) => market.wait(ms).map((event) => `${brief(event)} ${event.stopPrice}`),
  };
}

test('a stop that moves is reported once a second, at its latest price', () => {
  const { market, trail, trade, movesIn } = setUp();
  trail('t');
  trade('48');
  trade('50.9');
  expect(movesIn(999)).toEqual([]);
  expect(movesIn(1)).toEqual(['stop-moved t 48.9']);
  trade('51');
  expect(movesIn(999)).toEqual([]);
  expect(movesIn(1)).toEqual(['stop-moved t 49']);
  trade('50');
  expect(market.market.nextTimerMs()).toBeUndefined();
});

test('a stop that has stayed, been cancelled or been triggered is not reported', () => {
  const { market, trail, trade, movesIn } = setUp();
  trail('stays', { trail: '20' });
  trail('cancelled');
  trail('triggered', { trail: '1' });
  trail('percent', { trail: '10%' });
  trade('50');
  market.send({ op: 'cancel', instrument: 'X', id: 'cancelled' });
  trade('49');
  expect(movesIn(1000)).toEqual(['stop-moved percent 45']);
});

test('other stops set no timer', () => {
  const { market, order, trade } = setUp();
  order('s', { type: 'stop', stopPrice: '44' });
  trade('50');
  expect(market.market.nextTimerMs()).toBeUndefined();
});

test('a restart keeps what is due, and what has been reported', () => {
  const { market, trail, trade, movesIn } = setUp();
  trail('old');
  trade('50');
  expect(movesIn(1000)).toEqual(['stop-moved old 48']);
  trail('new');
  trade('49');
  trade('49.5');
  market.restart();
  expect(movesIn(1000)).toEqual(['stop-moved new 47.5']);
});

test("past 1,000, a member's stops wait for the next second, and no other member's do", () => {
  const { trail, trade, movesIn } = setUp();
  for (let index = 0; index <= 1000; index++) trail(`t${index}`);
  trail('other', { member: 'C' });
  trade('50');
  const first = movesIn(1000);
  expect([first.length, first.at(-1)]).toEqual([1001, 'stop-moved other 48']);
  expect(movesIn(5000)).toEqual(['stop-moved t1000 48']);
});

test.each([
  ['stop', {}],
  ['stop-limit', { price: '60' }],
  ['trailing-stop', { trail: '2' }],
  ['oco', { price: '60' }],
  ['oco', { price: '60', stopLimitPrice: '59' }],
  [
    'on-event',
    { stopPrice: undefined, eventInstrument: 'X', eventPrice: '44', eventDirection: 'down' },
  ],
])('an open order tells that it was entered as %s %j', (type, fields) => {
  const { market, order, trade } = setUp();
  const listed = () => market.send({ op: 'open-orders', instrument: 'X' })[0].orders[0];
  order('o', { type, stopPrice: '44', ...fields });
  expect([listed().waiting, listed().enteredAs]).toEqual([
    type === 'oco' ? undefined : true,
    undefined,
  ]);
  trade('44');
  market.restart();
  expect([listed().waiting, listed().enteredAs]).toEqual([undefined, type]);
});
