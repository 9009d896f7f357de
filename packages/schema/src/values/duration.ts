import { Decimal } from 'decimal.js';

export const DURATION_PATTERN = /^(\d{1,15}(?:\.\d{1,9})?)(ms|s|m|h|d)$/;

const UNIT_MS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 } as const;

/** The default of 20 digits would round some fractions away. */
const Exact = Decimal.clone({ precision: 40 });

/** The milliseconds in `500ms`, `30s`, `2m`, `1.5h` or `3d`; undefined if it is no whole number. */
export function parseDuration(text: string): number | undefined {
  const match = DURATION_PATTERN.exec(text);
  if (!match) return undefined;
  const ms = new Exact(match[1]!).times(UNIT_MS[match[2] as keyof typeof UNIT_MS]);
  return ms.isInteger() && ms.lte(Number.MAX_SAFE_INTEGER) ? ms.toNumber() : undefined;
}
