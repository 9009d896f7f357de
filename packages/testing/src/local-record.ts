import { entryOf, TradeQueries } from '@parkett/post-trade/queries';
import type { Names, PublishedTrade } from '@parkett/schema';
import {
  OFF_BOOK_LOGS,
  publicationOf,
  rowsOf,
  type PostTradeQuestion,
  type RecordReply,
  type RecordRow,
} from '@parkett/store';

/** The trade record and the public stream in memory, for a venue that has no broker. */
export class LocalRecord {
  private readonly pages = new Map<string, RecordRow[][]>();
  private readonly published: PublishedTrade[] = [];
  private queries = new TradeQueries();

  add(log: string, body: Buffer, names: Names): void {
    const trades = rowsOf(log, body, names);
    if (trades.length === 0) {
      return;
    }
    this.pagesOf(log).push(trades);
    if (OFF_BOOK_LOGS.some((offBook) => offBook === log)) {
      for (const trade of trades.flatMap((recorded) => publicationOf(recorded) ?? [])) {
        this.published.push({ sequence: this.published.length + 1, ...trade });
      }
    }
  }

  /** Forgets what a post-trade process forgets when it is started again. */
  restart(): void {
    this.queries = new TradeQueries();
  }

  answer(question: PostTradeQuestion): RecordReply {
    if (question.op === 'published-trades') {
      const to = question.after + question.limit;
      return { trades: this.published.slice(question.after, to), more: to < this.published.length };
    }
    const lastPages = question.logs.map((log) => this.pagesOf(log).length);
    const reading = this.queries.answer(question, lastPages);
    let step = reading.next();
    while (!step.done) {
      const { log, from, count } = step.value;
      step = reading.next(this.pagesOf(log).slice(from - 1, from - 1 + count));
    }
    return step.value;
  }

  private pagesOf(log: string): RecordRow[][] {
    return entryOf(this.pages, log, () => []);
  }
}
