import { createHash } from 'node:crypto';

/** Seeded chance (SplitMix32). */
export class Chance {
  private state: number;

  constructor(seed: number | string) {
    this.state =
      typeof seed === 'number' ? seed : createHash('sha256').update(seed).digest().readInt32BE();
  }

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return least + (((mixed ^ (mixed >>> 15)) >>> 0) % (most - least + 1));
  }

  /** From 0 up to, but not including, the bound. */
  below(bound: number): number {
    return this.between(0, bound - 1);
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]!);
  }

  percent(share: number): boolean {
    return this.between(1, 100) <= share;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }
}
