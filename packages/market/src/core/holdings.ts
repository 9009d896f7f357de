import { IdTable } from '@parkett/book';
import type { Side } from '@parkett/protocol';
import type { Instrument } from './instrument.js';
import { Order, type OrderRequest } from './order.js';

export type QuoteSides = Record<Side, Order | undefined>;

/** The live orders and quotes of one member in one instrument. */
export class Holdings {
  readonly orders: IdTable<Order>;
  /** By session. The sides of a quote stand in `orders` too. */
  readonly quotes = new Map<number, QuoteSides>();
  private lastUser = '';

  constructor(
    readonly instrument: Instrument,
    readonly member: string,
  ) {
    this.orders = new IdTable(instrument.context.draws.tableSeed);
  }

  /** An order that is not yet accepted. */
  draft(user: string, session: number, request: OrderRequest): Order {
    // Each batch brings its own copy of the name, and the orders should keep only one alive.
    if (user !== this.lastUser) this.lastUser = user;
    return new Order(this, this.lastUser, session, request);
  }

  add(order: Order): void {
    this.orders.add(order);
    if (order.type !== 'quote') return;
    const sides = this.quotes.get(order.session) ?? { buy: undefined, sell: undefined };
    sides[order.side] = order;
    this.quotes.set(order.session, sides);
  }

  remove(order: Order): void {
    this.orders.remove(order);
    if (order.type !== 'quote') return;
    const sides = this.quotes.get(order.session)!;
    if (sides[order.side] === order) sides[order.side] = undefined;
    if (!sides.buy && !sides.sell) this.quotes.delete(order.session);
  }
}
