import { NO_PRICE, PRICE_SCALE, type Phase, type PriceRange, type Range } from '@parkett/schema';
import type { Instrument } from './instrument.js';

const HUNDRED_PERCENT = BigInt(100 * PRICE_SCALE);

/** The range as a distance from this price, in whole millionths. */
export function distanceFrom(price: number, range: Range, rounding: 'down' | 'up'): number {
  if (!range.relative) return range.amount;
  const bias = rounding === 'up' ? HUNDRED_PERCENT - 1n : 0n;
  return Number((BigInt(price) * BigInt(range.amount) + bias) / HUNDRED_PERCENT);
}

/** How far a price may lie from the reference. With no range or no reference there is no bound. */
export function allowedDistance(reference: number, range: Range | undefined): number {
  return range && reference !== NO_PRICE
    ? distanceFrom(Math.abs(reference), range, 'down')
    : Infinity;
}

/** Works out which prices lie inside both the dynamic and the static range. */
export function updateRanges(instrument: Instrument): void {
  const { referencePrice, staticReferencePrice } = instrument;
  const dynamic = allowedDistance(referencePrice, instrument.rules.definition.dynamicRange);
  const fixed = allowedDistance(staticReferencePrice, instrument.rules.definition.staticRange);
  instrument.lowestPrice = Math.max(
    referencePrice - dynamic,
    staticReferencePrice - fixed,
    instrument.rules.ticks.lowest,
  );
  instrument.highestPrice = Math.min(referencePrice + dynamic, staticReferencePrice + fixed);
}

/** A price on the edge of a range is inside it. */
export function isInsideRanges(instrument: Instrument, price: number): boolean {
  return price >= instrument.lowestPrice && price <= instrument.highestPrice;
}

/** How far from the reference price a market order may execute in continuous trading. */
export function marketOrderDistance({ referencePrice, rules }: Instrument): number {
  return allowedDistance(referencePrice, rules.definition.marketOrderRange);
}

/** A price of continuous trading moves the dynamic range. The first one also places the static one. */
export function setReferencePrice(instrument: Instrument, price: number): void {
  instrument.priceBefore = instrument.referencePrice;
  if (price === instrument.referencePrice) return;
  instrument.referencePrice = price;
  if (instrument.staticReferencePrice === NO_PRICE) instrument.staticReferencePrice = price;
  if (instrument.rules.hasRanges) updateRanges(instrument);
}

/** An auction price, or one that the operator sets, moves the static range as well. */
export function setBothReferencePrices(instrument: Instrument, price: number): void {
  instrument.priceBefore = instrument.referencePrice;
  instrument.referencePrice = price;
  instrument.staticReferencePrice = price;
  updateRanges(instrument);
}

/** A subscription right's range, or the ticks, may have been defined without regard to the other. */
export function ipoRangeOf({ ipoRange, rules: { ticks } }: Instrument): PriceRange {
  const onTicks = { low: ticks.ceil(ipoRange!.low), high: ticks.floor(ipoRange!.high) };
  return onTicks.low <= onTicks.high ? onTicks : ipoRange!;
}

/** Whether a quote or an IPO's range sets the price, so that a market order needs no reference price. */
export function setsOwnPrice({ rules }: Instrument, phase: Phase): boolean {
  return phase === 'ipo-auction' || rules.definition.provider !== undefined;
}
