import { connect } from 'parkett';
import { startVenue } from 'parkett/testing';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';

const venue = await startVenue({ clock: '2026-01-05T08:55:00+01:00', seed: 7 });
const order = { instrument: 'SAP', id: 'b1', side: 'buy', quantity: 100, price: '120' };
let client;

beforeEach(async () => {
  await venue.reset();
  await venue.send({
    op: 'instrument',
    id: 'SAP',
    tick: '0.01',
    referencePrice: '120',
    schedule: 'xetra',
  });
  await venue.addMember('OTHER');
  const { token } = await venue.addMember('ME');
  client = await connect({ url: venue.url, token });
});
afterEach(() => client.close());
afterAll(() => venue.close());

test('my order trades in the opening auction, and its rest expires at night', async () => {
  const reports = [];
  client.on('report', (report) => reports.push(report));
  await client.order(order);
  await venue.send({ op: 'order', member: 'OTHER', ...order, side: 'sell', quantity: 40 });

  await venue.advance('10m');
  expect(reports).toContainEqual(expect.objectContaining({ kind: 'auction', quantity: 40 }));
  await venue.advance('1d');
  expect(reports).toContainEqual(expect.objectContaining({ reason: 'expired', quantity: 60 }));
});

test('an order whose answer is lost is in the book once', async () => {
  await venue.send({ op: 'lose-answer', member: 'ME' });
  expect(await client.order(order)).toMatchObject({ event: 'accepted' });
  expect((await client.send({ op: 'open-orders' })).orders).toHaveLength(1);
});
