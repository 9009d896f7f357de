import { FIRST_VERSION, pack, readRange, unpackVersioned, type Context } from '@parkett/log';
import { formatTime, presentEvent, type PublicTrade, type PublishedTrade } from '@parkett/schema';
import { Copier } from './copier.js';
import { decodePage, isTrade, tradeStream, type RecordRow } from './trade-record.js';

/** One message for each published trade, so a position is the trade's `sequence`. Never trimmed. */
export const PUBLISHED_STREAM = 'published';

/** The logs whose trades are made off the book. */
export const OFF_BOOK_LOGS = ['tes', 'enlight'] as const;

type Publication = Omit<PublishedTrade, 'sequence'>;

/** Where to go on in the record of each off-book log: at a page, after its first `skip` trades. */
type Marks = [page: number, skip: number][];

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

/**
 * Copies LIS and EnLight trades from the trade record, which is never trimmed, to the public stream.
 * Each message says how far the record has been read, and can only be appended behind the one that
 * it follows. So each trade is there once, however many publishers run or die.
 */
export class TradePublisher extends Copier {
  /** For each off-book log, all the pages of its record up to this one are dealt with. */
  readonly publishedPages = new Map<string, number>(OFF_BOOK_LOGS.map((log) => [log, 0]));
  private marks: Marks = [];
  private sequence = 0;

  protected async goOnFromLastMessage(): Promise<void> {
    const last = await this.context.broker.last(PUBLISHED_STREAM);
    this.sequence = last?.position ?? 0;
    this.marks = last ? decodePublished(last.data).marks : OFF_BOOK_LOGS.map(() => [1, 0]);
    while (this.active) {
      let pages = 0;
      for (const [source, log] of OFF_BOOK_LOGS.entries()) {
        pages += await this.publishSome(source, log);
      }
      if (pages === 0) {
        await this.pause();
      }
    }
  }

  private async publishAll(log: (typeof OFF_BOOK_LOGS)[number]): Promise<void> {
    const source = OFF_BOOK_LOGS.indexOf(log);
    const { last } = await this.context.broker.state(tradeStream(log));
    while (this.marks[source]![0] <= last) {
      if ((await this.publishSome(source, log)) === 0) {
        await this.pause();
      }
    }
  }

  /** Gives the number of pages read. */
  private async publishSome(source: number, log: string): Promise<number> {
    const { broker } = this.context;
    const { marks } = this;
    const pages = await broker.read(tradeStream(log), marks[source]![0]);
    for (const { position, data } of pages) {
      const { trades } = decodePage(data);
      for (let index = marks[source]![1]; index < trades.length; index++) {
        const trade = publicationOf(trades[index]!);
        if (trade !== undefined) {
          // An EnLight trade is reversed in another log's record, and must be published first.
          if (trade.reversed && trade.kind === 'enlight') {
            await this.publishAll('enlight');
          }
          marks[source] = [position, index + 1];
          const message = pack([FIRST_VERSION, marks, trade]);
          this.sequence = await broker.append(PUBLISHED_STREAM, message, this.sequence);
        }
      }
      marks[source] = [position + 1, 0];
    }
    this.publishedPages.set(log, marks[source]![0] - 1);
    return pages.length;
  }
}
