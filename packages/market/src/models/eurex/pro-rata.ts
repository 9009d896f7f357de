import type { Instrument } from '../../core/instrument.js';
import type { Order } from '../../core/order.js';

/**
 * Shares a quantity among the orders of a level, from the largest down and the older first among
 * equals. Each gets its part of what is left, among those that are left, rounded up to the lot.
 */
export function shareOut(
  { rules }: Instrument,
  level: Iterable<Order>,
  quantity: number,
): [Order, number][] {
  const orders = [...level].sort((a, b) => b.remaining - a.remaining || a.time - b.time);
  const lot = BigInt(rules.lot);
  const shares: [Order, number][] = [];
  let unserved = orders.reduce((sum, { remaining }) => sum + remaining, 0);
  let open = Math.min(quantity, unserved);
  for (const order of orders) {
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
