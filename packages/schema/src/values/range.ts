import { formatPrice } from './decimal.js';

/** A distance from a price: millionths of a unit, or millionths of a percent if `relative`. */
export interface Range {
  readonly relative: boolean;
  readonly amount: number;
}

export function formatRange(range: Range): string {
  return formatPrice(range.amount) + (range.relative ? '%' : '');
}
