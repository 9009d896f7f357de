import { checkPeakCount, formatPrice, Rejection } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { lift, rest, show } from '../core/ledger.js';
import type { Order, OrderRequest } from '../core/order.js';
import { noteRefill } from '../core/reports.js';
import { leastFactor } from '../core/rules.js';

/** Each peak after the first: the same again, or a whole number of lots drawn between two bounds. */
export function nextPeak(instrument: Instrument, { terms }: Order): number {
  if (terms.peakMin === 0) return terms.peak;
  const { lot } = instrument.rules;
  return terms.peakMin + lot * instrument.draw(Math.floor((terms.peakMax - terms.peakMin) / lot));
}

/** An incoming iceberg shows what its executions have left of the peak in use. */
export function showFirstPeak(instrument: Instrument, order: Order, executed: number): void {
  const { peak, peakMin, peakMax } = order.terms;
  let left = peak - (peakMin === 0 ? executed % peak : executed);
  // Nobody saw the peaks in between. They count as largest ones, which spares a draw for each.
  if (left < 0) left %= peakMax;
  while (left <= 0) left += nextPeak(instrument, order);
  show(instrument, order, left);
}

/** A used-up peak is replaced at the back of its level. */
export function refillPeak(instrument: Instrument, order: Order): void {
  if (order.visible > 0 || order.ranksLast) return;
  lift(instrument, order);
  order.time = instrument.nextTime();
  rest(instrument, order);
  showNextPeak(instrument, order);
}

export function showNextPeak(instrument: Instrument, order: Order): void {
  show(instrument, order, nextPeak(instrument, order));
  noteRefill(instrument, order);
}

function checkValue(
  field: string,
  quantity: number,
  price: number,
  minimum: bigint,
): Rejection | undefined {
  const least = minimum === 0n ? 0 : leastFactor(minimum, price);
  if (quantity >= least) return undefined;
  return new Rejection(
    'below-minimum',
    `${field} ${quantity} is worth too little for an iceberg; at ${formatPrice(price)} it must be at least ${least}`,
  );
}

/** @param total The order's quantity with what has been executed of it. */
export function checkIceberg(
  { rules }: Instrument,
  { price, quantity, terms }: OrderRequest,
  total: number,
): Rejection | undefined {
  return (
    checkValue('quantity', total, price, rules.minimumIcebergValue) ??
    checkValue('peak', terms.peak, price, rules.minimumPeakValue) ??
    checkValue('peakMin', terms.peakMin || terms.peak, price, rules.minimumPeakValue) ??
    checkPeakCount(quantity, terms)
  );
}
