import { Link } from './levels.js';
import { EntryLink, type Queued, type Queues } from './queues.js';
import { NO_ROW } from './rows.js';

/** A view of the entries at one price. It holds until the level is emptied. */
export class Level<Entry extends Queued> {
  constructor(
    private readonly queues: Queues<Entry>,
    readonly row: number,
  ) {}

  get price(): number {
    return this.queues.levels.price(this.row);
  }

  /** The open quantity of all its entries, hidden parts included. */
  get quantity(): number {
    return this.queues.levels.quantity(this.row);
  }

  get hidden(): number {
    return this.queues.levels.hidden(this.row);
  }

  /** The number of its entries. */
  get size(): number {
    return this.queues.levels.get(this.row, Link.Size);
  }

  get first(): Entry | undefined {
    const row = this.queues.levels.get(this.row, Link.First);
    return row === NO_ROW ? undefined : this.queues.entryAt(row);
  }

  get worse(): Level<Entry> | undefined {
    return levelAt(this.queues, this.queues.levels.get(this.row, Link.Worse));
  }

  *[Symbol.iterator](): Generator<Entry> {
    const { queues } = this;
    let row = queues.levels.get(this.row, Link.First);
    for (; row !== NO_ROW; row = queues.link(row, EntryLink.Next)) yield queues.entryAt(row);
  }
}

export function levelAt<Entry extends Queued>(
  queues: Queues<Entry>,
  row: number,
): Level<Entry> | undefined {
  return row === NO_ROW ? undefined : new Level(queues, row);
}
