import { isDeepStrictEqual } from 'node:util';
import { BrokerError, DamagedError, type Context } from '@parkett/log';
import {
  catalogStream,
  decodeCatalog,
  EMPTY_PAGE,
  encodeCatalog,
  endOf,
  withSegment,
  type CatalogPage,
  type Progress,
  type RecordFile,
} from '@parkett/store';
import {
  newestSavedPage,
  pagesBefore,
  savePage,
  sha256Of,
  type FileStore,
} from '@parkett/store/files';
import type { Batch } from '../tables/batch.js';
import type { Archive } from '../tables/selection.js';
import { Tail } from '../tables/tail.js';

/** Where the record's files lie, and how they are written and read. */
export interface Shelf {
  store: FileStore;
  archive: Archive;
}

/** A log's record at one moment. */
export interface RecordView {
  page: CatalogPage;
  /** They may be recycled in a later turn, unless they are kept. */
  batches: Batch[];
  /** The `sequence` of its last row. */
  last: number;
}

/** Two writers of the same rows get the same name only for the same bytes, so neither harms the other. */
export function describeFile(batch: Batch, data: Uint8Array): RecordFile {
  const { table, day, otherDays, log, length: rows } = batch;
  const [first, last] = [batch.sequenceAt(0), batch.sequenceAt(rows - 1)];
  const sha256 = sha256Of(data);
  const name = `${table}/${day}/${log}/${String(first).padStart(15, '0')}-${sha256.slice(0, 16)}.parquet`;
  const days = { day, ...(otherDays.length > 0 && { otherDays: [...otherDays] }) };
  return { table, ...days, name, bytes: data.length, sha256, rows, first, last };
}

/**
 * One log's part of the record: the files in its catalog, and behind them the rows in memory. A
 * segment is appended only behind the page that it follows, so each row is in one listed file,
 * however many processes record the log or die.
 */
export class LogRecord {
  page = EMPTY_PAGE;
  isLoaded = false;
  /** The rows that are on their way into files. */
  closed: Tail | undefined;
  tail: Tail;
  private readonly stream: string;
  private position = 0;
  private savedCount = -1;
  private olderPages: CatalogPage[] = [];

  constructor(
    private readonly context: Context,
    readonly log: string,
    readonly shelf: Shelf,
  ) {
    this.stream = catalogStream(log);
    this.tail = new Tail(log, EMPTY_PAGE.start);
  }

  get view(): RecordView {
    const { page, closed, tail } = this;
    return {
      page,
      batches: [...(closed?.batches ?? []), ...tail.batches],
      last: tail.end.sequence,
    };
  }

  /** Whether the store has the catalog's newest page. */
  get isSaved(): boolean {
    return this.savedCount === this.page.count;
  }

  /** Undefined if the stream has no page that can be read. */
  async readStream(): Promise<{ page: CatalogPage | undefined; position: number }> {
    const { broker } = this.context;
    const { first, last: position } = await broker.state(this.stream);
    if (position === 0 || first > position) return { page: undefined, position };
    try {
      const [stored] = await broker.read(this.stream, position, 1);
      if (stored?.position !== position)
        throw new BrokerError('unavailable', `${this.stream} has moved on`);
      return { page: decodeCatalog(stored.data), position };
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      return { page: undefined, position };
    }
  }

  /**
   * Follows the catalog's stream. If that has nothing, or with `asksStore`, the files say how far the
   * record has come, and `check` whether that fits the log.
   */
  async load(check: (end: Progress) => Promise<void>, asksStore = false): Promise<void> {
    const { page, position } = await this.readStream();
    const saved =
      page && !asksStore ? undefined : await newestSavedPage(this.shelf.store, this.log);
    if (page && page.count >= (saved?.count ?? 0)) return this.follow(page, position);
    if (saved) await check(endOf(saved));
    await this.append(saved ?? EMPTY_PAGE, position);
  }

  close(): void {
    this.closed = this.tail;
    this.tail = new Tail(this.log, this.closed.end);
  }

  /** Writes the closed rows into files, and lists those. */
  async store(): Promise<void> {
    const { page, position, closed } = this;
    const { store, archive } = this.shelf;
    // The stream forgets a full page.
    await this.save();
    if (closed === undefined) return;
    const files: RecordFile[] = [];
    for (const batch of closed.batches) {
      const data = await archive.encode(batch);
      files.push(describeFile(batch, data));
      await store.put(files.at(-1)!.name, data);
    }
    await this.append(withSegment(page, { files, end: closed.end }), position);
    if (this.closed !== closed) closed.batches.forEach((batch) => batch.recycle());
    await this.save();
  }

  /** Those up to the one given, oldest first. */
  async pagesUpTo(page: CatalogPage): Promise<CatalogPage[]> {
    const older = await pagesBefore(this.shelf.store, this.log, page, this.olderPages);
    if (older.length > this.olderPages.length) this.olderPages = older;
    return [...older, page];
  }

  private async save(): Promise<void> {
    const { page } = this;
    if (this.isSaved) return;
    // A new log has nothing to tell.
    if (!isDeepStrictEqual(page, EMPTY_PAGE)) await savePage(this.shelf.store, this.log, page);
    this.savedCount = page.count;
  }

  private async append(page: CatalogPage, after: number): Promise<void> {
    const { broker } = this.context;
    const position = await broker.append(this.stream, encodeCatalog(page), after);
    this.follow(page, position);
    await broker.trim(this.stream, position);
  }

  /** Keeps the rows in memory that still come behind the files. */
  private follow(page: CatalogPage, position: number): void {
    if (this.isLoaded && position < this.position && page.count < this.page.count) return;
    const end = endOf(page);
    const startsThere = (tail: Tail | undefined): boolean => isDeepStrictEqual(tail?.start, end);
    if (!startsThere(this.closed)) {
      if (!startsThere(this.tail)) this.tail = new Tail(this.log, end);
      this.closed = undefined;
    }
    this.page = page;
    this.position = position;
    this.isLoaded = true;
  }
}
