import { Link, type Levels } from './levels.js';
import { NO_ROW } from './rows.js';
import { FIRST_WEIGHT, nextWeight } from './weights.js';

export type Direction = 'highest-first' | 'lowest-first';

/**
 * Price levels from the best to the worst. They are linked in a list for walking, and stand in a
 * treap for finding a price and for summing quantities, each in logarithmic time.
 */
export class PriceTree {
  protected bestLevel = NO_ROW;
  protected root = NO_ROW;
  private weight = FIRST_WEIGHT;
  private readonly highestFirst: boolean;

  constructor(
    protected readonly table: Levels,
    direction: Direction,
  ) {
    this.highestFirst = direction === 'highest-first';
  }

  isBetter(price: number, than: number): boolean {
    return this.highestFirst ? price > than : price < than;
  }

  /** The level at this price, which is made if there is none. */
  protected levelFor(price: number): number {
    const { table } = this;
    let better = NO_ROW;
    let worse = NO_ROW;
    for (let level = this.root; level !== NO_ROW;) {
      const own = table.price(level);
      if (own === price) return level;
      if (this.isBetter(price, own)) {
        worse = level;
        level = table.get(level, Link.Left);
      } else {
        better = level;
        level = table.get(level, Link.Right);
      }
    }
    return this.insertBetween(price, better, worse);
  }

  /** The level must be empty, and so is stale. */
  protected drop(level: number): void {
    const { table } = this;
    this.link(table.get(level, Link.Better), table.get(level, Link.Worse));
    for (;;) {
      const left = table.get(level, Link.Left);
      const right = table.get(level, Link.Right);
      if (left === NO_ROW || right === NO_ROW) {
        this.replace(level, left === NO_ROW ? right : left);
        return table.close(level);
      }
      this.rotateUp(table.get(left, Link.Weight) > table.get(right, Link.Weight) ? left : right);
    }
  }

  private insertBetween(price: number, better: number, worse: number): number {
    const { table } = this;
    const level = table.open(price);
    const weight = (this.weight = nextWeight(this.weight));
    table.set(level, Link.Weight, weight);
    this.link(better, level);
    this.link(level, worse);
    // Of two neighbours in a search tree, exactly one has a free branch towards the other.
    if (better !== NO_ROW && table.get(better, Link.Right) === NO_ROW) {
      this.hang(level, better, Link.Right);
    } else if (worse !== NO_ROW) {
      this.hang(level, worse, Link.Left);
    } else {
      this.root = level;
    }
    let parent = table.get(level, Link.Parent);
    table.markStale(parent);
    while (parent !== NO_ROW && table.get(parent, Link.Weight) < weight) {
      this.rotateUp(level);
      parent = table.get(level, Link.Parent);
    }
    return level;
  }

  private link(better: number, worse: number): void {
    if (better === NO_ROW) this.bestLevel = worse;
    else this.table.set(better, Link.Worse, worse);
    if (worse !== NO_ROW) this.table.set(worse, Link.Better, better);
  }

  private hang(level: number, parent: number, branch: Link): void {
    this.table.set(parent, branch, level);
    if (level !== NO_ROW) this.table.set(level, Link.Parent, parent);
  }

  /** Swaps a level with its parent, which is stale already. */
  private rotateUp(level: number): void {
    const { table } = this;
    const parent = table.get(level, Link.Parent);
    const branch = this.branchOf(level, parent);
    const otherBranch = branch === Link.Left ? Link.Right : Link.Left;
    this.replace(parent, level);
    this.hang(table.get(level, otherBranch), parent, branch);
    this.hang(parent, level, otherBranch);
    table.markStale(level);
  }

  private replace(old: number, level: number): void {
    const parent = this.table.get(old, Link.Parent);
    if (parent !== NO_ROW) return this.hang(level, parent, this.branchOf(old, parent));
    this.root = level;
    if (level !== NO_ROW) this.table.set(level, Link.Parent, NO_ROW);
  }

  private branchOf(level: number, parent: number): Link {
    return this.table.get(parent, Link.Left) === level ? Link.Left : Link.Right;
  }
}
