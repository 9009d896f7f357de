/** What a queue needs of an order. The links live in the order itself, so queueing allocates nothing. */
export interface Queued<Self extends Queued<Self>> {
  price: number;
  /** The open quantity, hidden part included. */
  remaining: number;
  hidden: number;
  /** Whether it is hidden whole, and so stays behind all that is not. */
  readonly ranksLast?: boolean;
  level: Level<Self> | undefined;
  previous: Self | undefined;
  next: Self | undefined;
}

/** The `subtotal` of a level whose part of the tree has changed since it was last summed. */
export const STALE = -1;

/** The orders at one price, oldest first, but with those that rank last behind the others. */
export class Level<Entry extends Queued<Entry>> {
  first: Entry | undefined = undefined;
  last: Entry | undefined = undefined;
  private firstRankedLast: Entry | undefined = undefined;
  /** The open quantity of all its orders, hidden parts included. */
  quantity = 0;
  hidden = 0;
  /** The number of its orders. */
  size = 0;
  /** The neighbours by price. */
  better: Level<Entry> | undefined = undefined;
  worse: Level<Entry> | undefined = undefined;

  // The level's place in the ladder's search tree. Better prices are to the left.
  parent: Level<Entry> | undefined = undefined;
  left: Level<Entry> | undefined = undefined;
  right: Level<Entry> | undefined = undefined;
  subtotal = STALE;

  constructor(
    readonly price: number,
    readonly weight: number,
  ) {}

  append(entry: Entry): void {
    entry.level = this;
    const ranksLast = entry.hidden > 0 && entry.ranksLast === true;
    const next = ranksLast ? undefined : this.firstRankedLast;
    const previous = next ? next.previous : this.last;
    entry.previous = previous;
    entry.next = next;
    if (previous) previous.next = entry;
    else this.first = entry;
    if (next) next.previous = entry;
    else this.last = entry;
    if (ranksLast) this.firstRankedLast ??= entry;
    this.size++;
    this.change(entry.remaining, entry.hidden);
  }

  unlink(entry: Entry): void {
    const { previous, next } = entry;
    if (entry === this.firstRankedLast) this.firstRankedLast = next;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    entry.level = entry.previous = entry.next = undefined;
    this.size--;
    this.change(0 - entry.remaining, 0 - entry.hidden);
  }

  change(quantity: number, hidden: number): void {
    this.quantity += quantity;
    this.hidden += hidden;
    markStale(this);
  }

  *[Symbol.iterator](): Generator<Entry> {
    for (let entry = this.first; entry; entry = entry.next) yield entry;
  }
}

/**
 * The ancestors of a stale level are stale too, so the walk can stop at the first one. While nobody
 * asks for sums, as in continuous trading, that is the level itself.
 */
export function markStale<Entry extends Queued<Entry>>(from: Level<Entry> | undefined): void {
  for (let level = from; level && level.subtotal !== STALE; level = level.parent) {
    level.subtotal = STALE;
  }
}

/** The quantity of a level and of all the levels below it in the tree. */
export function subtotalOf<Entry extends Queued<Entry>>(level: Level<Entry> | undefined): number {
  if (!level) return 0;
  if (level.subtotal === STALE) {
    level.subtotal = subtotalOf(level.left) + level.quantity + subtotalOf(level.right);
  }
  return level.subtotal;
}

/** Takes quantity off an order, in or out of a queue, and leaves its place as it is. */
export function reduce<Entry extends Queued<Entry>>(
  entry: Entry,
  quantity: number,
  ofHidden: number,
): void {
  entry.remaining -= quantity;
  entry.hidden -= ofHidden;
  // `0 - x`, because `-0` is no small integer and would change how V8 stores these fields.
  entry.level?.change(0 - quantity, 0 - ofHidden);
}
