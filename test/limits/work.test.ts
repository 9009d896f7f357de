import { encodeNotice, Replica } from '@parkett/log';
import { commandItem, keyedRequestId } from '@parkett/machine';
import { PartitionMachine } from '@parkett/matcher/machine';
import { parseCommand, readOutput } from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import { expect, test, vi } from 'vitest';
import { Draws } from '../../packages/market/src/core/draws.js';
import { brief, TestMarket } from '../market/test-market.js';

const order = (id, more = {}) =>
  ({ op: 'order', instrument: 'X', id, side: 'buy', price: 100, quantity: 10, ...more }) as const;
const iceberg = (id, member, refills, more = {}) =>
  order(id, { member, type: 'iceberg', peak: 1, quantity: refills + 1, ...more });

function listed() {
  const market = new TestMarket();
  market.send({ op: 'instrument', id: 'X', tick: 1 });
  return market;
}

/** The icebergs of each of these members use up its 200,000 refills. */
function withIcebergsOf(...members) {
  const market = listed();
  for (const member of members) {
    [99_999, 99_999, 2].forEach((refills, at) => market.send(iceberg(`i${at}`, member, refills)));
  }
  return { market, answer: (command) => market.send(command).map(brief)[0] };
}

test("a member's icebergs have 200,000 refills a side, and shut out nobody else", () => {
  const { market, answer } = withIcebergsOf('A');
  expect(market.book('X').bids).toHaveLength(3);
  market.restart();
  expect(market.send(iceberg('a', 'A', 1))).toMatchObject([
    {
      reason: 'too-many-peaks',
      message:
        'the buy icebergs of A may have 200000 refills to come, and would have 200001; choose a larger peak',
    },
  ]);
  expect(answer(order('plain', { member: 'A' }))).toBe('accepted plain');
  expect(answer(iceberg('s', 'A', 5, { side: 'sell', price: 101 }))).toBe('accepted s');
  expect(answer(iceberg('b', 'B', 5))).toBe('accepted b');
});

test('a modify is held to the bound, and trades and cancels make room', () => {
  const { answer } = withIcebergsOf('A');
  const own = { instrument: 'X', member: 'A', id: 'i2' };
  expect(answer({ op: 'modify', ...own, quantity: 4 })).toBe('rejected too-many-peaks');
  expect(answer({ op: 'modify', ...own, price: 99 })).toBe('modified i2');
  answer(order('s', { member: 'B', side: 'sell', quantity: 1 }));
  expect(answer({ op: 'modify', ...own, quantity: 4 })).toBe('modified i2');
  answer({ op: 'cancel', ...own });
  expect(answer(iceberg('a', 'A', 4))).toBe('rejected too-many-peaks');
  expect(answer(iceberg('a', 'A', 3))).toBe('accepted a');
});

test('a side has 500,000 refills, and takes plain orders beyond them', () => {
  const { answer } = withIcebergsOf('A', 'B');
  expect(answer(iceberg('c1', 'C', 99_999))).toBe('accepted c1');
  expect(answer(iceberg('c2', 'C', 2))).toBe('rejected too-many-peaks');
  expect(answer(iceberg('c2', 'C', 1))).toBe('accepted c2');
  expect(answer(order('plain', { member: 'C' }))).toBe('accepted plain');
});

test('a side holds 1,000,000 orders, which can still be changed', () => {
  const market = listed();
  const answer = (command) => market.send(command).map(brief)[0];
  // Entering them all would take seconds, so the count starts near its bound.
  market.market['listing'].find('X').bids.openOrders = 999_999;
  expect(answer(order('last'))).toBe('accepted last');
  expect(answer(order('more'))).toBe('rejected book-full');
  expect(answer({ op: 'modify', instrument: 'X', id: 'last', price: 99 })).toBe('modified last');
  answer({ op: 'cancel', instrument: 'X', id: 'last' });
  expect(answer(order('more'))).toBe('accepted more');
});

test('an incoming iceberg draws none of the random peaks that one trade takes it past', () => {
  const market = listed();
  const draws = vi.spyOn(Draws.prototype, 'upTo');
  market.send(order('s', { side: 'sell', quantity: 90_000 }));
  market.send(iceberg('b', 'B', 99_999, { peakMin: 1, peakMax: 2 }));
  expect([1, 2]).toContain(market.book('X').bids[0].quantity);
  expect(draws.mock.calls.length).toBeLessThanOrEqual(2);
  draws.mockRestore();
});

test('an entry that has caused 500,000 events takes only cancels, and the next one takes all', () => {
  const machine = new PartitionMachine();
  const replica = new Replica(machine);
  const item = (command, requestId = null) =>
    commandItem(1, requestId, command.op === 'book' ? null : 'A', parseCommand(command) as never);
  const answers = (...items) => {
    const stored = { position: replica.position + 1, timeMs: 1_767_600_000_000, nanos: 0 };
    const { body } = replica.apply({ ...stored, data: encodeNotice(items) });
    return readOutput(body, machine.names).map(({ events: [one] }) => one.reason ?? one.event);
  };
  const party = { session: 0, epoch: 1, member: null, user: 'operator' };
  const names = { instruments: [[1, 'X']], users: [[1, 'A', 'A']] };
  answers(
    { kind: 'names', names },
    { kind: 'logon', party },
    item({ op: 'instrument', id: 'X', tick: 1 }),
  );
  // Sweeps would take seconds. One order that counts for as many events stands for them.
  const market = machine['market'];
  const apply = market.apply.bind(market);
  vi.spyOn(market, 'apply').mockImplementationOnce((actor, command) => {
    apply(actor, command);
    machine['output'].count = 499_999;
  });
  const keyed = item(order('late'), keyedRequestId(['key', 'command'], 1));
  const cancel = item({ op: 'cancel', instrument: 'X', id: 'a' });
  const book = item({ op: 'book', instrument: 'X' });
  expect(answers(item(order('a')), book, keyed, book, cancel)).toEqual([
    'accepted',
    'book',
    'overloaded',
    'overloaded',
    'requested',
  ]);
  expect(answers(keyed)).toEqual(['accepted']);
});

test('a venue has 1,000 schedules, which can still be changed', () => {
  const venue = new LocalVenue();
  const phases = [
    { at: '09:00', phase: 'continuous' },
    { at: '17:00', phase: 'closed' },
  ];
  const define = (id) => venue.submit({ op: 'schedule', id, phases })[0];
  const { schedules } = venue['machines'].get('control').state.listings;
  while (schedules.size < 999) schedules.add(`s${schedules.size}`);
  expect(define('s999')).toMatchObject({ event: 'done' });
  expect(define('one more')).toMatchObject({ reason: 'limit-reached' });
  expect(define('s999')).toMatchObject({ event: 'done' });
});

test('a venue in one process forgets its order events past a bound, says so, and keeps its trades', () => {
  const venue = new LocalVenue();
  const submit = (command) => venue.submit({ member: 'A', ...command })[0];
  venue.submit({ op: 'member', id: 'A' });
  venue.submit({ op: 'instrument', id: 'X', tick: 1 });
  for (const side of ['buy', 'sell']) submit(order(side, { side }));
  const history = { op: 'order-history', orderId: 'X-1' };
  expect(submit(history).events).toMatchObject([{ event: 'accepted' }, { event: 'trade' }]);
  for (let at = 0; at < 125_000; at++) submit(order('ioc', { condition: 'ioc' }));
  expect(submit(history)).toMatchObject({ reason: 'not-supported' });
  expect(submit({ op: 'trades' }).trades).toHaveLength(1);
});
