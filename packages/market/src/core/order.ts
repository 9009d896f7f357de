import type { Identified, Level, Queued } from '@parkett/book';
import type { UnitValue } from '@parkett/limits';
import {
  NO_PRICE,
  type Condition,
  type EntryType,
  type OrderTerms,
  type Side,
} from '@parkett/schema';
import type { Seat } from '../risk/seat.js';
import type { Holdings } from './holdings.js';

/** Who gives a command. Session 0 is the operator acting for the member. */
export interface Actor {
  readonly member: string;
  readonly user: string;
  readonly session: number;
}

export const OPERATOR_SESSION = 0;

/**
 * An order's place outside the book: among the stops, the restricted or on-event orders, the offers at the
 * midpoint or the participants of Trade-at-Close. A plain order has none, and pays for none.
 */
export interface Attachment {
  /** Called after the order's quantity or time has changed. */
  refresh?(): void;
  detach(): void;
}

/** What an order asks for, which is enough to tell whether and how it would execute. */
export interface OrderRequest {
  readonly id: string;
  readonly side: Side;
  readonly type: EntryType;
  readonly price: number;
  readonly quantity: number;
  readonly condition: Condition | undefined;
  readonly terms: OrderTerms;
}

export class Order implements Queued<Order>, Identified<Order> {
  readonly id: string;
  readonly side: Side;
  readonly condition: Condition | undefined;
  /** A triggered stop becomes a market or limit order. */
  type: EntryType;
  price: number;
  terms: OrderTerms;
  remaining: number;
  hidden = 0;
  executed = 0;
  /** The venue's number for the order, given when it is accepted. */
  orderId = 0;
  /** Time priority: a count of the instrument, since many orders share one millisecond. */
  time = 0;
  /** The feed's name for its visible part, while the book is open. */
  publicId = 0;
  attachment: Attachment | undefined = undefined;

  level: Level<Order> | undefined = undefined;
  previous: Order | undefined = undefined;
  next: Order | undefined = undefined;
  idHash = 0;
  nextInBucket: Order | undefined = undefined;

  constructor(
    readonly seat: Seat,
    readonly session: number,
    /** What each open unit counts against risk limits. */
    public unitValue: UnitValue,
    request: OrderRequest,
  ) {
    this.id = request.id;
    this.side = request.side;
    this.condition = request.condition;
    this.type = request.type;
    this.price = request.price;
    this.terms = request.terms;
    this.remaining = request.quantity;
  }

  get holdings(): Holdings {
    return this.seat.holdings;
  }

  get user(): string {
    return this.seat.user;
  }

  get visible(): number {
    return this.remaining - this.hidden;
  }

  get ranksLast(): boolean {
    return this.type === 'hidden';
  }

  /** Whether the order's limit, if it has one, allows an execution at this price. */
  accepts(price: number): boolean {
    if (this.price === NO_PRICE) return true;
    return this.side === 'buy' ? price <= this.price : price >= this.price;
  }
}

/** Sorts in place. Wherever many orders leave at once, they leave in this order. */
export function byOrderId(orders: Order[]): Order[] {
  return orders.sort((a, b) => a.orderId - b.orderId);
}
