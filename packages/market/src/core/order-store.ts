import { EntryLink, IdTable, NO_ROW, Queues, Slots } from '@parkett/book';
import { PLAIN_TERMS, type OrderTerms, type Text } from '@parkett/schema';
import type { Context } from './context.js';
import { BYTES_PER_ORDER, Order, OrderByte, OrderInt, type Attachment } from './order.js';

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

  constructor(readonly context: Context) {
    super(BYTES_PER_ORDER);
  }

  entryAt(row: number): Order {
    return new Order(this, row);
  }

  /** An order that is not live, and that the caller fills in. */
  draft(): Order {
    const row = this.add();
    this.setLink(row, EntryLink.Level, NO_ROW);
    this.ints[(row * BYTES_PER_ORDER) / 4 + OrderInt.Attachment] = 0;
    this.setState(row, 0);
    this.note(row);
    return new Order(this, row);
  }

  find(memberBook: number, id: Text): Order | undefined {
    const row = this.ids.find(memberBook, id);
    return row === NO_ROW ? undefined : new Order(this, row);
  }

  /** Whether a live order of the same member and instrument has this draft's id. */
  hasNamesake({ row }: Order): boolean {
    return this.ids.findNamesake(row) !== NO_ROW;
  }

  register({ row }: Order): void {
    this.ids.add(row);
    this.setState(row, this.stateOf(row) | State.Live);
    this.size++;
  }

  retire({ row }: Order): void {
    if (!(this.stateOf(row) & State.Live)) throw new Error('an order is removed twice');
    this.ids.remove(row);
    this.setState(row, this.stateOf(row) & ~State.Live);
    this.note(row);
    this.size--;
  }

  /**
   * Frees the rows of rejected drafts and of finished orders. Rules and reports still read those
   * until their command is done, so this runs only between commands.
   */
  sweep(): void {
    while (this.notedCount > 0) {
      const row = this.noted[--this.notedCount]!;
      if (this.stateOf(row) & State.Live) {
        this.setState(row, State.Live);
      } else {
        this.ids.forget(row);
        this.terms[row] = PLAIN_TERMS;
        this.free(row);
      }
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
    return this.bytes[row * BYTES_PER_ORDER + OrderByte.State]!;
  }

  private setState(row: number, state: number): void {
    this.bytes[row * BYTES_PER_ORDER + OrderByte.State] = state;
  }
}
