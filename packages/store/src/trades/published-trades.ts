import { readRange, unpackVersioned, type Context } from '@parkett/log';
import { formatTime, presentEvent, type PublicTrade, type PublishedTrade } from '@parkett/schema';
import { isTrade, type RecordRow } from './trade-record.js';

/** One message for each published trade, so a position is the trade's `sequence`. Never trimmed. */
export const PUBLISHED_STREAM = 'published';

/** The logs whose trades are made off the book. */
export const OFF_BOOK_LOGS = ['tes', 'enlight'] as const;

type Publication = Omit<PublishedTrade, 'sequence'>;

/** Where to go on in the record of each off-book log: at a page, after its first `skip` trades. */
export type Marks = [page: number, skip: number][];

function termsOf(trade: Omit<Publication, 'time'>, time: string): Publication | undefined {
  const { instrument, tradeId, price, quantity, kind, settlementDate } = trade;
  const isPublic = kind === 'lis' || kind === 'enlight';
  return isPublic
    ? { time, instrument, tradeId, price, quantity, kind, settlementDate }
    : undefined;
}

/** What the public learns of an off-book trade. An OTC trade is left to its parties to report. */
export function publicationOf(row: RecordRow): Publication | undefined {
  const time = formatTime(row[0]);
  if (isTrade(row)) {
    return termsOf(presentEvent(row[1], row[0]) as PublicTrade, time);
  }
  const [, correction] = row;
  if (correction.event !== 'trade-reversed') {
    return undefined;
  }
  const terms = termsOf(correction, time);
  return terms && { ...terms, reversed: true, tradeTime: correction.tradeTime };
}

export function decodePublished(data: Uint8Array): { marks: Marks; trade: Publication } {
  const [, marks, trade] = unpackVersioned(data, 'a published trade', ['count', 'list', 'object']);
  return { marks: marks as Marks, trade: trade as Publication };
}

/** The published trades from one sequence number to another. */
export async function readPublished(
  context: Context,
  from: number,
  to: number,
): Promise<PublishedTrade[]> {
  const trades: PublishedTrade[] = [];
  for await (const { position, data } of readRange(context, PUBLISHED_STREAM, from, to)) {
    trades.push({ sequence: position, ...decodePublished(data).trade });
  }
  return trades;
}
