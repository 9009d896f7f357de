import { Decimal } from 'decimal.js';
import { MAX_PRICE, PRICE_SCALE } from '../limits.js';

export type DecimalInput = string | number;

const ZERO = 48;
const POINT = 46;

/** Plain digits with no exponent and no trailing zeros. */
export function plainDecimal(value: DecimalInput): string {
  return new Decimal(value).toFixed();
}

/**
 * The millionths in an unsigned decimal, or NaN if it is none or has finer digits. This runs for
 * every order, so it reads the digits itself. It is exact up to 2^53, far above the highest price.
 */
export function toMillionths(value: DecimalInput): number {
  const text = typeof value === 'string' ? value : String(value);
  let units = 0;
  let index = 0;
  for (; index < text.length && text.charCodeAt(index) !== POINT; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    units = units * 10 + digit;
  }
  if (index === 0 || index === text.length - 1) return NaN;
  let total = units * PRICE_SCALE;
  let weight = PRICE_SCALE;
  for (index++; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9 || (weight === 1 && digit !== 0)) return NaN;
    if (weight > 1) weight /= 10;
    total += digit * weight;
  }
  return total;
}

/** A price in millionths, or undefined if the value is not a price that the venue can hold. */
export function parsePrice(value: DecimalInput): number | undefined {
  const price = toMillionths(value);
  return price > 0 && price <= MAX_PRICE ? price : undefined;
}

/** The same for a strategy, whose price may be zero or below. */
export function parseSignedPrice(value: DecimalInput): number | undefined {
  let price = toMillionths(value);
  if (Number.isNaN(price) && String(value).startsWith('-'))
    price = 0 - toMillionths(String(value).slice(1));
  return Math.abs(price) <= MAX_PRICE ? price : undefined;
}

// Trading keeps to few prices, so each slot remembers the last one that fell into it.
const SLOT_BITS = 10;
const GOLDEN_RATIO = 0x9e3779b1;
const knownPrices = new Float64Array(2 ** SLOT_BITS).fill(NaN);
const knownTexts = Array.from(knownPrices, () => '');

/** Millionths as a decimal with no trailing zeros. */
export function formatPrice(price: number): string {
  const slot = Math.imul(price, GOLDEN_RATIO) >>> (32 - SLOT_BITS);
  if (knownPrices[slot] !== price) {
    knownPrices[slot] = price;
    knownTexts[slot] = spellPrice(price);
  }
  return knownTexts[slot]!;
}

function spellPrice(price: number): string {
  if (price < 0) return `-${spellPrice(-price)}`;
  const units = Math.floor(price / PRICE_SCALE);
  let fraction = price - units * PRICE_SCALE;
  if (fraction === 0) return String(units);
  let digits = 6;
  for (; fraction % 10 === 0; digits--) fraction /= 10;
  return `${units}.${String(fraction).padStart(digits, '0')}`;
}

/** An amount of money, which can pass 2^53, in millionths. Finer digits round up. */
export function parseAmount(amount: string): bigint {
  return BigInt(new Decimal(amount).toFixed(6, Decimal.ROUND_UP).replace('.', ''));
}

/** What turns quantity times price into a value, which counts in hundred-millionths of the currency. */
export function scaleOf({
  quotation,
  multiplier = '1',
}: {
  quotation: 'unit' | 'percent';
  multiplier?: string | undefined;
}): number {
  return toMillionths(multiplier) / (quotation === 'percent' ? PRICE_SCALE : PRICE_SCALE / 100);
}
