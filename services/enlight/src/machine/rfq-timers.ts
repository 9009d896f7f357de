interface Item {
  readonly dueMs: number;
  readonly ref: string;
}

/** One time for each RFQ, earliest first. Equal times go by ref, so a restart changes no order. */
export class RfqTimers {
  readonly items: Item[] = [];
  private readonly dueOf = new Map<string, number>();

  get first(): Item | undefined {
    return this.items[0];
  }

  set(ref: string, dueMs: number): void {
    this.remove(ref);
    this.items.splice(this.placeOf(ref, dueMs), 0, { dueMs, ref });
    this.dueOf.set(ref, dueMs);
  }

  remove(ref: string): void {
    const dueMs = this.dueOf.get(ref);
    if (dueMs === undefined) return;
    this.items.splice(this.placeOf(ref, dueMs), 1);
    this.dueOf.delete(ref);
  }

  private placeOf(ref: string, dueMs: number): number {
    let low = 0;
    let high = this.items.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const item = this.items[middle]!;
      if (item.dueMs < dueMs || (item.dueMs === dueMs && item.ref < ref)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
