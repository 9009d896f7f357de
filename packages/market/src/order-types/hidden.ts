import type { Instrument } from '../core/instrument.js';
import { rest, show } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { showFirstPeak } from './iceberg.js';

/** Books what is left of an incoming order: an iceberg shows a peak, and a hidden order nothing. */
export function book(instrument: Instrument, order: Order, executed: number): void {
  if (order.terms.peak > 0) showFirstPeak(instrument, order, executed);
  else if (order.type === 'hidden') show(instrument, order, 0);
  rest(instrument, order);
}
