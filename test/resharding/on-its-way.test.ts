import { createMachine } from '@parkett/launcher/machines';
import { CONTROL } from '@parkett/machine';
import { packAll } from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';

/** X has left partition 0, and its state reaches partition 1 only when `arrive` is called. */
function onItsWay(...orders) {
  const venue = new LocalVenue();
  venue.machines.set('1', createMachine('1', 1));
  venue.submit({ op: 'member', id: 'A' });
  venue.submit({ op: 'index', id: 'I', value: '10' });
  venue.submit({ op: 'instrument', id: 'X', tick: '1', referencePrice: '100' });
  venue.deliver(CONTROL, [{ kind: 'reshard', partitions: 2 }]);
  venue.submit({ op: 'instrument', id: 'Y', tick: '1', referencePrice: '100' });
  const bid = { op: 'order', member: 'A', instrument: 'X', side: 'buy', quantity: 1, price: '99' };
  for (const order of orders)
    expect(venue.submit({ ...bid, ...order })[0]).toMatchObject({ event: 'accepted' });
  const { outboxes } = venue.machines.get('0');
  const { send } = outboxes;
  const delayed = [];
  outboxes.send = (log, item) =>
    log === '1' ? delayed.push(item) : send.call(outboxes, log, item);
  venue.deliver(CONTROL, [
    { kind: 'assign', product: 'X', partition: 1 },
    { kind: 'drained', move: 1, gateway: '' },
  ]);
  const arrive = () =>
    venue
      .deliver('1', delayed)
      .filter(({ event }) => event !== 'done')
      .map(({ event, id, reason, phase }) => [event, id ?? phase, reason].join(' ').trim());
  return { venue, bid, delayed, arrive };
}

test.each([
  ['a halt', [{ op: 'phase', phase: 'halted' }], ['phase halted', 'cancelled fleeting halted']],
  [
    'a mass cancel',
    [{ op: 'mass-cancel', member: 'A', side: 'sell' }],
    ['cancelled ask mass-cancel'],
  ],
  [
    'a stop that is lifted again',
    [
      { op: 'stop', member: 'A' },
      { op: 'release', member: 'A' },
    ],
    ['cancelled fleeting stopped', 'cancelled ask stopped', 'cancelled waits stopped'],
  ],
  [
    'an index that comes back',
    [12, 10].map((value) => ({ op: 'index', id: 'I', value })),
    ['triggered waits'],
  ],
])('a product that is on its way gets %s when it arrives', (_, commands, events) => {
  const { venue, bid, arrive } = onItsWay(
    { id: 'fleeting', persistent: false },
    { id: 'ask', side: 'sell', price: '101' },
    { id: 'waits', type: 'on-event', eventIndex: 'I', eventPrice: '11', eventDirection: 'up' },
  );
  commands.forEach((command) => venue.submit(command));
  // What has come since in the other products must not be hit by the repeat.
  venue.submit({ ...bid, instrument: 'Y', id: 'later', side: 'sell', price: '101' });
  expect(arrive()).toEqual(events);
  expect(venue.state.listings.partitionOf('X')).toBe(1);
});

test('the end of a session cancels what it left in the product, and nothing that came later', () => {
  const { venue, bid, arrive } = onItsWay({ id: 'fleeting', persistent: false }, { id: 'stays' });
  venue.deliver('1', [{ kind: 'drop-member', member: 'A' }]);
  venue.submit({ ...bid, instrument: 'Y', id: 'later', persistent: false });
  expect(arrive()).toEqual(['cancelled fleeting disconnected']);
});

test('a limit that is set meanwhile holds from the arrival', () => {
  const { venue, bid, arrive } = onItsWay({ id: 'rests' });
  expect(
    venue.submit({ op: 'limit', member: 'A', instrument: 'X', buy: '150', warnAt: [] }),
  ).toEqual([]);
  expect(arrive()).toEqual(['limit-set']);
  expect(venue.submit({ ...bid, id: 'over' })).toMatchObject([{ reason: 'risk-limit' }]);
});

test('its instruments can be neither changed nor joined until then', () => {
  const { venue } = onItsWay();
  for (const command of [
    { op: 'instrument-change', id: 'X', product: 'Z' },
    { op: 'instrument', id: 'X2', product: 'X', tick: '1' },
    { op: 'delist', id: 'X' },
  ])
    expect(venue.submit(command)).toMatchObject([
      { reason: 'unavailable', message: expect.stringMatching(/is moving/) },
    ]);
});

test('orders with long terms of their own travel in messages that the broker takes', () => {
  const long = (number) => `${number}`.padEnd(64, '€');
  const terms = (number) => ({ id: `${number}`, client: 2 ** 50, text: long(number) });
  const { venue, delayed, arrive } = onItsWay(...Array.from({ length: 4000 }, (_, n) => terms(n)));
  expect(Math.max(...delayed.map((item) => packAll([item]).length))).toBeLessThan(512 * 1024);
  arrive();
  const [{ bids }] = venue.submit({ op: 'book', instrument: 'X' });
  expect(bids).toHaveLength(4000);
  const [{ orders }] = venue.submit({ op: 'open-orders', member: 'A', instrument: 'X', limit: 2 });
  expect(orders).toMatchObject([terms(0), terms(1)]);
});
