// A value is a whole number of hundred-millionths of its currency. That is two digits finer than a
// price, so that a price in percent gives a whole value too.

const DECIMALS = 8;

/** Two numbers below this add up exactly. */
export const SMALL = 2 ** 52;

export function valueOf(quantity: number, price: number, scale: number): bigint {
  return BigInt(quantity) * BigInt(price) * BigInt(scale);
}

/** Takes an amount as commands store it: plain digits, with at most six decimals. */
export function parseValue(amount: string): bigint {
  const [whole, fraction = ''] = amount.split('.');
  return BigInt(whole + fraction.padEnd(DECIMALS, '0'));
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

  allows(quantity: number, price: number, scale: number): boolean {
    const value = quantity * price * scale;
    return value < SMALL ? value <= this.rounded : valueOf(quantity, price, scale) <= this.value;
  }
}
