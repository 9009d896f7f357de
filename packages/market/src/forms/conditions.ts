import { formatPrice, NO_PRICE, Rejection } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { executionPrice } from './execution-price.js';
import { executableQuantity, firstInReach } from './reach.js';

export function checkFillOrKill(order: Order, executable: number): Rejection | undefined {
  if (executable >= order.remaining) return undefined;
  return new Rejection(
    'fok-not-filled',
    `only ${executable} of ${order.remaining} can be executed at once; an ioc order would take that part`,
  );
}

export function refuseBookOrCancel(price: number): Rejection {
  return new Rejection(
    'boc-would-execute',
    `the order would execute at ${formatPrice(price)}; a book-or-cancel order must rest in the book`,
  );
}

export function checkContinuousCondition(
  instrument: Instrument,
  order: Order,
): Rejection | undefined {
  if (order.condition !== 'fok' && order.condition !== 'boc') return undefined;
  if (order.condition === 'fok')
    return checkFillOrKill(order, executableQuantity(instrument, order));
  const resting = firstInReach(instrument, order);
  const price = resting ? executionPrice(instrument, order, resting) : NO_PRICE;
  if (order.price === NO_PRICE) {
    return new Rejection(
      'condition-not-allowed',
      'a market order can be book-or-cancel only in Trade-at-Close; give it a limit',
    );
  }
  if (resting && order.accepts(price)) return refuseBookOrCancel(price);
  const stepPrice = instrument.synthetic?.bestPrice(order) ?? NO_PRICE;
  return stepPrice === NO_PRICE ? undefined : refuseBookOrCancel(stepPrice);
}
