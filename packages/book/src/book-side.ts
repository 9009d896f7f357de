import { Ladder, type Direction } from './ladder.js';
import { Level, type Queued } from './level.js';

/** The price of an order that has no limit. */
const UNLIMITED = 0;

/** The bids or the asks: market orders in time order, and behind them the limits by price and time. */
export class BookSide<Entry extends Queued<Entry>> {
  readonly market = new Level<Entry>(UNLIMITED, 0);
  readonly limits: Ladder<Entry>;

  constructor(direction: Direction) {
    this.limits = new Ladder(direction);
  }

  /** The order with the highest priority. */
  get first(): Entry | undefined {
    return this.market.first ?? this.limits.best?.first;
  }

  /** The best limit at which any quantity is shown. */
  get bestVisible(): Level<Entry> | undefined {
    let level = this.limits.best;
    while (level && level.hidden === level.quantity) level = level.worse;
    return level;
  }

  add(entry: Entry): void {
    if (entry.price === UNLIMITED) this.market.append(entry);
    else this.limits.add(entry);
  }

  remove(entry: Entry): void {
    if (entry.level === this.market) this.market.unlink(entry);
    else this.limits.remove(entry);
  }

  /** The quantity that is executable at this price. */
  quantityThrough(price: number): number {
    return this.market.quantity + this.limits.quantityThrough(price);
  }

  /** The levels that hold orders, in priority order. The market orders count as one. */
  *levels(): Generator<Level<Entry>> {
    if (this.market.first) yield this.market;
    yield* this.limits.levels();
  }

  /** All orders in priority order. The side must not change meanwhile. */
  *[Symbol.iterator](): Generator<Entry> {
    for (const level of this.levels()) yield* level;
  }
}
