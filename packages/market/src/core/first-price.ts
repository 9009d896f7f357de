import { NO_PRICE } from '@parkett/schema';

/** The first of these that is a price. With none, an order is worth nothing yet. */
export function firstPrice(first: number, second: number, third: number): number {
  if (first !== NO_PRICE) return first;
  if (second !== NO_PRICE) return second;
  return third === NO_PRICE ? 0 : third;
}
