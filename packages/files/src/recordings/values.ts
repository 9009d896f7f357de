import { FINEST_TICK, MAX_ID_LENGTH, MAX_QUANTITY, parsePrice } from '@parkett/schema';
import { BadInput, quoted } from '../errors/file-error.js';
import type { Row } from '../text/rows.js';

/** Databento's prices are whole billionths. */
export const BILLIONTH_PLACES = 9;

export function readSize(row: Pick<Row<'size'>, 'whole'>): number {
  return checkSize(row.whole('size'));
}

export function checkSize(size: number): number {
  if (size >= 1 && size <= MAX_QUANTITY) return size;
  throw new BadInput(`size must be from 1 to ${MAX_QUANTITY}, not ${size}`);
}

export function readOrderId(row: Pick<Row<'orderId'>, 'digits'>): string {
  const id = row.digits('orderId');
  if (id.length <= MAX_ID_LENGTH) return id;
  throw new BadInput(`the order id ${quoted(id)} has more than ${MAX_ID_LENGTH} digits`);
}

/** Passes a price that an instrument can have. */
export function tradable(price: string): string {
  const millionths = parsePrice(price);
  if (millionths !== undefined && millionths % FINEST_TICK === 0) return price;
  throw new BadInput(
    `the price ${quoted(price)} must be above 0 and at most 1000000000, with at most 5 decimals`,
  );
}

/** Digits with a decimal point put before the last `places` of them, and no trailing zeros. */
export function scaleDown(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, '0');
  const point = padded.length - places;
  let end = padded.length;
  while (end > point && padded[end - 1] === '0') end--;
  return padded.slice(0, point) + (end > point ? `.${padded.slice(point, end)}` : '');
}
