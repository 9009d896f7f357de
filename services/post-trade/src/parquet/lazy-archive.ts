import type { LocalFiles } from '../files/local-files.js';
import type { WorkFolder } from '../files/work-folder.js';
import type { Archive } from '../tables/selection.js';
import type { ParquetArchive } from './parquet-archive.js';

/** DuckDB takes memory and time to load, and a young record has no file yet. */
export function lazyArchive(
  files: LocalFiles,
  work: WorkFolder,
): Archive & { close(): Promise<void> } {
  let opened: Promise<ParquetArchive> | undefined;
  const archive = (): Promise<ParquetArchive> =>
    (opened ??= import('./parquet-archive.js').then(({ ParquetArchive }) =>
      ParquetArchive.open(files, work),
    ));
  return {
    encode: async (batch) => (await archive()).encode(batch),
    select: async (some, selection) => (await archive()).select(some, selection),
    close: async () => (await opened)?.close(),
    sums: async (some, member) => (await archive()).sums(some, member),
  };
}
