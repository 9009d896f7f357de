import { crc32 } from 'node:zlib';
import { asBuffer, DamagedError, FIRST_VERSION, requireVersion, type Context } from '@parkett/log';
import { CONTROL, reportingLogs } from '@parkett/machine';
import { PUBLISHED_STREAM, type Marks } from './published-trades.js';

// The record is files that never change. A catalog lists those of one log. Its newest page is the
// last message of a stream, and a segment is in the record once it has been appended there.

export const RECORD_STREAM_PREFIX = 'record.';
export const SEGMENTS_PER_PAGE = 50;

export const catalogStream = (log: string): string => RECORD_STREAM_PREFIX + log;

/** The published trades are recorded like a log. */
export function recordedLogs(partitions: number): string[] {
  return [...reportingLogs(partitions), CONTROL, PUBLISHED_STREAM];
}

export type TableName = 'order_events' | 'trades' | 'published';

export interface RecordFile {
  table: TableName;
  /** In Berlin. */
  day: string;
  /** The days of those of its rows whose instruments are in other zones. */
  otherDays?: string[];
  name: string;
  bytes: number;
  sha256: string;
  rows: number;
  /** The `sequence` of its first row, and of its last. */
  first: number;
  last: number;
}

/** How far a log has been read. The rows that follow depend on nothing else. */
export interface Progress {
  /** The first frame that has not been read, or for the published trades the position. */
  next: number;
  /** That of the frame before, so that the record never joins two histories. */
  hash?: number;
  /** That of the last row. */
  sequence: number;
  /** The last batch of the control machine that the log had applied. */
  control: number;
  /** The pages of trades from format 1 that are still to come. */
  oldPages?: [next: number, last: number];
  /** Those of the last published trade. */
  marks?: Marks;
}

export interface Segment {
  files: RecordFile[];
  end: Progress;
}

export interface CatalogPage {
  /** The number of the log's segments, up to this page's last. */
  count: number;
  start: Progress;
  segments: Segment[];
}

export const EMPTY_PAGE: CatalogPage = {
  count: 0,
  start: { next: 1, sequence: 0, control: 0 },
  segments: [],
};

export function endOf({ start, segments }: CatalogPage): Progress {
  return segments.at(-1)?.end ?? start;
}

export function withSegment(page: CatalogPage, segment: Segment): CatalogPage {
  const count = page.count + 1;
  return page.segments.length === SEGMENTS_PER_PAGE
    ? { count, start: endOf(page), segments: [segment] }
    : { count, start: page.start, segments: [...page.segments, segment] };
}

/** JSON, so that other engines can read it. */
export function encodeCatalog(page: CatalogPage): Buffer {
  const checksum = crc32(JSON.stringify(page));
  return Buffer.from(JSON.stringify({ version: FIRST_VERSION, crc32: checksum, page }));
}

export function decodeCatalog(
  data: Uint8Array,
  what = "a page of the record's catalog",
): CatalogPage {
  let stored: { version?: unknown; crc32?: unknown; page?: CatalogPage } | null;
  try {
    stored = JSON.parse(asBuffer(data).toString()) as typeof stored;
  } catch {
    throw new DamagedError(what, 'is not JSON');
  }
  if (typeof stored?.version !== 'number') throw new DamagedError(what, 'has no format version');
  requireVersion(stored.version, what);
  if (!stored.page || stored.crc32 !== crc32(JSON.stringify(stored.page)))
    throw new DamagedError(what, 'does not match its checksum');
  return stored.page;
}

/** A stale answer is only ever too early. */
export async function lastCatalogPage(
  { broker }: Context,
  log: string,
): Promise<CatalogPage | undefined> {
  const last = await broker.last(catalogStream(log));
  return last && decodeCatalog(last.data);
}

/** A log's frames must stay until they are in the record's files. */
export async function firstFrameNeeded(context: Context, log: string): Promise<number> {
  return endOf((await lastCatalogPage(context, log)) ?? EMPTY_PAGE).next;
}
