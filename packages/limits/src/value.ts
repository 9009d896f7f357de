import { parseAmount, type InstrumentCommand } from '@parkett/schema';

// A value is a whole number of hundred-millionths of its currency. That is two digits finer than a
// price, so that a price in percent gives a whole value too.

const DECIMALS = 8;
/** Two numbers below this add up exactly. */
export const SMALL = 2 ** 52;

/** What turns quantity times price into a value. */
export function scaleOf({ quotation }: InstrumentCommand): number {
  return quotation === 'percent' ? 1 : 100;
}

/**
 * What one unit is worth at a price. Orders share one of these, because a large number in a field of
 * each order would be one more allocation.
 */
export class UnitValue {
  /** Exact below `SMALL`, which is the only range in which it is used. */
  readonly rounded: number;

  constructor(
    readonly price: number,
    private readonly scale: number,
  ) {
    this.rounded = price * scale;
  }

  times(quantity: number): bigint {
    return BigInt(quantity) * BigInt(this.price) * BigInt(this.scale);
  }
}

export function parseValue(amount: string): bigint {
  return parseAmount(amount) * 100n;
}

/** A decimal with no trailing zeros. */
export function formatValue(value: bigint): string {
  const digits = String(value < 0n ? -value : value).padStart(DECIMALS + 1, '0');
  const fraction = digits.slice(-DECIMALS).replace(/0+$/, '');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -DECIMALS)}${fraction && '.'}${fraction}`;
}

/** The most that one order may be worth. */
export class ValueCap {
  private readonly rounded: number;

  constructor(readonly value: bigint) {
    this.rounded = Number(value);
  }

  allows(quantity: number, unit: UnitValue): boolean {
    const value = quantity * unit.rounded;
    return value < SMALL ? value <= this.rounded : unit.times(quantity) <= this.value;
  }
}
