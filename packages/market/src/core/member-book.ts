import { Growth, NO_ROW, PairRows } from '@parkett/book';
import type { Side, Text } from '@parkett/schema';
import type { MarketContext } from './context.js';
import type { Instrument } from './instrument.js';
import type { Firm, Trader } from './members.js';
import { OrderLists } from './order-lists.js';
import { SideCode } from './order-row.js';
import type { Order, OrderRequest } from './order.js';

export type QuoteSides = Record<Side, Order | undefined>;

/** A row's integers. The third belongs to the index, and the last two are `TRADED_QUANTITY`. */
const enum Field {
  Instrument,
  Firm,
  NextInInstrument = 3,
  Buys,
  Sells,
  Quotes,

  Pools,
  Turnovers,
  PerRow = 12,
}

const TRADED_QUANTITY = 5;

/** A book lists the orders of each side, and the sides of its quotes. */
type OrderList = SideCode | typeof QUOTES;
const QUOTES = 3;

export function listOf({ type, side }: Order): OrderList {
  if (type === 'quote') return QUOTES;
  return side === 'buy' ? SideCode.Buy : SideCode.Sell;
}

/** A row for each member in each instrument in which it has had an order. */
export class MemberBooks {
  readonly rows = new PairRows(4 * Field.PerRow, Growth.Sparing);
  readonly lists: OrderLists;
  /** By book and side, for the few that have icebergs. */
  readonly refills = new Map<number, number>();

  constructor(readonly context: MarketContext) {
    this.lists = new OrderLists(context.orders);
  }

  at(row: number): MemberBook {
    return new MemberBook(this, row);
  }

  find(instrument: Instrument, firm: Firm): MemberBook | undefined {
    const row = this.rows.find(instrument.index, firm.index);
    return row === NO_ROW ? undefined : this.at(row);
  }

  of(instrument: Instrument, firm: Firm): MemberBook {
    return this.at(this.rowOf(instrument, firm));
  }

  rowOf(instrument: Instrument, firm: Firm): number {
    const row = this.rows.find(instrument.index, firm.index);
    return row === NO_ROW ? this.add(instrument, firm) : row;
  }

  /** The first of the member's risk pools in the instrument's product. */
  firstPoolOf(book: number): number {
    return this.rows.ints[book * Field.PerRow + Field.Pools]!;
  }

  addOrder(book: number, list: OrderList, order: number): void {
    const { ints } = this.rows;
    const head = book * Field.PerRow + Field.Buys + (list - SideCode.Buy);
    ints[head] = this.lists.add(ints[head]!, order);
    const firm = this.context.members.firmAt(ints[book * Field.PerRow + Field.Firm]!);
    firm.openOrders++;
    if (firm.byOwner !== undefined) this.index(firm, 'add', order);
  }

  removeOrder(book: number, list: OrderList, order: number): void {
    const { ints } = this.rows;
    const head = book * Field.PerRow + Field.Buys + (list - SideCode.Buy);
    ints[head] = this.lists.remove(ints[head]!, order);
    const firm = this.context.members.firmAt(ints[book * Field.PerRow + Field.Firm]!);
    firm.openOrders--;
    if (firm.byOwner !== undefined) this.index(firm, 'remove', order);
  }

  /** In no fixed order. */
  allIn(instrument: Instrument): MemberBook[] {
    const books: MemberBook[] = [];
    for (let row = instrument.firstMemberBook; row !== NO_ROW;) {
      books.push(this.at(row));
      row = this.rows.ints[row * Field.PerRow + Field.NextInInstrument]!;
    }
    return books;
  }

  private index(firm: Firm, change: 'add' | 'remove', order: number): void {
    if (firm.byOwner!.isIdle) firm.byOwner = undefined;
    else firm.byOwner![change](this.context.orders.entryAt(order));
  }

  private add(instrument: Instrument, firm: Firm): number {
    const row = this.rows.addPair(instrument.index, firm.index);
    this.rows.ints[row * Field.PerRow + Field.NextInInstrument] = instrument.firstMemberBook;
    instrument.firstMemberBook = row;
    this.context.risk.connect(this.at(row));
    return row;
  }
}

/** A view of one member's part in one instrument: its open orders and quotes, and what it has traded. */
export class MemberBook {
  constructor(
    private readonly books: MemberBooks,
    readonly row: number,
  ) {}

  get instrument(): Instrument {
    return this.books.context.instruments[this.get(Field.Instrument)]!;
  }

  get firm(): Firm {
    return this.books.context.members.firmAt(this.get(Field.Firm));
  }

  get hasOrders(): boolean {
    return (this.get(Field.Buys) | this.get(Field.Sells) | this.get(Field.Quotes)) !== NO_ROW;
  }

  get firstPool(): number {
    return this.get(Field.Pools);
  }

  set firstPool(pool: number) {
    this.set(Field.Pools, pool);
  }

  /** The first of this trading day's turnovers. */
  get firstTurnover(): number {
    return this.get(Field.Turnovers);
  }

  set firstTurnover(turnover: number) {
    this.set(Field.Turnovers, turnover);
  }

  /** Of all days. */
  get tradedQuantity(): number {
    return this.books.rows.floats[((this.row * Field.PerRow) >> 1) + TRADED_QUANTITY]!;
  }

  set tradedQuantity(quantity: number) {
    this.books.rows.floats[((this.row * Field.PerRow) >> 1) + TRADED_QUANTITY] = quantity;
  }

  /** The peaks that its icebergs have yet to show. */
  refills(side: Side): number {
    return this.books.refills.get(this.keyOf(side)) ?? 0;
  }

  addRefills(side: Side, added: number): void {
    const refills = this.refills(side) + added;
    if (refills === 0) this.books.refills.delete(this.keyOf(side));
    else this.books.refills.set(this.keyOf(side), refills);
  }

  /** An order that is not yet accepted. */
  draft(trader: Trader, session: number, request: OrderRequest): Order {
    const order = this.books.context.orders.draft(this.row, trader, session, request);
    order.riskPrice = this.instrument.riskPriceOf(request);
    return order;
  }

  /** The order with this id, or one of the quote sides that have it. */
  find(id: Text): Order | undefined {
    return this.books.context.orders.find(this.row, id);
  }

  /** Its orders and the sides of its quotes, in no fixed order. */
  orders(): Order[] {
    const { lists } = this.books;
    return lists.collect(this.get(Field.Buys), lists.collect(this.get(Field.Sells), this.quotes()));
  }

  /** Goes through the rows of its quotes, and of its orders on these sides, in no fixed order. */
  visit(sides: readonly Side[], onRow: (row: number) => void): void {
    const { lists } = this.books;
    for (const list of [
      Field.Quotes,
      ...sides.map((side) => (side === 'buy' ? Field.Buys : Field.Sells)),
    ])
      for (let row = this.get(list); row !== NO_ROW; row = lists.next(row)) onRow(row);
  }

  /** Those accepted since a time when this was its youngest. They stand at the heads of its lists. */
  ordersSince(orderId: number): Order[] {
    const { lists, context } = this.books;
    const orders: Order[] = [];
    for (const list of [Field.Buys, Field.Sells, Field.Quotes]) {
      for (let row = this.get(list); row !== NO_ROW; row = lists.next(row)) {
        const order = context.orders.entryAt(row);
        if (order.orderId <= orderId) break;
        orders.push(order);
      }
    }
    return orders;
  }

  /** The quote sides of all its sessions, in no fixed order. */
  quotes(): Order[] {
    return this.books.lists.collect(this.get(Field.Quotes));
  }

  quoteOf(session: number): QuoteSides {
    const sides: QuoteSides = { buy: undefined, sell: undefined };
    for (const quote of this.quotes()) {
      if (quote.session !== session) continue;
      if (quote.side === 'buy') sides.buy ??= quote;
      else sides.sell ??= quote;
    }
    return sides;
  }

  private keyOf(side: Side): number {
    return 2 * this.row + (side === 'buy' ? 0 : 1);
  }

  private get(field: Field): number {
    return this.books.rows.ints[this.row * Field.PerRow + field]!;
  }

  private set(field: Field, value: number): void {
    this.books.rows.ints[this.row * Field.PerRow + field] = value;
  }
}
