import { NO_ROW } from './rows.js';

/** Doubly linked lists of rows, newest first. A row is in at most one, and the owner keeps its head. */
export class RowLists {
  /** For each row its previous and its next. Those of rows that never join take no memory. */
  private links = new Int32Array(32);

  /** Gives the new head. */
  add(head: number, row: number): number {
    if (2 * row >= this.links.length) this.grow(row);
    const { links } = this;
    links[2 * row] = NO_ROW;
    links[2 * row + 1] = head;
    if (head !== NO_ROW) links[2 * head] = row;
    return row;
  }

  /** Gives the new head. */
  remove(head: number, row: number): number {
    const { links } = this;
    const previous = links[2 * row]!;
    const next = links[2 * row + 1]!;
    if (next !== NO_ROW) links[2 * next] = previous;
    if (previous === NO_ROW) return next;
    links[2 * previous + 1] = next;
    return head;
  }

  next(row: number): number {
    return this.links[2 * row + 1]!;
  }

  private grow(row: number): void {
    const old = this.links;
    this.links = new Int32Array(2 ** (33 - Math.clz32(row)));
    this.links.set(old);
  }
}
