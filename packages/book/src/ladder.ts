import { Level, markStale, STALE, subtotalOf, type Queued } from './level.js';
import { FIRST_WEIGHT, nextWeight } from './weights.js';

export type Direction = 'highest-first' | 'lowest-first';

/**
 * Price levels from the best to the worst. They are linked in a list for walking, and stand in a
 * treap for finding a price and for summing quantities, each in logarithmic time.
 */
export class Ladder<Entry extends Queued<Entry>> {
  best: Level<Entry> | undefined = undefined;
  /** The number of entries. */
  size = 0;
  private root: Level<Entry> | undefined = undefined;
  private weight = FIRST_WEIGHT;
  private readonly highestFirst: boolean;

  constructor(direction: Direction) {
    this.highestFirst = direction === 'highest-first';
  }

  isBetter(price: number, than: number): boolean {
    return this.highestFirst ? price > than : price < than;
  }

  /** Puts an entry at the back of its price level. */
  add(entry: Entry): void {
    this.levelFor(entry.price).append(entry);
    this.size++;
  }

  remove(entry: Entry): void {
    const level = entry.level!;
    level.unlink(entry);
    this.size--;
    if (!level.first) this.drop(level);
  }

  /** The quantity of all levels. */
  get quantity(): number {
    return subtotalOf(this.root);
  }

  /** The quantity at this price and at all better ones. */
  quantityThrough(price: number): number {
    let total = 0;
    for (let level = this.root; level;) {
      if (this.isBetter(price, level.price)) {
        level = level.left;
      } else {
        total += subtotalOf(level.left) + level.quantity;
        level = level.right;
      }
    }
    return total;
  }

  /** The level at this price, or else the nearest better one. */
  atOrBetter(price: number): Level<Entry> | undefined {
    let found: Level<Entry> | undefined;
    for (let level = this.root; level;) {
      if (this.isBetter(price, level.price)) {
        level = level.left;
      } else {
        found = level;
        level = level.right;
      }
    }
    return found;
  }

  /** The worst level that passes a test which, once failed, fails for all worse levels too. */
  worstWhere(
    passes: (price: number, quantityThrough: number) => boolean,
  ): Level<Entry> | undefined {
    let found: Level<Entry> | undefined;
    let before = 0;
    for (let level = this.root; level;) {
      const through = before + subtotalOf(level.left) + level.quantity;
      if (passes(level.price, through)) {
        found = level;
        before = through;
        level = level.right;
      } else {
        level = level.left;
      }
    }
    return found;
  }

  /** The level behind this one, where undefined stands for the place in front of the best. */
  after(level: Level<Entry> | undefined): Level<Entry> | undefined {
    return level ? level.worse : this.best;
  }

  *levels(): Generator<Level<Entry>> {
    for (let level = this.best; level; level = level.worse) yield level;
  }

  /** All entries in priority order. The ladder must not change meanwhile. */
  *[Symbol.iterator](): Generator<Entry> {
    for (const level of this.levels()) yield* level;
  }

  private levelFor(price: number): Level<Entry> {
    let better: Level<Entry> | undefined;
    let worse: Level<Entry> | undefined;
    for (let level = this.root; level;) {
      if (level.price === price) return level;
      if (this.isBetter(price, level.price)) {
        worse = level;
        level = level.left;
      } else {
        better = level;
        level = level.right;
      }
    }
    return this.insertBetween(price, better, worse);
  }

  private insertBetween(
    price: number,
    better: Level<Entry> | undefined,
    worse: Level<Entry> | undefined,
  ): Level<Entry> {
    this.weight = nextWeight(this.weight);
    const level = new Level<Entry>(price, this.weight);
    this.link(better, level);
    this.link(level, worse);
    // Of two neighbours in a search tree, exactly one has a free branch towards the other.
    if (better && !better.right) {
      better.right = level;
      level.parent = better;
    } else if (worse) {
      worse.left = level;
      level.parent = worse;
    } else {
      this.root = level;
    }
    markStale(level.parent);
    while (level.parent && level.parent.weight < level.weight) this.rotateUp(level);
    return level;
  }

  private drop(level: Level<Entry>): void {
    this.link(level.better, level.worse);
    while (level.left && level.right) {
      this.rotateUp(level.left.weight > level.right.weight ? level.left : level.right);
    }
    this.replace(level, level.left ?? level.right);
  }

  private link(better: Level<Entry> | undefined, worse: Level<Entry> | undefined): void {
    if (better) better.worse = worse;
    else this.best = worse;
    if (worse) worse.better = better;
  }

  /** Swaps a level with its parent, which is stale already. */
  private rotateUp(level: Level<Entry>): void {
    const parent = level.parent!;
    this.replace(parent, level);
    let handedOver: Level<Entry> | undefined;
    if (parent.left === level) {
      handedOver = parent.left = level.right;
      level.right = parent;
    } else {
      handedOver = parent.right = level.left;
      level.left = parent;
    }
    if (handedOver) handedOver.parent = parent;
    parent.parent = level;
    level.subtotal = STALE;
  }

  private replace(old: Level<Entry>, level: Level<Entry> | undefined): void {
    const { parent } = old;
    if (level) level.parent = parent;
    if (!parent) this.root = level;
    else if (parent.left === old) parent.left = level;
    else parent.right = level;
  }
}
