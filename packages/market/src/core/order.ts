import {
  EntryAmount,
  EntryLink,
  levelAt,
  NO_ROW,
  PerEntry,
  type Level,
  type Queued,
} from '@parkett/book';
import {
  codeOf,
  CONDITIONS,
  ENTRY_TYPES,
  NO_PRICE,
  TextSlice,
  type Condition,
  type EntryType,
  type OrderTerms,
  type Side,
  type Text,
} from '@parkett/schema';
import type { Instrument } from './instrument.js';
import type { MemberBook } from './member-book.js';
import type { Trader } from './members.js';
import { OrderByte, OrderFloat, OrderInt } from './order-row.js';
import type { OrderStore } from './order-store.js';

/** Who gives a command. Session 0 is the operator acting for the member. */
export interface Actor {
  readonly member: string;
  readonly user: string;
  readonly session: number;
}

export const OPERATOR_SESSION = 0;
/** The operator, acting for itself. */
export const OPERATOR: Actor = { member: '', user: '', session: OPERATOR_SESSION };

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
  readonly id: Text;
  readonly side: Side;
  readonly type: EntryType;
  readonly price: number;
  readonly quantity: number;
  readonly condition: Condition | undefined;
  readonly terms: OrderTerms;
}

const CONDITION_OF_CODE = [undefined, ...CONDITIONS];

/**
 * A view of one order's row, made whenever a rule needs it. Two views of one order are two objects,
 * so compare them with `is`. A view holds while its order is live, and until that command is done.
 */
export class Order implements Queued {
  /** Where its floats begin. Each accessor indexes for itself, since V8 always inlines only tiny ones. */
  private readonly at: number;

  constructor(
    readonly store: OrderStore,
    readonly row: number,
  ) {
    this.at = row * PerEntry.Floats;
  }

  is(other: Order | undefined): boolean {
    return other !== undefined && other.row === this.row;
  }

  /** The member's own id. This makes a string, which `readId` spares. */
  get id(): string {
    return this.readId(new TextSlice()).toString();
  }

  readId(slice: TextSlice): TextSlice {
    return this.store.ids.textOf(this.row, slice);
  }

  get side(): Side {
    return this.store.sideOf(this.row);
  }

  get condition(): Condition | undefined {
    return CONDITION_OF_CODE[this.store.conditionCodeOf(this.row)];
  }

  /** A triggered stop becomes a market or limit order. */
  get type(): EntryType {
    return ENTRY_TYPES[this.store.bytes[8 * this.at + OrderByte.Type]! - 1]!;
  }

  set type(type: EntryType) {
    this.store.bytes[8 * this.at + OrderByte.Type] = codeOf(ENTRY_TYPES, type);
  }

  get terms(): OrderTerms {
    return this.store.terms[this.row]!;
  }

  set terms(terms: OrderTerms) {
    this.store.terms[this.row] = terms;
  }

  // The price and the two quantities are set only while the order is out of the book.

  get price(): number {
    return this.store.floats[this.at + EntryAmount.Price]!;
  }

  set price(price: number) {
    this.store.floats[this.at + EntryAmount.Price] = price;
  }

  /** The open quantity, hidden part included. */
  get remaining(): number {
    return this.store.floats[this.at + EntryAmount.Remaining]!;
  }

  set remaining(quantity: number) {
    this.store.floats[this.at + EntryAmount.Remaining] = quantity;
  }

  get hidden(): number {
    return this.store.floats[this.at + EntryAmount.Hidden]!;
  }

  set hidden(quantity: number) {
    this.store.floats[this.at + EntryAmount.Hidden] = quantity;
  }

  get executed(): number {
    return this.store.floats[this.at + OrderFloat.Executed]!;
  }

  set executed(quantity: number) {
    this.store.floats[this.at + OrderFloat.Executed] = quantity;
  }

  /** The venue's number for the order, given when it is accepted. */
  get orderId(): number {
    return this.store.floats[this.at + OrderFloat.OrderId]!;
  }

  set orderId(orderId: number) {
    this.store.floats[this.at + OrderFloat.OrderId] = orderId;
  }

  /** Its time priority, in microseconds since 1970. No two in an instrument are the same. */
  get time(): number {
    return this.store.floats[this.at + OrderFloat.Time]!;
  }

  set time(time: number) {
    this.store.floats[this.at + OrderFloat.Time] = time;
  }

  /** The feed's name for its visible part, while the book is open. */
  get publicId(): number {
    return this.store.floats[this.at + OrderFloat.PublicId]!;
  }

  set publicId(publicId: number) {
    this.store.floats[this.at + OrderFloat.PublicId] = publicId;
  }

  /** The price at which each open unit counts against risk limits. */
  get riskPrice(): number {
    return this.store.floats[this.at + OrderFloat.RiskPrice]!;
  }

  set riskPrice(price: number) {
    this.store.floats[this.at + OrderFloat.RiskPrice] = price;
  }

  get session(): number {
    return this.store.floats[this.at + OrderFloat.Session]!;
  }

  get attachment(): Attachment | undefined {
    return this.store.attachments.get(this.store.ints[2 * this.at + OrderInt.Attachment]!);
  }

  set attachment(attachment: Attachment | undefined) {
    const { attachments, ints } = this.store;
    const at = 2 * this.at + OrderInt.Attachment;
    if (ints[at] !== 0) attachments.remove(ints[at]!);
    ints[at] = attachment ? attachments.add(attachment) : 0;
  }

  get trader(): Trader {
    return this.store.traderOf(this.row);
  }

  get member(): string {
    return this.trader.member;
  }

  get user(): string {
    return this.trader.user;
  }

  get memberBook(): MemberBook {
    return this.store.context.memberBooks.at(this.store.bookOf(this.row));
  }

  get instrument(): Instrument {
    return this.memberBook.instrument;
  }

  get isInBook(): boolean {
    return this.store.ints[2 * this.at + EntryLink.Level]! !== NO_ROW;
  }

  get level(): Level<Order> | undefined {
    return levelAt(this.store, this.store.ints[2 * this.at + EntryLink.Level]!);
  }

  /** The order behind it in its level. */
  get next(): Order | undefined {
    const row = this.store.ints[2 * this.at + EntryLink.Next]!;
    return row === NO_ROW ? undefined : new Order(this.store, row);
  }

  get visible(): number {
    return this.remaining - this.hidden;
  }

  /** Whether it is hidden whole, and so stays behind all that is not. */
  get ranksLast(): boolean {
    return this.type === 'hidden';
  }

  /** Whether the order's limit, if it has one, allows an execution at this price. */
  accepts(price: number): boolean {
    const limit = this.price;
    if (limit === NO_PRICE) return true;
    return this.side === 'buy' ? price <= limit : price >= limit;
  }

  /** Takes quantity off, and leaves its place as it is. */
  reduce(quantity: number, ofHidden: number): void {
    this.store.reduce(this.row, quantity, ofHidden);
  }
}

/** Sorts in place. Wherever many orders leave at once, they leave in this order. */
export function byOrderId(orders: Order[]): Order[] {
  return orders.sort((a, b) => a.orderId - b.orderId);
}
