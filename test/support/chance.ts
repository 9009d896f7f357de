import { createHash } from 'node:crypto';

/** Choices that a seed repeats. */
export class Chance {
  private draws = 0;

  constructor(private readonly seed: string | number) {}

  /** From 0 up to, but not including, the bound. */
  below(bound: number): number {
    const digest = createHash('sha256').update(`${this.seed}:${this.draws++}`).digest();
    return digest.readUInt32BE() % bound;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]!);
  }
}
