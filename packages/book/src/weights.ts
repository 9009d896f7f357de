export const FIRST_WEIGHT = 0x2545f491;

/** The next of a fixed, well-mixed series of small integers. It shapes trees, and never a result. */
export function nextWeight(weight: number): number {
  return (Math.imul(weight, 1103515245) + 12345) & 0x3fffffff;
}
