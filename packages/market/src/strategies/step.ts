import { NO_CROSS_ID, NO_PRICE, oppositeOf, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { marketOrderDistance } from '../core/price-ranges.js';
import { isSelfMatch } from '../core/self-match.js';
import { isTrading, priceOf, sideBeside, type Path } from './spread.js';

/** What a book offers to a step: its first visible limit order, or with pro-rata that order's whole level. */
export interface Offer {
  readonly price: number;
  readonly quantity: number;
  readonly orders: Iterable<Order>;
}

/** The books as they are, or as an order's steps so far would have left them. */
export interface Books {
  priceOf(instrument: Instrument, side: Side): number;
  /** Only where there is a price. */
  offerOf(instrument: Instrument, side: Side): Offer;
}

export interface Step {
  readonly path: Path;
  /** In the incoming order's own book. */
  readonly price: number;
  readonly quantity: number;
  readonly against: Offer;
  readonly beside: Offer;
}

export const BOOKS: Books = {
  priceOf: (instrument, side) => instrument.sideOf(side).bestVisible?.price ?? NO_PRICE,
  offerOf(instrument, side) {
    const level = instrument.sideOf(side).bestVisible!;
    const { price } = level;
    if (instrument.rules.definition.allocation === 'pro-rata')
      return { price, quantity: level.quantity - level.hidden, orders: level };
    const first = level.first!;
    return { price, quantity: first.visible, orders: [first] };
  },
};

/** Where crosses must be announced, no step makes one. */
function wouldSelfMatch(
  leg: Instrument,
  inSpread: Iterable<Order>,
  inLeg: Iterable<Order>,
): boolean {
  const forbidsCrosses = leg.rules.definition.crossRequests !== undefined;
  for (const one of inSpread) {
    if (one.terms.crossId === NO_CROSS_ID && !forbidsCrosses) continue;
    for (const other of inLeg) {
      if (isSelfMatch(one, other) || (forbidsCrosses && one.trader.firm === other.trader.firm))
        return true;
    }
  }
  return false;
}

function stepOn(
  own: Instrument,
  incoming: Order,
  open: number,
  path: Path,
  price: number,
  books: Books,
): Step | undefined {
  const against = books.offerOf(path.against, oppositeOf(incoming.side));
  const beside = books.offerOf(path.beside, sideBeside(path, incoming.side));
  const ordersIn = (book: Instrument): Iterable<Order> =>
    book === own ? [incoming] : book === path.against ? against.orders : beside.orders;
  if (
    [path.first, path.second].some((leg) => wouldSelfMatch(leg, ordersIn(path.book), ordersIn(leg)))
  )
    return undefined;
  // The spread's lot is a multiple of its legs'.
  const least = Math.min(open, against.quantity, beside.quantity);
  const quantity = least - (least % path.book.rules.lot);
  return quantity > 0 ? { path, price, quantity, against, beside } : undefined;
}

/** The open step with the best price, if that is better than `betterThan`. Of equal ones, the first listed. */
export function bestStep(
  own: Instrument,
  paths: readonly Path[],
  incoming: Order,
  open: number,
  betterThan: number,
  books: Books,
): Step | undefined {
  const { side } = incoming;
  const distance = incoming.price === NO_PRICE ? marketOrderDistance(own) : Infinity;
  let best: Step | undefined;
  for (const path of paths) {
    const againstPrice = books.priceOf(path.against, oppositeOf(side));
    const besidePrice =
      againstPrice === NO_PRICE ? NO_PRICE : books.priceOf(path.beside, sideBeside(path, side));
    if (besidePrice === NO_PRICE || !isTrading(path)) continue;
    const price = priceOf(own, path, againstPrice, besidePrice);
    const rival = best?.price ?? betterThan;
    if (
      price === NO_PRICE ||
      !incoming.accepts(price) ||
      Math.abs(price - own.referencePrice) > distance
    )
      continue;
    if (rival !== NO_PRICE && (side === 'buy' ? price >= rival : price <= rival)) continue;
    best = stepOn(own, incoming, open, path, price, books) ?? best;
  }
  return best;
}
