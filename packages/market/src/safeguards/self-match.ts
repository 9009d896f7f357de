import type { Instrument } from '../core/instrument.js';
import { cancel } from '../core/ledger.js';
import type { Order } from '../core/order.js';

/** Reduces both orders by the smaller open quantity, hidden parts first. */
export function preventSelfMatch(instrument: Instrument, incoming: Order, resting: Order): void {
  const quantity = Math.min(incoming.remaining, resting.remaining);
  cancel(instrument, resting, 'self-match', quantity);
  cancel(instrument, incoming, 'self-match', quantity);
}

/** In the older form, an order that has met its own finishes that level and is then cancelled. */
export function stopsAtLevel(instrument: Instrument): boolean {
  return instrument.rules.definition.selfMatch === 'stop-at-level';
}
