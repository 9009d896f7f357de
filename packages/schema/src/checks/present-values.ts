import { NO_PRICE } from '../limits.js';
import { formatPrice } from '../values/decimal.js';

// Each undoes a reader of read-values.ts, for a field that may be absent.

export function priceText(price: number | undefined): string | undefined {
  return price === undefined || price === NO_PRICE ? undefined : formatPrice(price);
}

export function durationText(ms: number | undefined): string | undefined {
  return ms === undefined ? undefined : `${ms}ms`;
}
