import { invariant } from './invariant.js';
import { Levels, Link } from './levels.js';
import { NO_ROW, Rows } from './rows.js';

/** The size of a queued row. */
export const enum PerEntry {
  Floats = 16,
  Ints = 32,
  Bytes = 128,
}

/** The floats with which each queued row begins. */
export const enum EntryAmount {
  Price,
  /** The open quantity, hidden part included. */
  Remaining,
  Hidden,
}

/** The integers that follow them. The rest of the row is its owner's. */
export const enum EntryLink {
  Level = 6,
  Previous,
  Next,
}

/** Stands for a row that can be queued. */
export interface Queued {
  readonly row: number;
}

/**
 * The entries and levels of many ladders. A level's entries are oldest first, but those that rank
 * last stay behind the others.
 */
export abstract class Queues<Entry extends Queued> extends Rows {
  readonly levels = new Levels();

  constructor() {
    super(PerEntry.Bytes);
  }

  abstract entryAt(row: number): Entry;

  amount(row: number, amount: EntryAmount): number {
    return this.floats[row * PerEntry.Floats + amount]!;
  }

  /** Only for an entry that is in no queue. */
  setAmount(row: number, amount: EntryAmount, value: number): void {
    this.floats[row * PerEntry.Floats + amount] = value;
  }

  link(row: number, link: EntryLink): number {
    return this.ints[row * PerEntry.Ints + link]!;
  }

  append(level: number, row: number, ranksLast: boolean): void {
    const { ints, levels } = this;
    const links = levels.ints;
    invariant(ints[row * PerEntry.Ints + EntryLink.Level] === NO_ROW, 'an entry is queued twice');
    const firstRankedLast = links[level + Link.FirstRankedLast]!;
    const next = ranksLast ? NO_ROW : firstRankedLast;
    const previous =
      next === NO_ROW ? links[level + Link.Last]! : this.link(next, EntryLink.Previous);
    ints[row * PerEntry.Ints + EntryLink.Level] = level;
    ints[row * PerEntry.Ints + EntryLink.Previous] = previous;
    ints[row * PerEntry.Ints + EntryLink.Next] = next;
    if (previous === NO_ROW) links[level + Link.First] = row;
    else ints[previous * PerEntry.Ints + EntryLink.Next] = row;
    if (next === NO_ROW) links[level + Link.Last] = row;
    else ints[next * PerEntry.Ints + EntryLink.Previous] = row;
    if (ranksLast && firstRankedLast === NO_ROW) links[level + Link.FirstRankedLast] = row;
    links[level + Link.Size]!++;
    levels.change(
      level,
      this.amount(row, EntryAmount.Remaining),
      this.amount(row, EntryAmount.Hidden),
    );
  }

  /** Gives the level that the entry has left. */
  unlink(row: number): number {
    const { ints, levels } = this;
    const links = levels.ints;
    const level = ints[row * PerEntry.Ints + EntryLink.Level]!;
    invariant(level !== NO_ROW, 'an entry leaves a queue that it is not in');
    const previous = ints[row * PerEntry.Ints + EntryLink.Previous]!;
    const next = ints[row * PerEntry.Ints + EntryLink.Next]!;
    ints[row * PerEntry.Ints + EntryLink.Level] = NO_ROW;
    if (row === links[level + Link.FirstRankedLast]) links[level + Link.FirstRankedLast] = next;
    if (previous === NO_ROW) links[level + Link.First] = next;
    else ints[previous * PerEntry.Ints + EntryLink.Next] = next;
    if (next === NO_ROW) links[level + Link.Last] = previous;
    else ints[next * PerEntry.Ints + EntryLink.Previous] = previous;
    links[level + Link.Size]!--;
    levels.change(
      level,
      -this.amount(row, EntryAmount.Remaining),
      -this.amount(row, EntryAmount.Hidden),
    );
    return level;
  }

  /** Takes quantity off an entry, in or out of a queue, and leaves its place as it is. */
  reduce(row: number, quantity: number, ofHidden: number): void {
    this.floats[row * PerEntry.Floats + EntryAmount.Remaining]! -= quantity;
    this.floats[row * PerEntry.Floats + EntryAmount.Hidden]! -= ofHidden;
    const hidden = this.amount(row, EntryAmount.Hidden);
    invariant(
      hidden >= 0 && hidden <= this.amount(row, EntryAmount.Remaining),
      'an entry hides more than it has, or less than nothing',
    );
    const level = this.link(row, EntryLink.Level);
    if (level !== NO_ROW) this.levels.change(level, -quantity, -ofHidden);
  }
}
