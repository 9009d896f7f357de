import { MAX_PRICE, NO_PRICE, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { isInsideRanges } from '../core/price-ranges.js';

/** A strategy that buys one of its `first` leg and sells one of its `second`, on their tick. */
export interface Spread {
  readonly book: Instrument;
  readonly first: Instrument;
  readonly second: Instrument;
}

/** The two other books of a spread, as an incoming order in the third sees them. */
export interface Path extends Spread {
  /** It meets this book's other side, and pays its price. */
  readonly against: Instrument;
  /** It adds this book's price from the same side as `against`, or with `subtracts` takes it off from the other. */
  readonly beside: Instrument;
  readonly subtracts: boolean;
}

export function spreadOf(book: Instrument): Spread | undefined {
  const [first, second, third] = book.strategy?.legs ?? [];
  const hasTicks = ({ rules }: Instrument): boolean =>
    String(rules.definition.ticks) === String(book.rules.definition.ticks);
  if (!first || !second || third || book.isDelisted) return undefined;
  if (first.side !== 'buy' || second.side !== 'sell' || first.ratio + second.ratio !== 2)
    return undefined;
  return hasTicks(first.instrument) && hasTicks(second.instrument)
    ? { book, first: first.instrument, second: second.instrument }
    : undefined;
}

/** The spread is the first leg less the second. So the first is the spread plus the second, and the second is the first less the spread. */
export function pathFrom(own: Instrument, { book, first, second }: Spread): Path {
  const [against, beside] =
    own === book ? [first, second] : own === first ? [book, second] : [first, book];
  return { book, first, second, against, beside, subtracts: own !== first };
}

/** The side of the resting orders in `beside`, for an incoming order of this side. */
export function sideBeside({ subtracts }: Path, side: Side): Side {
  return subtracts === (side === 'buy') ? 'buy' : 'sell';
}

export function isTrading({ book, first, second }: Spread): boolean {
  return (
    book.phase === 'continuous' && first.phase === 'continuous' && second.phase === 'continuous'
  );
}

function mayTradeAt(leg: Instrument, price: number): boolean {
  return isInsideRanges(leg, price) && leg.rules.ticks.isOnTick(price) && price <= MAX_PRICE;
}

/** The price that these two limits make in the own book, or `NO_PRICE` if a leg may not trade at its part. */
export function priceOf(
  own: Instrument,
  path: Path,
  againstPrice: number,
  besidePrice: number,
): number {
  const { first, second, against, beside } = path;
  const price = path.subtracts ? againstPrice - besidePrice : againstPrice + besidePrice;
  const inBook = (leg: Instrument): number =>
    leg === against ? againstPrice : leg === beside ? besidePrice : price;
  const isOpen =
    mayTradeAt(first, inBook(first)) &&
    mayTradeAt(second, inBook(second)) &&
    own.rules.ticks.isOnTick(price);
  return isOpen ? price : NO_PRICE;
}
