import { formatPrice, NO_PRICE, SIDES } from '@parkett/schema';
import { BUY, SELL, type StoredLevel } from '../records.js';
import { SortedLevels } from '../sorted-levels.js';
import type { FeedLevel, FeedOrder, FeedOrders } from '../wire/data.js';
import { ShownOrders, type ShownOrder } from './shown-orders.js';

export function priceText(price: number): string | null {
  return price === NO_PRICE ? null : formatPrice(price);
}

/** The orders and levels of one instrument that are in view. */
export class PublicBook {
  readonly orders = new ShownOrders();
  /** By side code. */
  readonly sides = SIDES.map((side) => new SortedLevels<StoredLevel>(side));

  /** Under pro-rata each level is shown as one order, which is not its true count. */
  hidesCounts = false;

  present([price, quantity, orders]: StoredLevel): FeedLevel {
    const isHidden = (orders === 0 || this.hidesCounts) && quantity > 0;
    return { price: priceText(price), quantity, orders: isHidden ? null : orders };
  }

  add(order: ShownOrder): void {
    const { side, price, quantity } = order;
    this.orders.add(order);
    const level = this.sides[side]!.get(price);
    if (!level) return this.sides[side]!.set(price, [price, quantity, 1]);
    level[1] += quantity;
    level[2]++;
  }

  reduce(id: number, quantity: number): ShownOrder {
    const order = this.orders.take(id, quantity === 0);
    if (!order) throw new Error(`damaged: the feed changes order ${id}, which it does not have`);
    const levels = this.sides[order.side]!;
    const level = levels.get(order.price)!;
    level[1] -= order.quantity - quantity;
    order.quantity = quantity;
    if (quantity === 0 && --level[2] === 0) levels.delete(order.price);
    return order;
  }

  /** For a book that shows at most one level a side, and no orders. */
  showOnly(side: number, level: StoredLevel | null): void {
    this.sides[side]!.reset(level ? [[level[0], level]] : []);
  }

  clear(): void {
    this.orders.clear();
    this.sides.forEach((levels) => levels.reset());
  }

  levels(side: number, depth?: number): FeedLevel[] {
    return this.sides[side]!.top(depth).map((level) => this.present(level));
  }

  bestLimit(side: number): FeedLevel | null {
    const level = this.sides[side]!.top(2).find(([price]) => price !== NO_PRICE);
    return level ? this.present(level) : null;
  }

  listOrders(depth?: number): FeedOrders {
    const queues = this.sides.map(
      (levels) => new Map(levels.top(depth).map(([price]) => [price, [] as FeedOrder[]])),
    );
    for (const { id, side, price, quantity } of this.orders.values()) {
      queues[side]!.get(price)?.push({ id, price: priceText(price), quantity });
    }
    return { bids: [...queues[BUY]!.values()].flat(), asks: [...queues[SELL]!.values()].flat() };
  }
}
