import { formatPrice, parseAmount, parseDuration, parsePrice } from '@parkett/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEADLINE, fuzz } from './fuzz.js';

const digits = (most: number) =>
  fc.string({ unit: fc.constantFrom(...'00000159'), minLength: 1, maxLength: most, size: 'max' });
const decimals = (whole: number, fraction: number) =>
  fc.oneof(
    digits(whole),
    fc.tuple(digits(whole), digits(fraction)).map((parts) => parts.join('.')),
  );
const noise = fc.string({ unit: fc.constantFrom(...'0019..,-+eE %x_\n\0٣msdh'), maxLength: 12 });

/** A plain decimal times a factor, by integer arithmetic alone, if that is whole. */
function exactly(text: string, factor: number): bigint | undefined {
  const [, whole, fraction = ''] = /^(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const scale = 10n ** BigInt(fraction.length);
  const product = BigInt(whole + fraction) * BigInt(factor);
  return product % scale === 0n ? product / scale : undefined;
}

test('a price is read exactly or not at all, and is written back the same', DEADLINE, () => {
  fuzz(2000, fc.oneof(decimals(12, 9), noise, fc.double(), fc.nat()), (given) => {
    const exact = exactly(String(given), 1e6) ?? 0n;
    const price = parsePrice(given);
    expect(price).toBe(exact > 0n && exact <= 10n ** 15n ? Number(exact) : undefined);
    if (price !== undefined) expect(exactly(formatPrice(price), 1e6)).toBe(exact);
  });
});

test('an amount of 30 digits keeps them all', DEADLINE, () => {
  fuzz(500, decimals(24, 6), (text) => expect(parseAmount(text)).toBe(exactly(text, 1e6)));
});

test('a duration is read exactly or not at all', DEADLINE, () => {
  const units = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
  const hairs = digits(15).map((whole) => `${whole}.000000001`);
  const numbers = fc.oneof(decimals(15, 9), hairs);
  fuzz(2000, fc.tuple(numbers, fc.constantFrom(...Object.keys(units))), ([number, unit]) => {
    const exact = exactly(number, units[unit]);
    const fits = exact !== undefined && exact <= Number.MAX_SAFE_INTEGER;
    expect(parseDuration(number + unit)).toBe(fits ? Number(exact) : undefined);
  });
  fuzz(500, noise, (text) => {
    if (parseDuration(text) !== undefined) expect(text).toMatch(/^\d+(\.\d+)?(ms|s|m|h|d)$/);
  });
});
