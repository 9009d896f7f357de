import { formatPrice, NO_CROSS_ID, NO_PRICE, Refusal } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { isInsideRanges } from '../safeguards/price-ranges.js';
import { isSelfMatch } from '../safeguards/self-match.js';
import { executionPrice } from './execution-price.js';

export function checkFillOrKill(order: Order, executable: number): Refusal | undefined {
  if (executable >= order.remaining) return undefined;
  return new Refusal(
    'fok-not-filled',
    `only ${executable} of ${order.remaining} can be executed at once; an ioc order would take that part`,
  );
}

export function refuseBookOrCancel(price: number): Refusal {
  return new Refusal(
    'boc-would-execute',
    `the order would execute at ${formatPrice(price)}; a book-or-cancel order must rest in the book`,
  );
}

/** What the order would execute before it met one of its own, looking no further than it needs. */
function quantityBeforeSelfMatch(instrument: Instrument, order: Order): number {
  let quantity = 0;
  for (const level of instrument.oppositeOf(order.side).levels()) {
    for (const resting of level) {
      if (quantity >= order.remaining || isSelfMatch(order, resting)) return quantity;
      quantity += resting.visible;
    }
    // Refilled peaks go to the back, so hidden volume is reached only once the level is passed.
    quantity += level.hidden;
  }
  return quantity;
}

function executableQuantity(instrument: Instrument, order: Order, firstPrice: number): number {
  if (!order.accepts(firstPrice) || !isInsideRanges(instrument, firstPrice)) return 0;
  const edge = order.side === 'buy' ? instrument.highestPrice : instrument.lowestPrice;
  const worstPrice = order.accepts(edge) ? edge : order.price;
  const inReach = instrument.oppositeOf(order.side).quantityThrough(worstPrice);
  if (order.terms.crossId === NO_CROSS_ID || inReach < order.remaining) return inReach;
  return quantityBeforeSelfMatch(instrument, order);
}

export function checkContinuousCondition(
  instrument: Instrument,
  order: Order,
): Refusal | undefined {
  if (order.condition !== 'fok' && order.condition !== 'boc') return undefined;
  const resting = instrument.oppositeOf(order.side).first;
  const price = resting ? executionPrice(instrument, order, resting) : NO_PRICE;
  if (order.condition === 'fok') {
    return checkFillOrKill(order, resting ? executableQuantity(instrument, order, price) : 0);
  }
  if (order.price === NO_PRICE) {
    return new Refusal(
      'condition-not-allowed',
      'a market order can be book-or-cancel only in Trade-at-Close; give it a limit',
    );
  }
  return resting && order.accepts(price) ? refuseBookOrCancel(price) : undefined;
}
