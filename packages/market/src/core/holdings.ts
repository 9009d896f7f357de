import { IdTable } from '@parkett/book';
import type { Side } from '@parkett/schema';
import { unitValueOf } from '../risk/guards.js';
import { Seat, Turnover } from '../risk/seat.js';
import type { Provider } from '../liquidity/provider.js';
import type { Instrument } from './instrument.js';
import { Order, type OrderRequest } from './order.js';

export type QuoteSides = Record<Side, Order | undefined>;

/** The live orders and quotes of one member in one instrument. */
export class Holdings {
  readonly orders: IdTable<Order>;
  /** By session. The sides of a quote stand in `orders` too. */
  readonly quotes = new Map<number, QuoteSides>();
  /** Set if the member is one of the instrument's liquidity providers. */
  provider: Provider | undefined = undefined;
  /** By user. */
  readonly seats = new Map<string, Seat>();
  /** Of this trading day. Trades stay where they were made when a user changes its risk group. */
  turnovers: Turnover[] = [];
  /** The peaks that its icebergs have yet to show. */
  readonly refills: Record<Side, number> = { buy: 0, sell: 0 };
  /** Of all days. */
  tradedQuantity = 0;
  private lastSeat: Seat | undefined = undefined;

  constructor(
    readonly instrument: Instrument,
    readonly member: string,
  ) {
    this.orders = new IdTable(instrument.context.draws.tableSeed);
  }

  seatOf(user: string): Seat {
    if (this.lastSeat?.user === user) return this.lastSeat;
    let seat = this.seats.get(user);
    if (!seat) {
      this.seats.set(user, (seat = new Seat(this, user)));
      this.instrument.context.risk.fit(seat);
    }
    this.lastSeat = seat;
    return seat;
  }

  turnoverOf(unit: string, riskGroup: string | undefined): Turnover {
    let turnover = this.turnovers.find((old) => old.unit === unit && old.riskGroup === riskGroup);
    if (!turnover) this.turnovers.push((turnover = new Turnover(unit, riskGroup)));
    return turnover;
  }

  clearTurnover(): void {
    this.turnovers = [];
    for (const seat of this.seats.values()) seat.turnover = undefined;
  }

  /** An order that is not yet accepted. */
  draft(user: string, session: number, request: OrderRequest): Order {
    return new Order(this.seatOf(user), session, unitValueOf(this.instrument, request), request);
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
