import type { CommandInput, Side } from '@parkett/schema';
import { BadInput } from '../errors/file-error.js';
import { detached } from '../text/lines.js';

/** Recorded flow names no owners, so one member rests all the orders and another takes them. */
export const MAKER = 'REPLAY-MAKER';
export const TAKER = 'REPLAY-TAKER';

/** What one row of recorded flow becomes. */
export interface Replayed {
  line: number;
  commands: (CommandInput & { instrument: string })[];
  skipped?: true;
  /** For an execution: the order that the recording's venue executed. */
  executes?: string;
}

export type Outcome = Omit<Replayed, 'line'>;

export const SKIPPED: Outcome = { commands: [], skipped: true };

interface RecordedOrder {
  side: Side;
  /** With its executions, and less what was cancelled. */
  total: number;
  open: number;
  /** Executed shares that a later row will report once more, as taken off. */
  toBeReported: number;
}

/** The live orders of one instrument as the file tells of them. A row on any other is skipped. */
export class RecordedBook {
  private readonly orders = new Map<string, RecordedOrder>();

  constructor(readonly instrument: string) {}

  add(id: string, side: Side, quantity: number, price: string): Outcome {
    if (this.orders.has(id)) throw new BadInput(`order ${id} is added again while it is live`);
    this.orders.set(detached(id), { side, total: quantity, open: quantity, toBeReported: 0 });
    const { instrument } = this;
    return { commands: [{ op: 'order', instrument, member: MAKER, id, side, quantity, price }] };
  }

  /** `by` says which of the order's quantities the `modify` states. */
  reduce(id: string, size: number, by: 'quantity' | 'remaining'): Outcome {
    const order = this.orders.get(id);
    if (!order) return SKIPPED;
    const reported = Math.min(size, order.toBeReported);
    order.toBeReported -= reported;
    if (reported === size) {
      this.forgetIfDone(id, order);
      return { commands: [] };
    }
    order.open -= size - reported;
    order.total -= size - reported;
    if (order.open <= 0) return this.remove(id);
    const change = by === 'quantity' ? { quantity: order.total } : { remaining: order.open };
    const { instrument } = this;
    return { commands: [{ op: 'modify', instrument, member: MAKER, id, ...change }] };
  }

  remove(id: string): Outcome {
    if (!this.orders.delete(id)) return SKIPPED;
    return { commands: [{ op: 'cancel', instrument: this.instrument, member: MAKER, id }] };
  }

  /** Gives an order a new price and open quantity, or adds it if it is not there on that side. */
  change(id: string, side: Side, remaining: number, price: string): Outcome {
    const order = this.orders.get(id);
    if (order?.side !== side || order.open <= 0) {
      const { commands } = this.remove(id);
      return { commands: [...commands, ...this.add(id, side, remaining, price).commands] };
    }
    order.total += remaining - order.open;
    order.open = remaining;
    order.toBeReported = 0;
    const { instrument } = this;
    return { commands: [{ op: 'modify', instrument, member: MAKER, id, price, remaining }] };
  }

  /** An immediate-or-cancel order from the other side. `nth` counts the file's executions. */
  execute(id: string, quantity: number, price: string, nth: number, echoed: boolean): Outcome {
    const order = this.orders.get(id);
    if (!order) return SKIPPED;
    order.open -= quantity;
    if (echoed) order.toBeReported += quantity;
    this.forgetIfDone(id, order);
    const side = order.side === 'buy' ? 'sell' : 'buy';
    const taker = { instrument: this.instrument, member: TAKER, id: `take-${nth}` };
    return {
      commands: [{ op: 'order', ...taker, side, quantity, price, condition: 'ioc' }],
      executes: id,
    };
  }

  clear(): Outcome {
    this.orders.clear();
    return { commands: [{ op: 'mass-cancel', instrument: this.instrument, member: MAKER }] };
  }

  private forgetIfDone(id: string, order: RecordedOrder): void {
    if (order.open <= 0 && order.toBeReported === 0) this.orders.delete(id);
  }
}
