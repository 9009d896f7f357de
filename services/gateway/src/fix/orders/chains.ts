import { decodeNote, type Note } from '../note.js';
import type { FixOrderStore } from '../store/order-store.js';

/** The memos that hold the notes of commands which wait for the end of a freeze. */
export const HELD = 'held ';

/**
 * The ClOrdIDs of orders and replacements that have no final answer yet. A member need not wait for
 * one before it builds the next request on it.
 */
export class Chains {
  private readonly pending = new Map<string, Note>();
  private readonly countByRoot = new Map<string, number>();

  constructor(orders: FixOrderStore) {
    orders.memos(HELD).forEach(([, text]) => this.add(decodeNote(text)!));
  }

  get(clOrdId: string): Note | undefined {
    return this.pending.get(clOrdId);
  }

  all(): Note[] {
    return [...this.pending.values()];
  }

  isChanging(root: string): boolean {
    return this.countByRoot.has(root);
  }

  add(note: Note): void {
    if (note.type === 'D' || note.type === 'G') {
      this.remove(this.pending.get(note.id));
      this.pending.set(note.id, note);
      this.countByRoot.set(note.root, (this.countByRoot.get(note.root) ?? 0) + 1);
    }
  }

  remove(note: Note | undefined): void {
    const known = note && this.pending.get(note.id);
    if (known && known.number === note.number && known.generation === note.generation) {
      const left = this.countByRoot.get(known.root)! - 1;
      this.pending.delete(known.id);
      if (left > 0) {
        this.countByRoot.set(known.root, left);
      } else {
        this.countByRoot.delete(known.root);
      }
    }
  }
}
