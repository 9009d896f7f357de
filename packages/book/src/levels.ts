import { invariant } from './invariant.js';
import { NO_ROW, Rows } from './rows.js';

/** A level's row as floats. */
export const enum LevelAmount {
  Price,
  /** The open quantity of all its orders, hidden parts included. */
  Quantity,
  Hidden,
  /** The quantity of this level and of all below it in the tree. */
  Subtotal,
}

/** The integers that follow. All but `Size` and `Weight` are rows. */
export const enum Link {
  First = 8,
  Last,
  FirstRankedLast,
  Size,
  // The neighbours by price
  Better,
  Worse,
  // Its place in the ladder's search tree. Better prices are to the left.
  Left,
  Right,
  Parent,
  Weight,
  PerRow,
}

/** The subtotal of a level whose part of the tree has changed since it was last summed. */
const STALE = -1;

/** The price levels of many ladders. A level is named by the offset of its row, in integers. */
export class Levels extends Rows {
  constructor() {
    super(4 * Link.PerRow);
  }

  open(price: number): number {
    const level = this.add() * Link.PerRow;
    const { floats, ints } = this;
    for (let link = Link.First; link < Link.PerRow; link++) ints[level + link] = 0;
    floats[(level >> 1) + LevelAmount.Price] = price;
    floats[(level >> 1) + LevelAmount.Quantity] = 0;
    floats[(level >> 1) + LevelAmount.Hidden] = 0;
    floats[(level >> 1) + LevelAmount.Subtotal] = STALE;
    return level;
  }

  close(level: number): void {
    invariant(
      this.get(level, Link.Size) === 0 && this.quantity(level) === 0 && this.hidden(level) === 0,
      'an emptied level still has quantity',
    );
    this.free(level / Link.PerRow);
  }

  get(level: number, link: Link): number {
    return this.ints[level + link]!;
  }

  set(level: number, link: Link, value: number): void {
    this.ints[level + link] = value;
  }

  /** Reads both ends of a level's row, to bring it into the cache. */
  readAhead(level: number): number {
    return this.ints[level]! | this.ints[level + Link.Weight]!;
  }

  price(level: number): number {
    return this.floats[(level >> 1) + LevelAmount.Price]!;
  }

  quantity(level: number): number {
    return this.floats[(level >> 1) + LevelAmount.Quantity]!;
  }

  hidden(level: number): number {
    return this.floats[(level >> 1) + LevelAmount.Hidden]!;
  }

  change(level: number, quantity: number, hidden: number): void {
    const { floats } = this;
    floats[(level >> 1) + LevelAmount.Quantity]! += quantity;
    floats[(level >> 1) + LevelAmount.Hidden]! += hidden;
    this.markStale(level);
  }

  /**
   * The ancestors of a stale level are stale too, so the walk can stop at the first one. While nobody
   * asks for sums, as in continuous trading, that is the level itself.
   */
  markStale(from: number): void {
    const { floats } = this;
    for (let level = from; level !== NO_ROW; level = this.get(level, Link.Parent)) {
      if (floats[(level >> 1) + LevelAmount.Subtotal] === STALE) return;
      floats[(level >> 1) + LevelAmount.Subtotal] = STALE;
    }
  }

  subtotal(level: number): number {
    if (level === NO_ROW) return 0;
    const { floats } = this;
    const at = (level >> 1) + LevelAmount.Subtotal;
    if (floats[at] === STALE) {
      const better = this.subtotal(this.get(level, Link.Left));
      floats[at] = better + this.quantity(level) + this.subtotal(this.get(level, Link.Right));
    }
    return floats[at]!;
  }
}
