import { TrimmedError, type Context } from '@parkett/log';
import type { ControlReplica } from '@parkett/reference';
import { endOf, type CatalogPage, type RecordFile } from '@parkett/store';
import { DRAFT, logOfFile } from '@parkett/store/files';
import { Tail } from '../tables/tail.js';
import { describeFile, type LogRecord } from './log-record.js';
import { filesIn } from './search.js';
import { openSource } from './sources.js';

const UNLISTED = 'unlisted/';

/**
 * A recorder that dies, or that another has overtaken, may leave files whose rows are in other files
 * too. They are moved away, so that an engine which reads whole folders counts no row twice.
 *
 * Only those of the log's `names` count that begin within the `pages`.
 */
export async function setAsideUnlisted(
  { shelf: { store } }: LogRecord,
  names: string[],
  pages: CatalogPage[],
): Promise<number> {
  const listed = new Set(filesIn(pages).map(({ name }) => name));
  const [from, to] = [pages[0]!.start.sequence, endOf(pages.at(-1)!).sequence];
  const unlisted = names.filter((name) => {
    const first = parseInt(name.split('/').at(-1)!, 10);
    return !listed.has(name) && first > from && first <= to;
  });
  for (const name of unlisted) {
    const data = name.endsWith(DRAFT) ? undefined : await store.get(name);
    if (data) await store.put(UNLISTED + name, data);
    await store.delete(name);
  }
  return unlisted.length;
}

/** Like `setAsideUnlisted`, for only the folders of the newest segment. */
export async function tidyNewest(record: LogRecord): Promise<void> {
  const { page, shelf } = record;
  const folders = page.segments
    .at(-1)!
    .files.map(({ name }) => name.slice(0, name.lastIndexOf('/') + 1));
  const names = await Promise.all([...new Set(folders)].map((folder) => shelf.store.list(folder)));
  await setAsideUnlisted(record, names.flat(), [page]);
}

/** Writes a file afresh from its frames. False if the broker no longer has them. */
export async function remakeFile(
  context: Context,
  control: ControlReplica,
  record: LogRecord,
  file: RecordFile,
): Promise<boolean> {
  const holds = ({ files }: CatalogPage['segments'][number]): boolean =>
    files.some(({ name }) => name === file.name);
  const page = (await record.pagesUpTo((await record.readStream()).page ?? record.page)).find(
    ({ segments }) => segments.some(holds),
  );
  if (page === undefined) return false;
  const index = page.segments.findIndex(holds);
  const [start, { end }] = [page.segments[index - 1]?.end ?? page.start, page.segments[index]!];
  if (start.oldPages) return false;
  const tail = new Tail(logOfFile(file.name), start);
  const source = openSource(context, tail.log, control);
  try {
    while (tail.end.next < end.next) if (!(await source.read(() => tail, end.next))) return false;
  } catch (error) {
    if (error instanceof TrimmedError) return false;
    throw error;
  }
  const batch = tail.batches.find(
    (one) => one.table === file.table && one.sequenceAt(0) === file.first,
  );
  const data = batch && (await record.shelf.archive.encode(batch));
  if (!data || describeFile(batch, data).sha256 !== file.sha256) return false;
  await record.shelf.store.put(file.name, data);
  return true;
}
