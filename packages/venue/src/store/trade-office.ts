import { BrokerError, outputStream, readRange, sleep, type Context } from '@parkett/log';
import type { PublishedTradesCommand } from '@parkett/protocol';
import { tradingLogs } from '../logs.js';
import {
  OFF_BOOK_LOGS,
  PUBLISHED_STREAM,
  readPublished,
  TradePublisher,
} from './published-trades.js';
import type { PageRead } from './trade-pages.js';
import { TradeQueries } from './trade-queries.js';
import type { PublishedReply, OfficeQuestion, RecordReply } from './trade-question.js';
import { decodePage, tradeStream, type RecordRow } from './trade-record.js';
import { TradeRecorder } from './trade-recorder.js';

const POLL_MS = 10;
/** The asker has given up by then, and asks again. */
const MAX_CATCH_UP_MS = 2000;

/** All that a post-trade process does with trades: it records them, publishes them and answers. */
export class TradeOffice {
  readonly recorders: TradeRecorder[];
  private readonly publisher: TradePublisher;
  private readonly queries = new TradeQueries();

  constructor(
    private readonly context: Context,
    partitions: number,
  ) {
    this.recorders = tradingLogs(partitions).map((log) => new TradeRecorder(context, log));
    this.publisher = new TradePublisher(context);
  }

  /** Runs until it is stopped. It rejects only for a fault that waiting can't cure. */
  async run(): Promise<void> {
    await Promise.all([...this.recorders, this.publisher].map((worker) => worker.run()));
  }

  stop(): void {
    [...this.recorders, this.publisher].forEach((worker) => worker.stop());
  }

  /** The answer covers every trade that anyone had been told of before the call. */
  async answer(question: OfficeQuestion): Promise<RecordReply> {
    if (question.op === 'published-trades') {
      return this.published(question);
    }
    const lastPages = await Promise.all(question.logs.map((log) => this.catchUp(log)));
    const reading = this.queries.answer(question, lastPages);
    let step = reading.next();
    while (!step.done) {
      step = reading.next(await this.read(step.value));
    }
    return step.value;
  }

  private async published({ after, limit }: PublishedTradesCommand): Promise<PublishedReply> {
    for (const log of OFF_BOOK_LOGS) {
      const lastPage = await this.catchUp(log);
      await this.until(() => this.publisher.publishedPages.get(log)! >= lastPage);
    }
    const { last } = await this.context.broker.state(PUBLISHED_STREAM);
    const to = Math.min(last, after + limit);
    return { trades: await readPublished(this.context, after + 1, to), more: to < last };
  }

  /** Waits until the log's stored frames are recorded, and gives the record's number of pages. */
  private async catchUp(log: string): Promise<number> {
    const { broker } = this.context;
    const recorder = this.recorders.find((one) => one.log === log)!;
    const { last } = await broker.state(outputStream(log));
    await this.until(() => recorder.recordedFrame > last);
    return (await broker.state(tradeStream(log))).last;
  }

  private async until(holds: () => boolean): Promise<void> {
    for (let waitedMs = 0; !holds(); waitedMs += POLL_MS) {
      if (waitedMs >= MAX_CATCH_UP_MS) {
        throw new BrokerError('unavailable', 'the trade record is behind');
      }
      await sleep(this.context.clock, POLL_MS);
    }
  }

  private async read({ log, from, count }: PageRead): Promise<RecordRow[][]> {
    const pages: RecordRow[][] = [];
    for await (const { data } of readRange(
      this.context,
      tradeStream(log),
      from,
      from + count - 1,
    )) {
      pages.push(decodePage(data).trades);
    }
    return pages;
  }
}
