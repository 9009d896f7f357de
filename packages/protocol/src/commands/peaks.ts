import { MAX_PEAKS } from '../limits.js';
import { Refusal } from '../refusal.js';
import type { OrderTerms } from './terms.js';

/** The most peaks that this quantity can be cut into. An order that hides nothing is one peak. */
export function peaksIn(quantity: number, terms: OrderTerms): number {
  return terms.peak === 0 ? 1 : Math.ceil(quantity / (terms.peakMin || terms.peak));
}

/** Refuses an iceberg that would take too many trades to execute. */
export function checkPeakCount(quantity: number, terms: OrderTerms): Refusal | undefined {
  if (peaksIn(quantity, terms) <= MAX_PEAKS) return undefined;
  const field = terms.peakMin > 0 ? 'peakMin' : 'peak';
  return new Refusal(
    'too-many-peaks',
    `quantity ${quantity} with ${field} ${terms[field]} makes more than ${MAX_PEAKS} peaks; ` +
      `${field} must be at least ${Math.ceil(quantity / MAX_PEAKS)}`,
  );
}
