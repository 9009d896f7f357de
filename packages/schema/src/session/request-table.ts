import type { RequestId } from './messages.js';

const MAX_SLOTS = 1 << 16;

export interface Tabled {
  readonly requestId: RequestId;
  /** Rises with each entry. */
  readonly number: number;
}

/**
 * Open requests by id. A `Map` that is filled and emptied all the time leaves a chain of old tables
 * behind, through which V8 keeps every answered request until a full collection: pauses of 20 ms and
 * more. So ids that count up or down take turns in fixed slots, and only the others go to a `Map`.
 */
export class RequestTable<Entry extends Tabled> {
  size = 0;
  private readonly slots: (Entry | undefined)[];
  private readonly others = new Map<RequestId, Entry>();

  constructor(usualSize: number) {
    const length = Math.min(2 ** Math.ceil(Math.log2(2 * usualSize)), MAX_SLOTS);
    this.slots = Array.from({ length });
  }

  get(id: RequestId): Entry | undefined {
    const entry = this.slots[this.slotOf(id)];
    if (entry?.requestId === id) return entry;
    return this.others.size > 0 ? this.others.get(id) : undefined;
  }

  /** Its id must not be in use. */
  add(entry: Entry): void {
    const slot = this.slotOf(entry.requestId);
    if (this.slots[slot] === undefined) this.slots[slot] = entry;
    else this.others.set(entry.requestId, entry);
    this.size++;
  }

  remove(entry: Entry): void {
    const slot = this.slotOf(entry.requestId);
    if (this.slots[slot] === entry) this.slots[slot] = undefined;
    else this.others.delete(entry.requestId);
    this.size--;
  }

  /** Oldest first. */
  all(): Entry[] {
    return [...this.slots.filter((entry) => entry !== undefined), ...this.others.values()].sort(
      (a, b) => a.number - b.number,
    );
  }

  private slotOf(id: RequestId): number {
    return typeof id === 'number' ? id & (this.slots.length - 1) : 0;
  }
}
