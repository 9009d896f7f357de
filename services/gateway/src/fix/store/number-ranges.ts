/** A set of sequence numbers, which mostly lie in a few runs. */
export class NumberRanges {
  /** Rising bounds: the first number of a run, then the first one after it, and so on. */
  constructor(readonly bounds: number[] = []) {}

  get firstMissing(): number {
    return this.bounds[0] === 1 ? this.bounds[1]! : 1;
  }

  /** The number after the highest. */
  get end(): number {
    return this.bounds.at(-1) ?? 1;
  }

  has(number: number): boolean {
    return this.countUpTo(number) % 2 === 1;
  }

  /** Adds the numbers from `from` to just below `end`. */
  add(from: number, end = from + 1): void {
    const before = this.countUpTo(from - 1);
    const within = this.countUpTo(end);
    const opens = before % 2 === 0 ? [from] : [];
    const closes = within % 2 === 0 ? [end] : [];
    this.bounds.splice(before, within - before, ...opens, ...closes);
  }

  private countUpTo(number: number): number {
    let low = 0;
    let high = this.bounds.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.bounds[middle]! <= number) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
