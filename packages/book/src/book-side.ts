import { NO_PRICE } from '@parkett/schema';
import { Ladder } from './ladder.js';
import { Level } from './level.js';
import type { Direction } from './price-tree.js';
import { EntryAmount, type Queued, type Queues } from './queues.js';

/** The bids or the asks: market orders in time order, and behind them the limits by price and time. */
export class BookSide<Entry extends Queued> {
  readonly limits: Ladder<Entry>;
  /** The size of `market`. Every order asks for it, and would otherwise read one more row. */
  marketOrders = 0;
  private readonly marketLevel: number;

  constructor(
    private readonly queues: Queues<Entry>,
    direction: Direction,
  ) {
    this.limits = new Ladder(queues, direction);
    this.marketLevel = queues.levels.open(NO_PRICE);
  }

  get market(): Level<Entry> {
    return new Level(this.queues, this.marketLevel);
  }

  get isEmpty(): boolean {
    return this.marketOrders + this.limits.size === 0;
  }

  /** The order with the highest priority. */
  get first(): Entry | undefined {
    return this.marketOrders > 0 ? this.market.first : this.limits.first;
  }

  /** The best limit at which any quantity is shown. */
  get bestVisible(): Level<Entry> | undefined {
    let level = this.limits.best;
    while (level && level.hidden === level.quantity) level = level.worse;
    return level;
  }

  /** With `ranksLast`, it stays behind all at its price that are added without. */
  add({ row }: Entry, ranksLast: boolean): void {
    if (this.hasLimit(row)) return this.limits.insert(row, ranksLast);
    this.queues.append(this.marketLevel, row, ranksLast);
    this.marketOrders++;
  }

  remove({ row }: Entry): void {
    if (this.hasLimit(row)) return this.limits.extract(row);
    this.queues.unlink(row);
    this.marketOrders--;
  }

  /** The quantity that is executable at this price. */
  quantityThrough(price: number): number {
    return this.market.quantity + this.limits.quantityThrough(price);
  }

  /** The levels that hold orders, in priority order. The market orders count as one. */
  *levels(): Generator<Level<Entry>> {
    if (this.marketOrders > 0) yield this.market;
    yield* this.limits.levels();
  }

  /** All orders in priority order. The side must not change meanwhile. */
  *[Symbol.iterator](): Generator<Entry> {
    for (const level of this.levels()) yield* level;
  }

  private hasLimit(row: number): boolean {
    return this.queues.amount(row, EntryAmount.Price) !== NO_PRICE;
  }
}
