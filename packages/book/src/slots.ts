/** Gives objects small numbers, so that rows can refer to them. Slot 0 is always empty. */
export class Slots<Item> {
  private readonly items: (Item | undefined)[] = [undefined];
  private readonly vacant: number[] = [];

  add(item: Item): number {
    const slot = this.vacant.pop() ?? this.items.length;
    this.items[slot] = item;
    return slot;
  }

  get(slot: number): Item | undefined {
    return this.items[slot];
  }

  remove(slot: number): void {
    this.items[slot] = undefined;
    this.vacant.push(slot);
  }
}

/** Keeps one copy of each value that many rows share, for as long as any of them does. */
export class SharedValues<Value> {
  private readonly slots = new Slots<{ value: Value; key: string; users: number }>();
  private readonly slotsByKey = new Map<string, number>();

  /** The value must be plain data. Each call needs its `release`. */
  share(value: Value): number {
    const key = JSON.stringify(value);
    let slot = this.slotsByKey.get(key);
    if (slot === undefined) {
      slot = this.slots.add({ value, key, users: 0 });
      this.slotsByKey.set(key, slot);
    }
    return this.shareAgain(slot);
  }

  shareAgain(slot: number): number {
    this.slots.get(slot)!.users++;
    return slot;
  }

  get(slot: number): Value {
    return this.slots.get(slot)!.value;
  }

  release(slot: number): void {
    const shared = this.slots.get(slot)!;
    if (--shared.users > 0) return;
    this.slotsByKey.delete(shared.key);
    this.slots.remove(slot);
  }
}
