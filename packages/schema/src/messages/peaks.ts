import type { OrderTerms } from '../generated/terms.js';
import { MAX_PEAKS } from '../limits.js';
import { Rejection } from '../rejection.js';

/** The most peaks, after the first, that this quantity can be cut into. */
export function refillsIn(quantity: number, terms: OrderTerms): number {
  return terms.peak === 0 ? 0 : Math.ceil(quantity / (terms.peakMin || terms.peak)) - 1;
}

/** Refuses an iceberg that would take too many trades to execute. */
export function checkPeakCount(quantity: number, terms: OrderTerms): Rejection | undefined {
  if (refillsIn(quantity, terms) < MAX_PEAKS) return undefined;
  const field = terms.peakMin > 0 ? 'peakMin' : 'peak';
  return new Rejection(
    'too-many-peaks',
    `quantity ${quantity} with ${field} ${terms[field]} makes more than ${MAX_PEAKS} peaks; ` +
      `${field} must be at least ${Math.ceil(quantity / MAX_PEAKS)}`,
  );
}
