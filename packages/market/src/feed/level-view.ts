import { NO_PRICE, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';

export type StoredLevels = [key: string, id: number][];

/** Shows each level of a pro-rata book as one order, so that nobody learns how many it has. */
export class LevelView {
  /** By side and price. */
  private readonly ids: Map<string, number>;

  constructor(
    private readonly instrument: Instrument,
    stored: StoredLevels = [],
  ) {
    this.ids = new Map(stored);
  }

  /** A level that grows is shown anew, as an order would be. */
  grew({ side, price, time }: Order): void {
    const { context, number, feed } = this.instrument;
    const old = this.ids.get(`${side} ${price}`);
    if (old !== undefined) context.tape.reduce(number, old, 0, false);
    this.ids.set(`${side} ${price}`, feed.nextId());
    context.tape.add(number, feed.lastId, side, price, this.quantityAt(side, price), time);
  }

  shrank({ side, price }: Order, byTrade: boolean): void {
    const { context, number } = this.instrument;
    const id = this.ids.get(`${side} ${price}`);
    if (id === undefined) return;
    const quantity = this.quantityAt(side, price);
    context.tape.reduce(number, id, quantity, byTrade);
    if (quantity === 0) this.ids.delete(`${side} ${price}`);
  }

  has({ side, price }: Order): boolean {
    return this.ids.has(`${side} ${price}`);
  }

  store(): StoredLevels {
    return [...this.ids];
  }

  private quantityAt(side: Side, price: number): number {
    const { market, limits } = this.instrument.sideOf(side);
    const level = price === NO_PRICE ? market : limits.atOrBetter(price);
    return level && (price === NO_PRICE || level.price === price)
      ? level.quantity - level.hidden
      : 0;
  }
}
