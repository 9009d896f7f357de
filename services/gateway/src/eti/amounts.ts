// Amounts of money pass 2^53, so they go from decimal text to the wire's eight decimals as bigints.

const DECIMALS = 8;
const LARGEST = 2n ** 63n - 1n;

/** One that has no room becomes the largest that has. */
export function clampAmount(amount: bigint): bigint {
  if (amount > LARGEST) return LARGEST;
  return amount < -LARGEST ? -LARGEST : amount;
}

export function toAmount(text: string): bigint {
  const [whole, fraction = ''] = text.split('.');
  return clampAmount(BigInt(whole + fraction.padEnd(DECIMALS, '0').slice(0, DECIMALS)));
}

export function fromAmount(amount: bigint): string {
  const digits = String(amount < 0n ? -amount : amount).padStart(DECIMALS + 1, '0');
  const text = `${digits.slice(0, -DECIMALS)}.${digits.slice(-DECIMALS)}`.replace(/\.?0*$/, '');
  return amount < 0n ? `-${text}` : text;
}
