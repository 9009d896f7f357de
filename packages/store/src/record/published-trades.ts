import { FORMAT_1, unpackVersioned } from '@parkett/log';
import type { PublishedTrade } from '@parkett/schema';

/** One message for each published trade, so a position is the trade's `sequence`. */
export const PUBLISHED_STREAM = 'published';

/** The logs whose trades are made off the book. */
export const OFF_BOOK_LOGS = ['tes', 'enlight'] as const;

/** The log that decides on the corrections of all logs' trades, always on the trade's own day. */
export const CORRECTING_LOG = 'tes';

/** So many of the newest stay in the stream behind the record, for market data. */
export const KEPT_PUBLISHED = 10_000;

export type Publication = Omit<PublishedTrade, 'sequence'>;

/** For each off-book log, the `sequence` of the last row of its record that has been dealt with. */
export type Marks = number[];

/** The marks of format 1 named pages that are gone, and are left out. */
export function decodePublished(data: Uint8Array): { marks?: Marks; trade: Publication } {
  const [version, marks, trade] = unpackVersioned(data, 'a published trade', [
    'count',
    'list',
    'object',
  ]);
  return { ...(version !== FORMAT_1 && { marks: marks as Marks }), trade: trade as Publication };
}
