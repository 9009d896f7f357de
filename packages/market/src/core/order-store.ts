import {
  EntryAmount,
  EntryLink,
  IdTable,
  invariant,
  NO_ROW,
  PerEntry,
  Queues,
  Slots,
} from '@parkett/book';
import {
  codeOf,
  CONDITIONS,
  ENTRY_TYPES,
  PLAIN_TERMS,
  type OrderTerms,
  type Side,
  type Text,
} from '@parkett/schema';
import type { MarketContext } from './context.js';
import type { Trader } from './members.js';
import { OrderByte, OrderFloat, OrderInt, SideCode } from './order-row.js';
import { Order, type Attachment, type OrderRequest } from './order.js';

/** Bits of an order's state. */
const enum State {
  Live = 1,
  /** Its row is to be looked at when the command is done. */
  Noted = 2,
}

/** All the orders of one partition, in rows, with one index of their ids. */
export class OrderStore extends Queues<Order> {
  readonly ids = new IdTable(this, OrderInt.Id, OrderByte.IdLength);
  readonly attachments = new Slots<Attachment>();
  /** By row. Orders with the same terms share one object. */
  readonly terms: OrderTerms[] = [PLAIN_TERMS];
  /** Live orders and sides of quotes. */
  size = 0;
  private noted = new Int32Array(64);
  private notedCount = 0;

  constructor(readonly context: MarketContext) {
    super();
  }

  entryAt(row: number): Order {
    return new Order(this, row);
  }

  /** An order that is not live yet. Its id stays in the hand of `ids`. */
  draft(book: number, trader: Trader, session: number, request: OrderRequest): Order {
    const side = request.side === 'buy' ? SideCode.Buy : SideCode.Sell;
    const type = codeOf(ENTRY_TYPES, request.type);
    const condition = request.condition === undefined ? 0 : codeOf(CONDITIONS, request.condition);
    this.ids.take(book, request.id);
    const row = this.draftRow(trader, side, type, condition, request.terms);
    this.floats[row * PerEntry.Floats + EntryAmount.Price] = request.price;
    this.floats[row * PerEntry.Floats + EntryAmount.Remaining] = request.quantity;
    this.floats[row * PerEntry.Floats + OrderFloat.Session] = session;
    this.note(row);
    return new Order(this, row);
  }

  /** A row with the current id. The caller sets its price, quantity and session, and must free it. */
  draftRow(
    trader: Trader,
    side: SideCode,
    type: number,
    condition: number,
    terms: OrderTerms,
  ): number {
    const row = this.add();
    const { bytes, ints, floats } = this;
    bytes[row * PerEntry.Bytes + OrderByte.State] = 0;
    bytes[row * PerEntry.Bytes + OrderByte.SideAndCondition] = side | (condition << 2);
    bytes[row * PerEntry.Bytes + OrderByte.Type] = type;
    ints[row * PerEntry.Ints + EntryLink.Level] = NO_ROW;
    ints[row * PerEntry.Ints + OrderInt.Trader] = trader.index;
    ints[row * PerEntry.Ints + OrderInt.Attachment] = 0;
    floats[row * PerEntry.Floats + EntryAmount.Hidden] = 0;
    floats[row * PerEntry.Floats + OrderFloat.Executed] = 0;
    floats[row * PerEntry.Floats + OrderFloat.PublicId] = 0;
    // A row that is used again mostly gets the same terms, and storing a pointer is not free.
    if (this.terms[row] !== terms) this.terms[row] = terms;
    this.ids.name(row);
    return row;
  }

  find(book: number, id: Text): Order | undefined {
    this.ids.take(book, id);
    const row = this.ids.find();
    return row === NO_ROW ? undefined : new Order(this, row);
  }

  /** Gives a live order an id that no other in its book has. */
  rename(row: number, id: Text): void {
    const { ids } = this;
    const book = this.bookOf(row);
    ids.remove(row);
    ids.forget(row);
    ids.take(book, id);
    ids.name(row);
    ids.add(row);
  }

  sideCodeOf(row: number): SideCode {
    return this.bytes[row * PerEntry.Bytes + OrderByte.SideAndCondition]! & 3;
  }

  sideOf(row: number): Side {
    return this.sideCodeOf(row) === SideCode.Buy ? 'buy' : 'sell';
  }

  conditionCodeOf(row: number): number {
    return this.bytes[row * PerEntry.Bytes + OrderByte.SideAndCondition]! >> 2;
  }

  orderIdOf(row: number): number {
    return this.floats[row * PerEntry.Floats + OrderFloat.OrderId]!;
  }

  executedOf(row: number): number {
    return this.floats[row * PerEntry.Floats + OrderFloat.Executed]!;
  }

  riskPriceOf(row: number): number {
    return this.floats[row * PerEntry.Floats + OrderFloat.RiskPrice]!;
  }

  traderOf(row: number): Trader {
    return this.context.members.traderAt(this.ints[row * PerEntry.Ints + OrderInt.Trader]!);
  }

  /** The row of its `MemberBook`. */
  bookOf(row: number): number {
    return this.ints[row * PerEntry.Ints + OrderInt.Id]!;
  }

  isLive(row: number): boolean {
    return (this.stateOf(row) & State.Live) !== 0;
  }

  /** Makes a draft live. */
  register(row: number): void {
    invariant(!(this.stateOf(row) & State.Live), 'an order is entered twice');
    this.ids.add(row);
    this.setState(row, this.stateOf(row) | State.Live);
    this.size++;
  }

  /** The row can be read until the next `sweep`. */
  retire(row: number): void {
    this.unregister(row);
    this.note(row);
  }

  unregister(row: number): void {
    invariant((this.stateOf(row) & State.Live) !== 0, 'an order is removed twice');
    this.ids.remove(row);
    this.setState(row, this.stateOf(row) & ~State.Live);
    this.size--;
  }

  /** Only for a row that is not live, and that no sweep will meet. */
  freeRow(row: number): void {
    invariant(!(this.stateOf(row) & State.Live), 'a live order is freed');
    this.ids.forget(row);
    this.free(row);
  }

  /**
   * Frees the rows of rejected drafts and of finished orders. Rules and reports still read those
   * until their command is done, so this runs only between commands.
   */
  sweep(): void {
    while (this.notedCount > 0) {
      const row = this.noted[--this.notedCount]!;
      if (this.stateOf(row) & State.Live) this.setState(row, State.Live);
      else this.freeRow(row);
    }
  }

  *liveRows(): Generator<number> {
    for (let row = 1; row < this.terms.length; row++) {
      if (this.stateOf(row) & State.Live) yield row;
    }
  }

  private note(row: number): void {
    const state = this.stateOf(row);
    if (state & State.Noted) return;
    this.setState(row, state | State.Noted);
    if (this.notedCount === this.noted.length) {
      const old = this.noted;
      this.noted = new Int32Array(2 * old.length);
      this.noted.set(old);
    }
    this.noted[this.notedCount++] = row;
  }

  private stateOf(row: number): number {
    return this.bytes[row * PerEntry.Bytes + OrderByte.State]!;
  }

  private setState(row: number, state: number): void {
    this.bytes[row * PerEntry.Bytes + OrderByte.State] = state;
  }
}
