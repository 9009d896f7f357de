import { NO_CROSS_ID, NO_PRICE } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { isInsideRanges, marketOrderDistance } from '../core/price-ranges.js';
import { isSelfMatch } from '../core/self-match.js';
import { executionPrice } from './execution-price.js';

// What an incoming order would meet in continuous trading. Nothing here changes the book.

/** Whether the first execution would be outside the market order matching range. */
function startsOutOfRange(instrument: Instrument, order: Order, first: Order): boolean {
  if (order.price !== NO_PRICE && first.price !== NO_PRICE) return false;
  const distance = Math.abs(executionPrice(instrument, order, first) - instrument.referencePrice);
  return distance > marketOrderDistance(instrument);
}

/** The order that it would meet first. The first release cancelled the market orders that this passes over. */
export function firstInReach(instrument: Instrument, order: Order): Order | undefined {
  const { first, limits } = instrument.oppositeOf(order.side);
  const isPassedOver =
    first?.price === NO_PRICE &&
    !instrument.context.isFormat1 &&
    startsOutOfRange(instrument, order, first);
  return isPassedOver ? limits.best?.first : first;
}

/** The quantity opposite at the prices that the order's limit and the ranges allow. */
export function quantityInReach(instrument: Instrument, order: Order): number {
  const opposite = instrument.oppositeOf(order.side);
  if (!opposite.first) return 0;
  const firstPrice = executionPrice(
    instrument,
    order,
    firstInReach(instrument, order) ?? opposite.first,
  );
  if (!order.accepts(firstPrice) || !isInsideRanges(instrument, firstPrice)) return 0;
  const { referencePrice, lowestPrice, highestPrice } = instrument;
  const unlimited = order.price === NO_PRICE;
  const outOfRange = startsOutOfRange(instrument, order, opposite.first);
  if (outOfRange && unlimited) return 0;
  const own = unlimited ? marketOrderDistance(instrument) : Infinity;
  const edge =
    order.side === 'buy'
      ? Math.min(highestPrice, referencePrice + own)
      : Math.max(lowestPrice, referencePrice - own);
  // Resting market orders that are out of range are passed over.
  const met = outOfRange ? opposite.limits : opposite;
  return met.quantityThrough(order.accepts(edge) ? edge : order.price);
}

/** What the order would execute before it met one that `matters`, looking no further than it needs. */
export function quantityBefore(
  instrument: Instrument,
  order: Order,
  matters: (resting: Order, before: number) => boolean,
): number {
  const sharesLevels = instrument.rules.definition.allocation === 'pro-rata';
  const opposite = instrument.oppositeOf(order.side);
  const outOfRange = opposite.first && startsOutOfRange(instrument, order, opposite.first);
  let beforeLevel = 0;
  for (const level of (outOfRange ? opposite.limits : opposite).levels()) {
    let shown = beforeLevel;
    let whole = beforeLevel;
    for (const resting of level) {
      // Refilled peaks go behind all that is shown, but stay in front of hidden orders.
      const before = sharesLevels ? beforeLevel : resting.ranksLast ? whole : shown;
      if (before >= order.remaining || matters(resting, before)) return before;
      shown += resting.visible;
      whole += resting.remaining;
    }
    beforeLevel = whole;
  }
  return beforeLevel;
}

/** Synthetic steps count as far as they come before whatever ends the order's way through its own book. */
function withSteps(instrument: Instrument, order: Order, inReach: number): number {
  const first = firstInReach(instrument, order);
  const firstPrice = first ? executionPrice(instrument, order, first) : NO_PRICE;
  let endPrice =
    first && order.accepts(firstPrice) && !isInsideRanges(instrument, firstPrice)
      ? firstPrice
      : NO_PRICE;
  const beforeOwn = quantityBefore(instrument, order, (resting) => {
    const isOwn = isSelfMatch(order, resting);
    if (isOwn && endPrice === NO_PRICE) endPrice = executionPrice(instrument, order, resting);
    return isOwn;
  });
  return Math.min(inReach, beforeOwn) + instrument.synthetic!.quantityFor(order, endPrice);
}

/** What the order could execute at once: exactly, if that is less than its open quantity. */
export function executableQuantity(instrument: Instrument, order: Order): number {
  const inReach = quantityInReach(instrument, order);
  if (instrument.synthetic) return withSteps(instrument, order, inReach);
  if (order.terms.crossId === NO_CROSS_ID || inReach < order.remaining) return inReach;
  return quantityBefore(instrument, order, (resting) => isSelfMatch(order, resting));
}
