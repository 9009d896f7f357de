/** The median of repeated measurements, with the extremes. */
export interface Spread {
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1]!, least: sorted[0]!, most: sorted.at(-1)! };
}

export function millisecondsOf(task: () => void): number {
  const start = performance.now();
  task();
  return performance.now() - start;
}

/** The ratio within each repeat, so that a busy moment of the machine weighs on both sides. */
export function ratioOf(above: readonly number[], below: readonly number[]): Spread {
  return spreadOf(above.map((value, repeat) => value / below[repeat]!));
}

export function figure(value: number, digits = 0): string {
  return value.toLocaleString('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

export function range({ median, least, most }: Spread, digits = 0, unit = 1): string {
  const [middle, low, high] = [median, least, most].map((value) => figure(value / unit, digits));
  return `${middle} (${low} to ${high})`;
}
