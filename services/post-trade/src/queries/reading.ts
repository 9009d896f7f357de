import type { TableName } from '@parkett/store';
import type { Selected, Selection, Sum, SumsQuestion } from '../tables/selection.js';
import type { Row } from '../tables/tables.js';

export type Ask = Selection | SumsQuestion;

/** Work on the record that leaves the reading to its caller, who has files or only memory. */
export type Reading<Result> = Generator<Ask, Result, Selected | Sum[]>;

const ROWS_AT_ONCE = 1000;

export function* select<Table extends TableName>(
  selection: Selection<Table>,
): Reading<Selected<Table>> {
  return (yield selection as Selection) as Selected<Table>;
}

/** Goes on until it has `limit` rows, or there are no more. */
export function* selectAll<Table extends TableName>(
  selection: Omit<Selection<Table>, 'limit'>,
  limit = Infinity,
): Reading<Row<Table>[]> {
  const all: Row<Table>[] = [];
  for (let { after } = selection; all.length < limit;) {
    const some = Math.min(limit - all.length, ROWS_AT_ONCE);
    const { rows, upTo, isEnd } = yield* select({ ...selection, after, limit: some });
    all.push(...rows);
    if (isEnd) break;
    after = upTo;
  }
  return all;
}

export async function runReading<Result>(
  reading: Reading<Result>,
  answer: (ask: Ask) => Promise<Selected | Sum[]>,
): Promise<Result> {
  let step = reading.next();
  while (!step.done) step = reading.next(await answer(step.value));
  return step.value;
}
