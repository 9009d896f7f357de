import { MAX_DURATION_MS, MAX_PRICE, MAX_QUANTITY, PRICE_SCALE } from '../limits.js';
import { Rejection } from '../rejection.js';
import {
  formatPrice,
  parsePrice,
  parseSignedPrice,
  plainDecimal,
  type DecimalInput,
} from '../values/decimal.js';
import { parseDuration } from '../values/duration.js';
import type { Range } from '../values/range.js';

// Each reader takes a well-formed value, and throws a `Rejection` if it is out of bounds.

const PRICE_RULE = `above 0 and at most ${formatPrice(MAX_PRICE)}, with at most 6 decimals`;

export function readPrice(field: string, value: DecimalInput): number {
  const price = parsePrice(value);
  if (price !== undefined) return price;
  throw refusePrice(field, value);
}

export function refusePrice(field: string, value: DecimalInput): Rejection {
  return new Rejection('invalid-price', `${field} ${value} is not valid; it must be ${PRICE_RULE}`);
}

/** Only its instrument knows whether a limit may be zero or below. */
export function readLimit(field: string, value: DecimalInput): number {
  return parseSignedPrice(value) ?? readPrice(field, value);
}

export function checkLimit(field: string, price: number): void {
  if (Math.abs(price) > MAX_PRICE) throw refusePrice(field, formatPrice(price));
}

/** For a price that is in millionths already. */
export function checkPrice(field: string, price: number): void {
  if (price <= 0 || price > MAX_PRICE) readPrice(field, formatPrice(price));
}

export function readQuantity(field: string, value: number, least = 1): number {
  // Adding 0 turns -0 into 0, which the stored form could not tell apart.
  if (Number.isInteger(value) && value >= least && value <= MAX_QUANTITY) return value + 0;
  throw new Rejection(
    'invalid-quantity',
    `${field} ${value} is not valid; it must be a whole number from ${least} to ${MAX_QUANTITY}`,
  );
}

export function readInteger(field: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value + 0;
  throw new Rejection(
    'invalid-value',
    `${field} ${value} is not valid; it must be a whole number from ${least} to ${most}`,
  );
}

export function readRange(field: string, value: DecimalInput): Range {
  const relative = typeof value === 'string' && value.endsWith('%');
  const amount = parsePrice(relative ? value.slice(0, -1) : value);
  if (amount !== undefined) return { relative, amount };
  throw new Rejection('invalid-value', `${field} ${value} is not valid; it must be ${PRICE_RULE}`);
}

export function readDistance(field: string, value: DecimalInput): Range {
  const range = readRange(field, value);
  if (!range.relative || range.amount < 100 * PRICE_SCALE) return range;
  throw new Rejection('invalid-value', `${field} ${value} is not valid; it must be below 100%`);
}

export function readAmount(field: string, value: DecimalInput): string {
  const amount = plainDecimal(value);
  if (/^\d{1,24}(\.\d{1,6})?$/.test(amount)) return amount;
  throw new Rejection(
    'invalid-value',
    `${field} ${value} is not valid; it must be 0 or more, with at most 24 digits and 6 decimals`,
  );
}

export function readDuration(field: string, value: string, leastMs = 0): number {
  const ms = parseDuration(value);
  if (ms !== undefined && ms >= leastMs && ms <= MAX_DURATION_MS) return ms;
  throw new Rejection(
    'invalid-value',
    `${field} ${value} is not valid; it must be whole milliseconds from ${leastMs}ms to 24h`,
  );
}

/** A time of day with seconds and milliseconds, so that times compare as text. */
export function readTime(value: string): string {
  return value + '00:00:00.000'.slice(value.length);
}

/** Reads a field that may be absent. */
export function ifGiven<Input, Value>(
  field: string,
  value: Input | undefined,
  read: (field: string, value: Input) => Value,
): Value | undefined {
  return value === undefined ? undefined : read(field, value);
}
