export interface PricedLeg {
  /** The ratio, and negative if the leg is sold. */
  readonly weight: number;
  readonly reference: number;
  readonly tick: number;
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : greatestDivisor(b, a % b);
}

function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const half = dividend < 0n ? -divisor : divisor;
  return (2n * dividend + half) / (2n * divisor);
}

/** Moves the legs by as few single units as make up this small rest. No leg goes below one unit. */
function makeUp(units: bigint[], weights: bigint[], rest: bigint): bigint[] | undefined {
  const bound = 2n * weights.reduce((sum, weight) => sum + weight * (weight < 0n ? -1n : 1n), 0n);
  const reached = new Map([[rest, units]]);
  for (const [left, prices] of reached) {
    if (left === 0n) return prices;
    for (const [index, weight] of weights.entries()) {
      for (const move of [1n, -1n]) {
        const next = left - move * weight;
        if (reached.has(next) || next > bound || next < -bound || prices[index]! + move < 1n)
          continue;
        reached.set(next, prices.with(index, prices[index]! + move));
      }
    }
  }
  return undefined;
}

/** In whole units. Each leg bears the difference by its weight, which keeps the squared distances least. */
function shareOut(price: bigint, weights: bigint[], references: bigint[]): bigint[] | undefined {
  const sumOf = (units: bigint[]): bigint =>
    units.reduce((sum, one, index) => sum + one * weights[index]!, 0n);
  // A leg that would fall to nothing stays at one unit, and the others bear the rest.
  const lowest = new Set<number>();
  while (lowest.size < weights.length) {
    const from = references.map((reference, index) => (lowest.has(index) ? 1n : reference));
    const free = weights.map((weight, index) => (lowest.has(index) ? 0n : weight));
    const squares = free.reduce((sum, weight) => sum + weight * weight, 0n);
    const units = from.map(
      (one, index) => one + roundedQuotient((price - sumOf(from)) * free[index]!, squares),
    );
    const tooLow = units.findIndex((one) => one < 1n);
    if (tooLow < 0) return makeUp(units, weights, price - sumOf(units));
    lowest.add(tooLow);
  }
  return undefined;
}

/**
 * Prices above zero that add up exactly to the strategy's, as near to the legs' reference prices as they
 * can be. They lie on the legs' common tick if the price allows. Undefined if there are none.
 */
export function legPrices(legs: readonly PricedLeg[], price: number): number[] | undefined {
  const weights = legs.map(({ weight }) => BigInt(weight));
  const commonTick = legs.reduce(
    (unit, { tick }) => greatestDivisor(unit, BigInt(tick)),
    BigInt(price),
  );
  for (const unit of [commonTick, 1n]) {
    const references = legs.map(({ reference }) => roundedQuotient(BigInt(reference), unit));
    const units = shareOut(BigInt(price) / unit, weights, references);
    if (units) return units.map((one) => Number(one * unit));
  }
  return undefined;
}
