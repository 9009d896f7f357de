import { MIB } from '@parkett/store';
import type { Draft, Journal } from './journal.js';
import { FixOrder } from './order.js';

/** So many orders are remembered after their end, for status requests and late cancels. So are as many rejections. */
export const MAX_DONE_ORDERS = 5000;
const REWRITTEN_PER_BATCH = 150;
/** A rewrite is due when the journal has grown by this much, or by more for many orders. */
const REWRITE_AFTER_BYTES = 4 * MIB;
const REWRITE_AFTER_BYTES_PER_ORDER = 1000;

/** No order's key has a control character. */
const MEMO = '\x01';
const REFUSED = 'refused ';
const MAX_REFUSAL_LENGTH = 100;

/**
 * A session's orders, and its memos: short texts by name. Each batch stores those that have
 * changed. From time to time the batches also carry all the others, a few each, and after that the
 * journal's older batches are no longer needed. So there is no snapshot, and no pause for one.
 */
export class FixOrderStore {
  readonly quotes = new Set<FixOrder>();
  private readonly entries = new Map<string, FixOrder | string>();
  /** Each order by its first and by its last ClOrdID. */
  private readonly byName = new Map<string, FixOrder>();
  private readonly done: (FixOrder | undefined)[] = [];
  private lastDoneAs = 0;
  /** The names of the memos of rejected requests, oldest first. */
  private readonly refused = new Set<string>();
  private readonly changed = new Set<string>();
  private rewrite: { keys: string[]; position: number; offset: number } | undefined;

  get changes(): number {
    return this.changed.size;
  }

  get(key: string): FixOrder | undefined {
    return this.entries.get(key) as FixOrder | undefined;
  }

  named(clOrdId: string): FixOrder | undefined {
    return this.byName.get(clOrdId);
  }

  open(): FixOrder[] {
    return [...this.entries.values()].filter(
      (entry): entry is FixOrder => entry instanceof FixOrder && entry.doneAs === 0,
    );
  }

  /** To be called after each change, and with the ClOrdID that the order had before it. */
  put(order: FixOrder, formerName = order.clOrdId): void {
    if (formerName !== order.id && this.byName.get(formerName) === order) {
      this.byName.delete(formerName);
    }
    this.changed.add(order.key);
    if (order.isQuote && order.remaining === 0 && order.executed === 0) {
      return this.forget(order);
    }
    const hasEnded = order.remaining === 0 && order.doneAs === 0;
    order.doneAs = hasEnded ? ++this.lastDoneAs : order.doneAs;
    this.index(order);
    if (hasEnded) {
      this.remember(order);
    }
  }

  memo(name: string): string | undefined {
    return this.entries.get(MEMO + name) as string | undefined;
  }

  memos(prefix: string): [name: string, text: string][] {
    return [...this.entries]
      .filter(([key]) => key.startsWith(MEMO + prefix))
      .map(([key, text]) => [key.slice(MEMO.length), text as string]);
  }

  setMemo(name: string, text: string | undefined): void {
    this.changed.add(MEMO + name);
    if (text === undefined) {
      this.entries.delete(MEMO + name);
    } else {
      this.entries.set(MEMO + name, text);
    }
  }

  noteRefusal(clOrdId: string, text: string): void {
    const name = REFUSED + clOrdId;
    this.setMemo(name, text.slice(0, MAX_REFUSAL_LENGTH));
    if (this.refused.add(name).size <= MAX_DONE_ORDERS) return;
    const [oldest] = this.refused;
    this.refused.delete(oldest!);
    this.setMemo(oldest!, undefined);
  }

  refusalOf(clOrdId: string): string | undefined {
    return this.memo(REFUSED + clOrdId);
  }

  /** What the journal's next batch must hold. */
  takeChanges(journal: Journal): Pick<Draft, 'orders' | 'base'> {
    const due = Math.max(REWRITE_AFTER_BYTES, this.entries.size * REWRITE_AFTER_BYTES_PER_ORDER);
    if (this.rewrite === undefined && journal.offset - journal.baseOffset > due) {
      const keys = [...this.entries.keys()].reverse();
      this.rewrite = { keys, position: journal.nextPosition, offset: journal.offset };
    }
    const { rewrite } = this;
    rewrite?.keys.splice(-REWRITTEN_PER_BATCH).forEach((key) => this.changed.add(key));
    const orders = [...this.changed].map((key) => {
      const entry = this.entries.get(key);
      return entry instanceof FixOrder ? entry.toStored() : [key, entry ?? null];
    });
    this.changed.clear();
    if (rewrite?.keys.length !== 0) {
      return { orders, base: undefined };
    }
    this.rewrite = undefined;
    return { orders, base: { position: rewrite.position, offset: rewrite.offset } };
  }

  restore(stored: unknown[]): void {
    const [key, value] = stored as [string, unknown];
    if (value === null) {
      this.entries.delete(key);
    } else {
      this.entries.set(key, typeof value === 'string' ? value : FixOrder.fromStored(stored));
    }
  }

  endRestoring(): void {
    for (const [name] of this.memos(REFUSED)) this.refused.add(name);
    const orders = [...this.entries.values()].filter((entry) => entry instanceof FixOrder);
    for (const order of orders.sort((a, b) => a.doneAs - b.doneAs)) {
      this.index(order);
      if (order.doneAs > 0) {
        this.lastDoneAs = order.doneAs;
        this.remember(order);
      }
    }
  }

  private index(order: FixOrder): void {
    this.entries.set(order.key, order);
    if (!order.isQuote) {
      this.name(order.id, order);
      this.name(order.clOrdId, order);
    } else if (order.doneAs === 0) {
      this.quotes.add(order);
    } else {
      this.quotes.delete(order);
    }
  }

  /** A name can be used again once its order is done. */
  private name(name: string, order: FixOrder): void {
    const other = this.byName.get(name);
    if (!other || order.doneAs === 0 || (other.doneAs > 0 && other.doneAs < order.doneAs)) {
      this.byName.set(name, order);
    }
  }

  private remember(order: FixOrder): void {
    const slot = order.doneAs % MAX_DONE_ORDERS;
    const oldest = this.done[slot];
    this.done[slot] = order;
    if (oldest !== undefined) {
      this.forget(oldest);
    }
  }

  private forget(order: FixOrder): void {
    this.entries.delete(order.key);
    this.quotes.delete(order);
    for (const name of [order.id, order.clOrdId]) {
      if (this.byName.get(name) === order) {
        this.byName.delete(name);
      }
    }
  }
}
