import type { Order } from './order.js';

/** First in, first out. `Array.shift` would move the whole of a long cascade each time. */
class Fifo {
  private orders: Order[] = [];
  private taken = 0;

  push(order: Order): void {
    this.orders.push(order);
  }

  take(): Order | undefined {
    if (this.taken === this.orders.length) return undefined;
    const order = this.orders[this.taken++];
    if (this.taken === this.orders.length) {
      this.orders = [];
      this.taken = 0;
    }
    return order;
  }
}

/** The triggered stops that have yet to enter. It is empty between commands. */
export class TriggeredQueue {
  private readonly buys = new Fifo();
  private readonly sells = new Fifo();
  private buysAreNext = true;

  push(order: Order): void {
    (order.side === 'buy' ? this.buys : this.sells).push(order);
  }

  /** The buy and sell queues take turns, starting with buy. */
  take(): Order | undefined {
    const order = this.buysAreNext
      ? (this.buys.take() ?? this.sells.take())
      : (this.sells.take() ?? this.buys.take());
    this.buysAreNext = order?.side !== 'buy';
    return order;
  }
}
