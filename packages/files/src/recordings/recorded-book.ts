import type { Side } from '@parkett/schema';
import { BadInput } from '../errors/file-error.js';
import { detached } from '../text/lines.js';
import { skipped, type Departure, type Outcome, type Resting } from './replayed.js';
import { ShownBook } from './shown-book.js';

interface RecordedOrder extends Resting {
  /** Executed, and still part of `open`, since a later row takes it off. */
  filled: number;
  /** The higher, the later it has its place at the recording's venue. */
  turn: number;
}

/**
 * One instrument's orders as the file tells of them. Each call gives the commands that bring the venue's
 * book as near to that as continuous trading allows. An order that would cross is held back until it doesn't.
 */
export class RecordedBook {
  private readonly orders = new Map<string, RecordedOrder>();
  private readonly shown: ShownBook;
  private readonly held = new Set<RecordedOrder>();
  private readonly withFills = new Set<RecordedOrder>();
  /** No held order can enter while the spread is this. */
  private blockedBy: string | undefined;
  private turns = 0;

  /** `by` says which of an order's quantities a `modify` states. */
  constructor(
    instrument: string,
    private readonly by: 'quantity' | 'remaining',
  ) {
    this.shown = new ShownBook(instrument);
  }

  get(id: string): Resting | undefined {
    return this.orders.get(id);
  }

  add(id: string, side: Side, open: number, price: string): Outcome {
    if (this.orders.has(id)) throw new BadInput(`order ${id} is added again while it is live`);
    const order = {
      id: detached(id),
      side,
      price: detached(price),
      open,
      filled: 0,
      turn: ++this.turns,
    };
    this.orders.set(order.id, order);
    return this.finish(this.show(order));
  }

  /** With no size, the whole order goes. */
  reduce(id: string, size = Infinity): Outcome {
    const order = this.orders.get(id);
    if (!order) return skipped('never-added');
    order.open = Math.max(order.open - size, 0);
    order.filled = Math.max(order.filled - size, 0);
    this.show(order);
    return this.finish();
  }

  /** Gives an order a new price and open quantity, or adds it if it is not there. */
  change(id: string, side: Side, open: number, price: string): Outcome {
    const order = this.orders.get(id);
    if (!order) return this.add(id, side, open, price);
    if (price !== order.price || open > order.open - order.filled) order.turn = ++this.turns;
    return this.finish(
      this.show(Object.assign(order, { side, price: detached(price), open, filled: 0 })),
    );
  }

  /** `nth` counts the file's executions. With `isEchoed`, a later row takes the size off. Only `own` of it is this order's. */
  execute(
    id: string,
    size: number,
    price: string,
    nth: number,
    isEchoed: boolean,
    own = size,
  ): Outcome {
    const { shown } = this;
    const order = this.orders.get(id);
    if (!order) return skipped('never-added');
    const resting = shown.get(id);
    // An auction, or a fill from the hidden part: for this trade, the order stands alone at its price.
    if (resting?.price !== price || resting.open < size) {
      for (const other of shown.reaching(price))
        if (other !== id) this.hold(this.orders.get(other)!);
      shown.place({ ...order, price, open: size }, 'remaining');
    }
    const met = shown.take(`take-${nth}`, order.side, size, price);
    if (isEchoed) this.withFills.add(order);
    if (isEchoed) order.filled += own;
    else order.open -= own;
    for (const changed of new Set([id, ...met])) this.show(this.orders.get(changed)!);
    // More fills of the same event may follow, so what has been held stays out until another row comes.
    if (!isEchoed) this.release();
    const departure = met.some((other) => other !== id) ? 'out-of-turn' : undefined;
    return { ...shown.flush(), executes: id, departure };
  }

  /** A fill whose trade is made by the fill of the other side. */
  fillQuietly(id: string, size: number): Outcome {
    const order = this.orders.get(id);
    if (!order) return skipped();
    order.filled += size;
    this.withFills.add(order);
    this.show(order);
    return this.shown.flush();
  }

  /** A fill that no row has taken off by now came from a hidden part. Its commands go with the next outcome. */
  forgetFills(): void {
    for (const order of this.withFills) {
      if (order.filled > 0 && this.orders.get(order.id) === order)
        this.show(Object.assign(order, { filled: 0 }));
    }
    this.withFills.clear();
  }

  clear(): Outcome {
    this.orders.clear();
    this.held.clear();
    this.shown.clear();
    return this.finish();
  }

  end(): Outcome {
    this.forgetFills();
    return this.finish();
  }

  private finish(departure?: Departure): Outcome {
    this.release();
    return { ...this.shown.flush(), departure };
  }

  private show(order: RecordedOrder): Departure | undefined {
    const { id, side, price } = order;
    const open = order.open - order.filled;
    if (order.open <= 0) this.orders.delete(id);
    if (open > 0 && this.shown.crosses(side, price)) {
      this.hold(order);
      return 'crossed';
    }
    this.held.delete(order);
    if (open > 0) this.shown.place({ id, side, price, open }, this.by);
    else this.shown.cancel(id);
    return undefined;
  }

  private hold(order: RecordedOrder): void {
    this.held.add(order);
    this.shown.cancel(order.id);
    if (!this.shown.crosses(order.side, order.price)) this.blockedBy = undefined;
  }

  private release(): void {
    if (this.held.size === 0) return void (this.blockedBy = undefined);
    if (this.shown.spread === this.blockedBy) return;
    for (const order of [...this.held].sort((a, b) => a.turn - b.turn)) this.show(order);
    this.blockedBy = this.shown.spread;
  }
}
