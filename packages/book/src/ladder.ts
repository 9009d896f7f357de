import { NO_PRICE } from '@parkett/schema';
import { levelAt, type Level } from './level.js';
import { Link } from './levels.js';
import { PriceTree, type Direction } from './price-tree.js';
import { EntryAmount, type Queued, type Queues } from './queues.js';
import { NO_ROW } from './rows.js';

/** Entries by price and then by time. */
export class Ladder<Entry extends Queued> extends PriceTree {
  /** The number of entries. */
  size = 0;

  constructor(
    protected readonly queues: Queues<Entry>,
    direction: Direction,
  ) {
    super(queues.levels, direction);
  }

  get best(): Level<Entry> | undefined {
    return levelAt(this.queues, this.bestLevel);
  }

  get bestPrice(): number {
    return this.bestLevel === NO_ROW ? NO_PRICE : this.table.price(this.bestLevel);
  }

  /** The entry with the highest priority. */
  get first(): Entry | undefined {
    if (this.bestLevel === NO_ROW) return undefined;
    return this.queues.entryAt(this.table.get(this.bestLevel, Link.First));
  }

  /** The quantity of all levels. */
  get quantity(): number {
    return this.table.subtotal(this.root);
  }

  /** Puts an entry at the back of its price level. */
  insert(row: number, ranksLast: boolean): void {
    this.queues.append(this.levelFor(this.queues.amount(row, EntryAmount.Price)), row, ranksLast);
    this.size++;
  }

  extract(row: number): void {
    const level = this.queues.unlink(row);
    this.size--;
    if (this.table.get(level, Link.First) === NO_ROW) this.drop(level);
  }

  /** The quantity at this price and at all better ones. */
  quantityThrough(price: number): number {
    const { table } = this;
    let total = 0;
    for (let level = this.root; level !== NO_ROW;) {
      if (this.isBetter(price, table.price(level))) {
        level = table.get(level, Link.Left);
      } else {
        total += table.subtotal(table.get(level, Link.Left)) + table.quantity(level);
        level = table.get(level, Link.Right);
      }
    }
    return total;
  }

  /** The level at this price, or else the nearest better one. */
  atOrBetter(price: number): Level<Entry> | undefined {
    const { table } = this;
    let found = NO_ROW;
    for (let level = this.root; level !== NO_ROW;) {
      if (this.isBetter(price, table.price(level))) {
        level = table.get(level, Link.Left);
      } else {
        found = level;
        level = table.get(level, Link.Right);
      }
    }
    return levelAt(this.queues, found);
  }

  /** The worst level that passes a test which, once failed, fails for all worse levels too. */
  worstWhere(
    passes: (price: number, quantityThrough: number) => boolean,
  ): Level<Entry> | undefined {
    const { table } = this;
    let found = NO_ROW;
    let before = 0;
    for (let level = this.root; level !== NO_ROW;) {
      const through = before + table.subtotal(table.get(level, Link.Left)) + table.quantity(level);
      if (passes(table.price(level), through)) {
        found = level;
        before = through;
        level = table.get(level, Link.Right);
      } else {
        level = table.get(level, Link.Left);
      }
    }
    return levelAt(this.queues, found);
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
}
