export interface ShownOrder {
  readonly id: number;
  readonly side: number;
  readonly price: number;
  quantity: number;
  /** 0 for an order that the first release has shown. */
  readonly priority: number;
}

/** Gaps are closed once they outnumber the orders by this many. */
const SPARE_GAPS = 32;

/**
 * A book's orders by id. Ids rise, so a list stays sorted by itself. A `Map` that orders come into
 * and leave at this rate would take most of market data's time, in the collector.
 */
export class ShownOrders {
  size = 0;
  // Both have `used` places, and what lies beyond is room for more.
  private ids: number[] = [];
  private orders: (ShownOrder | undefined)[] = [];
  private used = 0;

  get(id: number): ShownOrder | undefined {
    const place = this.placeOf(id);
    return place < 0 ? undefined : this.orders[place];
  }

  add(order: ShownOrder): void {
    if (this.used > 0 && order.id <= this.ids[this.used - 1]!)
      throw new Error(`damaged: the feed shows order ${order.id} behind a later one`);
    if (this.used > 2 * this.size + SPARE_GAPS) this.closeGaps();
    this.ids[this.used] = order.id;
    this.orders[this.used++] = order;
    this.size++;
  }

  /** Takes the order out if nothing is to be left of it. Its quantity is for the caller to change. */
  take(id: number, isGone: boolean): ShownOrder | undefined {
    const place = this.placeOf(id);
    const order = place < 0 ? undefined : this.orders[place];
    if (order !== undefined && isGone) {
      this.orders[place] = undefined;
      this.size--;
    }
    return order;
  }

  clear(): void {
    this.ids = [];
    this.orders = [];
    this.size = this.used = 0;
  }

  /** In the order of their ids, which within a level is their priority. Nothing may be added meanwhile. */
  *values(): Generator<ShownOrder> {
    for (const order of this.orders) if (order !== undefined) yield order;
  }

  private placeOf(id: number): number {
    const { ids, used } = this;
    if (used === 0) return -1;
    // Ids mostly follow each other with no gap, so a young order lies exactly here.
    let low = Math.max(used - 1 - (ids[used - 1]! - id), 0);
    for (let high = used - 1; low <= high && ids[low] !== id;) {
      const middle = (low + high + 1) >>> 1;
      if (ids[middle]! > id) high = middle - 1;
      else if (middle === low) return -1;
      else low = middle;
    }
    return low < used && ids[low] === id ? low : -1;
  }

  private closeGaps(): void {
    const { ids, orders, used } = this;
    this.used = 0;
    for (let place = 0; place < used; place++) {
      const order = orders[place];
      if (order === undefined) continue;
      orders[place] = undefined;
      ids[this.used] = order.id;
      orders[this.used++] = order;
    }
  }
}
