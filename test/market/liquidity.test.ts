import type { ProviderReportEvent, PublicBook, PublicBookEntry } from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';
import { Chance } from '../support/chance.js';

const MINIMUM_QUANTITY = 30;
const MAXIMUM_SPREAD = 6;
const PHASES = ['continuous', 'continuous', 'intraday-auction', 'halted', 'resume', 'pre-trading'];

/** Walks the whole book, as the venue must not. */
function reach(entries: PublicBookEntry[]) {
  let total = 0;
  const own = entries.filter(({ member, price }) => member === 'DS' && price !== null);
  return Number(own.find(({ quantity }) => (total += quantity) >= MINIMUM_QUANTITY)?.price);
}

function randomCommand(chance: Chance, step: number) {
  const side = chance.pick(['buy', 'sell']);
  const away = chance.below(8) - 2;
  const price = side === 'buy' ? 100 - away : 100 + away;
  const member = chance.pick(['DS', 'DS', 'OTHER']);
  const id = `o${step - chance.below(13)}`;
  const quantity = 10 + chance.below(31);
  const order = { op: 'order', member, id, side, price, quantity };
  return chance.pick<object>([
    order,
    order,
    { ...order, type: 'iceberg', quantity: 90, peak: 20 },
    { ...order, type: 'stop-limit', stopPrice: price },
    { ...order, type: 'oco', stopPrice: 200 - price },
    { ...order, restriction: 'auction' },
    { op: 'quote', member, id: 'q', [side === 'buy' ? 'bid' : 'ask']: { price, quantity } },
    { op: 'modify', member, id, ...chance.pick<object>([{ price }, { quantity }, { peak: 10 }]) },
    { op: 'cancel', member, id },
    step % 5 === 0 ? { op: 'mass-cancel', member, side } : order,
    step % 3 === 0 ? { op: 'phase', phase: chance.pick(PHASES) } : order,
  ]);
}

test.each([1, 2, 3, 4, 5])('presence and spread equal those read off the book, seed %i', (seed) => {
  const chance = new Chance(seed);
  const venue = new LocalVenue();
  const submit = (command: object) => venue.submit({ instrument: 'X', ...command });
  for (const id of ['DS', 'OTHER']) venue.submit({ op: 'member', id });
  venue.submit({
    op: 'instrument',
    id: 'X',
    tick: '1',
    referencePrice: '100',
    designatedSponsors: ['DS'],
    sponsorRequirements: { minimumQuantity: MINIMUM_QUANTITY, maximumSpread: MAXIMUM_SPREAD },
  });
  const presentMs = { continuous: 0, 'intraday-auction': 0 };
  let spreadSum = 0;
  for (let step = 0; step < 600; step++) {
    submit(randomCommand(chance, step));
    if (step % 97 === 0) venue.restart();
    const { bids, asks, phase } = submit({ op: 'book' })[0] as PublicBook;
    const spread = reach(asks) - reach(bids);
    const elapsedMs = chance.below(1000);
    venue.advanceTo(venue.nowMs + elapsedMs);
    if (spread > 0 && spread <= MAXIMUM_SPREAD && phase in presentMs) {
      presentMs[phase] += elapsedMs;
      spreadSum += spread * elapsedMs;
    }
  }
  const [row] = (submit({ op: 'provider-report' })[0] as ProviderReportEvent).providers;
  const totalMs = presentMs.continuous + presentMs['intraday-auction'];
  expect(totalMs).toBeGreaterThan(0);
  expect(row.continuous.presentMs).toBe(presentMs.continuous);
  expect(row.auctions!.presentMs).toBe(presentMs['intraday-auction']);
  expect(Number(row.averageSpread)).toBeCloseTo(spreadSum / totalMs, 5);
});
