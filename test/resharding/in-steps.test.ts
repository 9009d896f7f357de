import { createMachine } from '@parkett/launcher/machines';
import { CONTROL } from '@parkett/machine';
import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';

const ORDERS = 6000;
const bid = { op: 'order', member: 'A', side: 'buy', quantity: 1 };

/** X has many orders and moves from partition 0 to 1, where Y is. W stays. The log `held` gets no tick. */
function stuckMidway(held: string) {
  const venue = new LocalVenue();
  venue.machines.set('1', createMachine('1', 1));
  venue.submit({ op: 'member', id: 'A' });
  const list = (id) => venue.submit({ op: 'instrument', id, tick: '1', referencePrice: '9000' });
  ['X', 'W'].forEach(list);
  venue.deliver(CONTROL, [{ kind: 'reshard', partitions: 2 }]);
  list('Y');
  for (let number = 1; number <= ORDERS; number++)
    venue.submit({ ...bid, instrument: 'X', id: `${number}`, price: number });
  const [book] = venue.submit({ op: 'book', instrument: 'X' });
  const machine = venue.machines.get(held);
  Object.defineProperty(machine, 'isMidway', { value: false, configurable: true });
  venue.deliver(CONTROL, [
    { kind: 'assign', product: 'X', partition: 1 },
    { kind: 'drained', move: 1, gateway: '' },
  ]);
  const hasArrived = () => venue.state.listings.partitionOf('X') === 1;
  return { venue, machine, book, hasArrived };
}

const SIDES = [
  ['leaves', '0', 'W'],
  ['arrives', '1', 'Y'],
];

test.each(SIDES)(
  'while a large product %s, its neighbours trade between the steps',
  (_, log, instrument) => {
    const { venue, machine, book, hasArrived } = stuckMidway(log);
    let steps = 0;
    for (; !hasArrived(); steps++) {
      expect(() => [...machine.snapshot()]).toThrow('in the middle of a move');
      expect(venue.submit({ ...bid, instrument, id: `${steps}`, price: 1 })).toContainEqual(
        expect.objectContaining({ event: 'accepted', instrument }),
      );
    }
    expect(steps).toBeGreaterThan(5);
    venue.restart();
    expect(venue.submit({ op: 'book', instrument: 'X' })).toEqual([book]);
  },
);

test.each(SIDES)('a command for the whole market meets all of a product that %s', (_, log) => {
  const { venue, hasArrived } = stuckMidway(log);
  const reports = venue.submit({ op: 'mass-cancel', member: 'A' });
  expect(hasArrived()).toBe(true);
  expect(reports.filter(({ event }) => event === 'cancelled')).toHaveLength(ORDERS);
});

test.each(SIDES)(
  'while a product %s, only queries of one instrument are answered',
  (_, log, instrument) => {
    const { machine } = stuckMidway(log);
    delete machine.isMidway;
    const canAnswer = (command) => machine.canAnswer({ item: [1, null, null, command] });
    expect(canAnswer({ op: 'book', instrument })).toBe(true);
    expect(canAnswer({ op: 'open-orders' })).toBe(false);
  },
);
