import {
  dayBefore,
  hasDay,
  type CatalogPage,
  type RecordFile,
  type TableName,
} from '@parkett/store';
import {
  selectedOf,
  selectIn,
  sumsIn,
  type Selected,
  type Selection,
  type Sum,
  type SumsQuestion,
} from '../tables/selection.js';
import type { Row } from '../tables/tables.js';
import type { LogRecord } from './log-record.js';

/** One search reads no more files than these, so that it ends in time and lets others have a turn. */
const MAX_FILES = 256;
/** Most searches end in their first file, so the steps start small. */
const STEP_FACTOR = 8;

export function filesIn(pages: CatalogPage[]): RecordFile[] {
  return pages.flatMap(({ segments }) => segments.flatMap(({ files }) => files));
}

/** Older pages are read from the store only if they may list a file that is wanted. */
async function filesFor(
  record: LogRecord,
  page: CatalogPage,
  table: TableName,
  day: string | null,
  after = 0,
): Promise<RecordFile[]> {
  const oldestDay = filesIn([page])[0]?.day;
  const isEnough =
    after >= page.start.sequence ||
    (day !== null && oldestDay !== undefined && oldestDay < dayBefore(day));
  const files = filesIn(isEnough ? [page] : await record.pagesUpTo(page));
  return files.filter(
    (file) => file.table === table && (day === null || hasDay(file, day)) && file.last > after,
  );
}

export async function selectFrom(record: LogRecord, selection: Selection): Promise<Selected> {
  const { table, day, after, newestFirst, limit } = selection;
  const { page, batches, last } = record.view;
  // The batches grow meanwhile, so they are searched first.
  const newest = selectIn(batches, selection);
  const rows: Row[] = newestFirst ? newest : [];
  const listed =
    rows.length >= limit ? [] : await filesFor(record, page, table, day, newestFirst ? 0 : after);
  const files = newestFirst ? listed.filter(({ first }) => first < after).reverse() : listed;
  let read = 0;
  for (let step = 1; read < files.length && rows.length < limit; step *= STEP_FACTOR) {
    if (read === MAX_FILES) {
      const { first, last: end } = files[read - 1]!;
      return { rows, upTo: newestFirst ? first : end, isEnd: false };
    }
    const some = files.slice(read, Math.min(read + step, MAX_FILES));
    rows.push(
      ...(await record.shelf.archive.select(some, { ...selection, limit: limit - rows.length })),
    );
    read += some.length;
  }
  if (!newestFirst) rows.push(...newest.slice(0, limit - rows.length));
  return selectedOf(rows, selection, last);
}

export async function sumsFrom(record: LogRecord, question: SumsQuestion): Promise<Sum[]> {
  const { page, batches } = record.view;
  const newest = sumsIn(batches, question);
  const files = await filesFor(record, page, 'trades', question.day);
  return files.length === 0
    ? newest
    : [...(await record.shelf.archive.sums(files, question)), ...newest];
}
