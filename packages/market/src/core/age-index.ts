import type { MemberBook } from './member-book.js';
import type { OrderStore } from './order-store.js';
import { byOrderId, type Order } from './order.js';

/** A book with fewer orders is sorted for each page. */
const MIN_KEPT = 200;

/** The orders that a book had at some time, oldest first. Some may have ended since. */
interface Listed {
  orderIds: number[];
  rows: number[];
  /** How many ended ones the pages have had to step over. */
  misses: number;
}

/**
 * Lets a page of open orders start in the middle of a large book. It is brought up to date when it
 * is read, so orders pay nothing for it. It shows in no result.
 */
export class AgeIndex {
  private readonly byBook = new Map<number, Listed>();

  constructor(private readonly orders: OrderStore) {}

  /** The book's orders that are younger than this one, oldest first. */
  *after(book: MemberBook, orderId: number): Iterable<Order> {
    const listed = this.listOf(book);
    const { orderIds, rows } = listed;
    for (let at = firstWhere(orderIds, (id) => id > orderId); at < rows.length; at++) {
      if (this.isOpen(book, listed, at)) yield this.orders.entryAt(rows[at]!);
      else listed.misses++;
    }
  }

  private listOf(book: MemberBook): Listed {
    let listed = this.byBook.get(book.row);
    const isWorn = (known: Listed): boolean =>
      known.misses > known.rows.length || known.rows.length > 2 * book.firm.openOrders;
    if (listed && isWorn(listed)) listed = undefined;
    const newer = listed ? book.ordersSince(listed.orderIds.at(-1)!) : book.orders();
    listed ??= { orderIds: [], rows: [], misses: 0 };
    for (const { orderId, row } of byOrderId(newer)) {
      listed.orderIds.push(orderId);
      listed.rows.push(row);
    }
    if (listed.rows.length >= MIN_KEPT) this.byBook.set(book.row, listed);
    else this.byBook.delete(book.row);
    return listed;
  }

  private isOpen(book: MemberBook, { orderIds, rows }: Listed, at: number): boolean {
    const row = rows[at]!;
    const { orders } = this;
    return (
      orders.isLive(row) &&
      orders.bookOf(row) === book.row &&
      orders.entryAt(row).orderId === orderIds[at]
    );
  }
}

/** Finds by halving the first value for which a test holds that also holds for all after it. */
export function firstWhere<Value>(
  values: readonly Value[],
  holds: (value: Value) => boolean,
): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(values[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
