import { NO_PRICE, type Side } from '@parkett/schema';
import { SortedLevels } from '../sorted-levels.js';
import type { FeedLevel, FeedOrder, OrderChange } from '../wire/data.js';
import type { TopicMessage } from '../wire/messages.js';

/** Only for sorting: a price has at most 15 digits, so two prices never become one number. */
const rankOf = (price: string | null): number => (price === null ? NO_PRICE : Number(price));

/** The price levels of one instrument, kept from the `levels` channel. */
export class LevelBook {
  private readonly sides = {
    buy: new SortedLevels<FeedLevel>('buy'),
    sell: new SortedLevels<FeedLevel>('sell'),
  };

  bids(depth?: number): FeedLevel[] {
    return this.sides.buy.top(depth);
  }

  asks(depth?: number): FeedLevel[] {
    return this.sides.sell.top(depth);
  }

  apply(message: TopicMessage<'levels'>): void {
    if (message.event === 'snapshot') {
      this.sides.buy.reset(message.data.bids.map((level) => [rankOf(level.price), level]));
      this.sides.sell.reset(message.data.asks.map((level) => [rankOf(level.price), level]));
      return;
    }
    for (const { side, price, quantity, orders } of message.data) {
      if (quantity === 0) this.sides[side].delete(rankOf(price));
      else this.sides[side].set(rankOf(price), { price, quantity, orders });
    }
  }
}

type Queue = Map<number, FeedOrder>;

/** Each visible order of one instrument, kept from the `orders` channel. */
export class OrderBook {
  private readonly sides = {
    buy: new SortedLevels<Queue>('buy'),
    sell: new SortedLevels<Queue>('sell'),
  };

  /** In priority order, from the best `depth` levels. */
  bids(depth?: number): FeedOrder[] {
    return this.sides.buy.top(depth).flatMap((queue) => [...queue.values()]);
  }

  asks(depth?: number): FeedOrder[] {
    return this.sides.sell.top(depth).flatMap((queue) => [...queue.values()]);
  }

  apply(message: TopicMessage<'orders'>): void {
    if (message.event === 'update') return message.data.forEach((change) => this.change(change));
    this.clear();
    for (const order of message.data.bids) this.put('buy', order);
    for (const order of message.data.asks) this.put('sell', order);
  }

  private change(change: OrderChange): void {
    if (change.action === 'clear') return this.clear();
    const { side, id, price, quantity } = change;
    if (quantity > 0) return this.put(side, { id, price, quantity });
    const queue = this.sides[side].get(rankOf(price));
    if (queue?.delete(id) && queue.size === 0) this.sides[side].delete(rankOf(price));
  }

  /** A map keeps the place of a key that it has already. */
  private put(side: Side, order: FeedOrder): void {
    const rank = rankOf(order.price);
    let queue = this.sides[side].get(rank);
    if (!queue) this.sides[side].set(rank, (queue = new Map()));
    queue.set(order.id, order);
  }

  private clear(): void {
    this.sides.buy.reset();
    this.sides.sell.reset();
  }
}
