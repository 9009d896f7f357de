import type { TableName } from '@parkett/store';
import type { Selected, Selection } from '../tables/selection.js';
import type { Row } from '../tables/tables.js';
import { select, type Reading } from './reading.js';

/** Each call gives the next page. */
export type Pages<Item> = () => Reading<{ items: Item[]; next: number[] | null }>;

const MAX_PAGE_BYTES = 850_000;
const BYTES_PER_FIELD = 24;

interface Source<Table extends TableName> extends Selected<Table> {
  log: string;
  /** The first of `rows` that has not been taken. */
  head: number;
}

/** The rows of several logs in order of time, each behind its `after` and up to its `until`. */
export class Merge<Table extends TableName> {
  private readonly sources: Source<Table>[];

  constructor(
    private readonly selection: Omit<Selection<Table>, 'log' | 'after'>,
    logs: string[],
    after: number[],
    private readonly until: number[] = [],
  ) {
    this.sources = logs.map((log, index) => ({
      log,
      rows: [],
      head: 0,
      upTo: after[index]!,
      isEnd: false,
    }));
  }

  /** The `after` that goes on, or null at the end. */
  get next(): number[] | null {
    const { sources } = this;
    if (sources.every(({ rows, head, isEnd }) => isEnd && head === rows.length)) return null;
    return sources.map(({ rows, head, upTo }) =>
      head < rows.length ? rows[head]!.sequence - 1 : upTo,
    );
  }

  /** Each log is asked once at most, so a page is short if a long search has found little. */
  *page(): Reading<Row<Table>[]> {
    const { limit } = this.selection;
    const page: Row<Table>[] = [];
    const fits = withinPayload();
    for (const [index, source] of this.sources.entries()) {
      if (source.isEnd || source.head < source.rows.length) continue;
      // One more than a page tells whether another follows.
      const selection = {
        ...this.selection,
        log: source.log,
        after: source.upTo,
        limit: limit + 1,
      };
      Object.assign(source, yield* select(selection), { head: 0 });
      const last = this.until[index] ?? Infinity;
      if (source.upTo < last) continue;
      source.rows = source.rows.filter(({ sequence }) => sequence <= last);
      source.isEnd = true;
    }
    while (page.length < limit) {
      const source = this.earliest();
      if (source === undefined || !fits(source.rows[source.head]!)) break;
      page.push(source.rows[source.head++]!);
    }
    return page;
  }

  private earliest(): Source<Table> | undefined {
    let earliest: Source<Table> | undefined;
    for (const source of this.sources) {
      const row = source.rows[source.head];
      if (row === undefined && !source.isEnd) return undefined;
      if (row && (!earliest || row.time < earliest.rows[earliest.head]!.time)) earliest = source;
    }
    return earliest;
  }
}

/** Ends a page early, if its rows are so long that it would pass the broker's payload limit. */
function withinPayload(): (row: object) => boolean {
  let bytes = 0;
  return (row) => {
    const isFirst = bytes === 0;
    for (const value of Object.values(row))
      bytes +=
        BYTES_PER_FIELD +
        (typeof value === 'string' ? Buffer.byteLength(JSON.stringify(value)) : 0);
    return isFirst || bytes <= MAX_PAGE_BYTES;
  };
}
