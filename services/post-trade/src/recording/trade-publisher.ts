import { FIRST_VERSION, pack } from '@parkett/log';
import {
  decodePage,
  decodePublished,
  OFF_BOOK_LOGS,
  publicationOf,
  PUBLISHED_STREAM,
  tradeStream,
  type Marks,
} from '@parkett/store';
import { Copier } from './copier.js';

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
