import { Levels, Link } from './levels.js';
import { NO_ROW, Rows } from './rows.js';

/** The floats with which each queued row begins. */
export const enum EntryAmount {
  Price,
  /** The open quantity, hidden part included. */
  Remaining,
  Hidden,
}

/** The integers that follow them. The owner's own fields begin at `End`. */
export const enum EntryLink {
  Level = 6,
  Previous,
  Next,
  End,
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

  abstract entryAt(row: number): Entry;

  amount(row: number, amount: EntryAmount): number {
    return this.floats[((row * this.intsPerRow) >> 1) + amount]!;
  }

  /** Only for an entry that is in no queue. */
  setAmount(row: number, amount: EntryAmount, value: number): void {
    this.floats[((row * this.intsPerRow) >> 1) + amount] = value;
  }

  link(row: number, link: EntryLink): number {
    return this.ints[row * this.intsPerRow + link]!;
  }

  setLink(row: number, link: EntryLink, value: number): void {
    this.ints[row * this.intsPerRow + link] = value;
  }

  append(level: number, row: number, ranksLast: boolean): void {
    const { levels } = this;
    const firstRankedLast = levels.get(level, Link.FirstRankedLast);
    const next = ranksLast ? NO_ROW : firstRankedLast;
    const previous =
      next === NO_ROW ? levels.get(level, Link.Last) : this.link(next, EntryLink.Previous);
    this.setLink(row, EntryLink.Level, level);
    this.join(level, previous, row);
    this.join(level, row, next);
    if (ranksLast && firstRankedLast === NO_ROW) levels.set(level, Link.FirstRankedLast, row);
    this.count(level, row, 1);
  }

  /** Gives the level that the entry has left. */
  unlink(row: number): number {
    const { levels } = this;
    const level = this.link(row, EntryLink.Level);
    const next = this.link(row, EntryLink.Next);
    if (row === levels.get(level, Link.FirstRankedLast)) {
      levels.set(level, Link.FirstRankedLast, next);
    }
    this.join(level, this.link(row, EntryLink.Previous), next);
    this.setLink(row, EntryLink.Level, NO_ROW);
    this.count(level, row, -1);
    return level;
  }

  /** Takes quantity off an entry, in or out of a queue, and leaves its place as it is. */
  reduce(row: number, quantity: number, ofHidden: number): void {
    this.setAmount(row, EntryAmount.Remaining, this.amount(row, EntryAmount.Remaining) - quantity);
    this.setAmount(row, EntryAmount.Hidden, this.amount(row, EntryAmount.Hidden) - ofHidden);
    const level = this.link(row, EntryLink.Level);
    if (level !== NO_ROW) this.levels.change(level, -quantity, -ofHidden);
  }

  private join(level: number, previous: number, next: number): void {
    if (previous === NO_ROW) this.levels.set(level, Link.First, next);
    else this.setLink(previous, EntryLink.Next, next);
    if (next === NO_ROW) this.levels.set(level, Link.Last, previous);
    else this.setLink(next, EntryLink.Previous, previous);
  }

  private count(level: number, row: number, sign: 1 | -1): void {
    const { levels } = this;
    levels.set(level, Link.Size, levels.get(level, Link.Size) + sign);
    levels.change(
      level,
      sign * this.amount(row, EntryAmount.Remaining),
      sign * this.amount(row, EntryAmount.Hidden),
    );
  }
}
