import { NO_ROW, RowLists } from '@parkett/book';
import type { Order } from './order.js';
import type { OrderStore } from './order-store.js';

/** Lists of orders, of which each order is in one at most. */
export class OrderLists extends RowLists {
  constructor(private readonly store: OrderStore) {
    super();
  }

  /** Adds a list's orders to `orders`, in no fixed order. */
  collect(head: number, orders: Order[] = []): Order[] {
    for (let row = head; row !== NO_ROW; row = this.next(row)) orders.push(this.store.entryAt(row));
    return orders;
  }
}
