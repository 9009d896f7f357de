import { EVENTS } from '@parkett/schema';
import { expect, test } from 'vitest';
import { termsOf } from './order-terms.js';

/** These have a column of their own, or say nothing about the order. */
const ELSEWHERE = `event time requestId heldId instrument id orderId member side type price quantity
  remaining`.split(/\s+/);
/** These are shown only with another term. */
const NEEDS = {
  peakMax: { peakMin: 1 },
  eventInstrument: { eventPrice: '1' },
  eventIndex: { eventPrice: '1' },
  eventDirection: { eventPrice: '1' },
};
const VALUES = { persistent: false, eventDirection: 'up' };

const TERMS = Object.keys(EVENTS.get('accepted').shape).filter((name) => !ELSEWHERE.includes(name));

test.each(TERMS)("an order's %s is shown", (name) => {
  const without = { validity: 'day', ...NEEDS[name] };
  expect(termsOf({ ...without, [name]: VALUES[name] ?? '7' })).not.toBe(termsOf(without));
});
