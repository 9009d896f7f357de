import { LevelAmount, Link, type Levels } from './levels.js';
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

  /** Brings the levels that each search starts with into the cache. */
  readAhead(): number {
    return this.table.readAhead(this.root) | this.table.readAhead(this.bestLevel);
  }

  /** The level at this price, which is made if there is none. */
  protected levelFor(price: number): number {
    const { floats, ints } = this.table;
    const lower = this.highestFirst ? Link.Right : Link.Left;
    let parent = NO_ROW;
    let branch = 0;
    for (let level = this.root; level !== NO_ROW; level = ints[level + branch]!) {
      const own = floats[(level >> 1) + LevelAmount.Price]!;
      if (own === price) return level;
      parent = level;
      // Left and Right differ in their last bit. A jump here would be mispredicted half the time.
      branch = lower ^ Number(price > own);
    }
    const level = this.table.open(price);
    this.insertBelow(level, parent, branch);
    return level;
  }

  /** The level must be empty, and so is stale. */
  protected drop(level: number): void {
    const { ints } = this.table;
    const better = ints[level + Link.Better]!;
    const worse = ints[level + Link.Worse]!;
    if (better === NO_ROW) this.bestLevel = worse;
    else ints[better + Link.Worse] = worse;
    ints[worse + Link.Better] = better;
    let left = ints[level + Link.Left]!;
    let right = ints[level + Link.Right]!;
    while (left !== NO_ROW && right !== NO_ROW) {
      this.rotateUp(ints[left + Link.Weight]! > ints[right + Link.Weight]! ? left : right);
      left = ints[level + Link.Left]!;
      right = ints[level + Link.Right]!;
    }
    this.replace(level, left | right);
    this.table.close(level);
  }

  /** A new leaf lies next to its parent in price. */
  private insertBelow(level: number, parent: number, branch: Link): void {
    const { ints } = this.table;
    const weight = (ints[level + Link.Weight] = this.weight = nextWeight(this.weight));
    if (parent === NO_ROW) {
      this.root = this.bestLevel = level;
      return;
    }
    const better = branch === Link.Right ? parent : ints[parent + Link.Better]!;
    const worse = branch === Link.Left ? parent : ints[parent + Link.Worse]!;
    ints[level + Link.Better] = better;
    ints[level + Link.Worse] = worse;
    if (better === NO_ROW) this.bestLevel = level;
    else ints[better + Link.Worse] = level;
    ints[worse + Link.Better] = level;
    ints[parent + branch] = level;
    ints[level + Link.Parent] = parent;
    this.table.markStale(parent);
    for (let above = parent; above !== NO_ROW; above = ints[level + Link.Parent]!) {
      if (ints[above + Link.Weight]! >= weight) break;
      this.rotateUp(level);
    }
  }

  /** Swaps a level with its parent, which is stale already. */
  private rotateUp(level: number): void {
    const { ints } = this.table;
    const parent = ints[level + Link.Parent]!;
    const branch = Link.Left + Number(ints[parent + Link.Right] === level);
    const handedOver = ints[level + (branch ^ 1)]!;
    this.replace(parent, level);
    ints[parent + branch] = handedOver;
    ints[handedOver + Link.Parent] = parent;
    ints[level + (branch ^ 1)] = parent;
    ints[parent + Link.Parent] = level;
    this.table.markStale(level);
  }

  private replace(old: number, level: number): void {
    const { ints } = this.table;
    const parent = ints[old + Link.Parent]!;
    ints[level + Link.Parent] = parent;
    if (parent === NO_ROW) this.root = level;
    else ints[parent + Link.Left + Number(ints[parent + Link.Right] === old)] = level;
  }
}
