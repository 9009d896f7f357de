import type { Level } from '@parkett/book';
import type { Instrument } from '../../core/instrument.js';
import type { Order } from '../../core/order.js';
import { levelIndexOf } from './level-index.js';

/**
 * Shares a quantity among the orders of a level, from the largest down and the older first among
 * equals. Each gets its part of what is left, among those that are left, rounded up to the lot.
 */
export function shareOut(
  instrument: Instrument,
  level: Level<Order>,
  quantity: number,
): [Order, number][] {
  const lot = BigInt(instrument.rules.lot);
  const shares: [Order, number][] = [];
  let unserved = level.quantity;
  let open = Math.min(quantity, unserved);
  for (const order of levelIndexOf(instrument).bySize(level)) {
    if (open === 0) break;
    const divisor = BigInt(unserved) * lot;
    const lots = (BigInt(open) * BigInt(order.remaining) + divisor - 1n) / divisor;
    const share = Math.min(Number(lots * lot), order.remaining, open);
    shares.push([order, share]);
    open -= share;
    unserved -= order.remaining;
  }
  return shares;
}
