import type { RecordRow } from '@parkett/store';

/** Asks for up to `count` pages of a log's record. At least one comes back. */
export interface PageRead {
  log: string;
  from: number;
  count: number;
}

/** Work on the record that leaves the reading to its caller, who has a broker or only memory. */
export type Reading<Result> = Generator<PageRead, Result, RecordRow[][]>;

export const PAGES_PER_READ = 32;

/** The highest value in a page of something that never falls, or undefined if the page has none. */
type Measure = (rows: RecordRow[]) => number | undefined;

interface Measured {
  page: number;
  rows: RecordRow[];
  value: number;
}

function* nextMeasured(
  log: string,
  from: number,
  to: number,
  measure: Measure,
): Reading<Measured | undefined> {
  for (let page = from; page <= to;) {
    const count = page === from ? 1 : Math.min(PAGES_PER_READ, to - page + 1);
    for (const rows of yield { log, from: page, count }) {
      const value = measure(rows);
      if (value !== undefined) {
        return { page, rows, value };
      }
      page++;
    }
  }
  return undefined;
}

/** Finds by halving the first of these pages that reaches the value wanted. */
export function* firstPageReaching(
  log: string,
  [low, high]: [number, number],
  measure: Measure,
  wanted: number,
): Reading<Measured | undefined> {
  let found: Measured | undefined;
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const next = yield* nextMeasured(log, middle, high, measure);
    if (next !== undefined && next.value < wanted) {
      low = next.page + 1;
    } else {
      found = next ?? found;
      high = middle - 1;
    }
  }
  return found;
}
