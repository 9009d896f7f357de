import {
  BrokerError,
  DamagedError,
  flushLog,
  frameAfterStored,
  framesSubject,
  outputStream,
  readRange,
  sleep,
  TrimmedError,
  withRetries,
  type Announcement,
  type Context,
  type Damage,
  type Presence,
} from '@parkett/log';
import { tradingLogs } from '@parkett/machine';
import { NamesReplica } from '@parkett/reference';
import { isDesk, type PublishedTradesCommand } from '@parkett/schema';
import {
  decodePage,
  OFF_BOOK_LOGS,
  PUBLISHED_STREAM,
  readPublished,
  requireWholeRecord,
  tradeStream,
  type PostTradeQuestion,
  type PublishedReply,
  type RecordReply,
  type RecordRow,
} from '@parkett/store';
import type { PageRead } from './queries/trade-pages.js';
import { TradeQueries } from './queries/trade-queries.js';
import type { Copier } from './recording/copier.js';
import { TradePublisher } from './recording/trade-publisher.js';
import { TradeRecorder } from './recording/trade-recorder.js';

const POLL_MS = 10;
/** The asker has given up by then, and asks again. */
const MAX_CATCH_UP_MS = 2000;

/** A process's place among the post-trade processes that it knows to be alive. */
export interface Share {
  readonly index: number;
  readonly of: number;
}

export function shareOf(
  presence: Presence,
  { id, role }: Pick<Announcement, 'id' | 'role'>,
): Share {
  const others = presence.alive(role).filter((peer) => peer.id !== id);
  return { index: others.filter((peer) => peer.id < id).length, of: others.length + 1 };
}

/**
 * All that a post-trade process does with trades: it records them, publishes them and answers. The
 * processes share the logs, so that none reads every order. Two on one log do no harm, so each also
 * records any other log for as long as it has a question about it.
 */
export class TradeRecordServer {
  readonly recorders: TradeRecorder[];
  private readonly names: NamesReplica;
  private readonly publisher: TradePublisher;
  private readonly queries = new TradeQueries();
  private readonly stopped = new Map<Copier, DamagedError>();
  /** How many questions wait for each log. */
  private readonly waiting = new Map<string, number>();

  constructor(
    private readonly context: Context,
    partitions: number,
    share: () => Share,
  ) {
    this.names = new NamesReplica(context, partitions);
    this.recorders = tradingLogs(partitions).map((log, place) => {
      const isWanted = (): boolean => {
        const { index, of } = share();
        return place % of === index || Boolean(this.waiting.get(log));
      };
      const onRecorded = isDesk(log) ? () => this.publisher.hurry() : undefined;
      return new TradeRecorder(context, log, this.names, isWanted, onRecorded);
    });
    this.publisher = new TradePublisher(context);
  }

  /** Runs until it is stopped. Damage stops only the copier that meets it, if somebody is told of it. */
  async run(onDamage?: (damage: Damage) => void): Promise<void> {
    // The public waits for a desk's trades, so they are recorded as soon as they are stored.
    const stops = this.recorders
      .filter(({ log }) => isDesk(log))
      .map((recorder) =>
        this.context.broker.subscribe(framesSubject(outputStream(recorder.log)), () =>
          recorder.hurry(),
        ),
      );
    const run = (copier: Copier, stream: string): Promise<void> =>
      copier.run().catch((error: unknown) => {
        const behind =
          error instanceof TrimmedError &&
          new DamagedError(stream, `can't go on, for ${error.message}`, { stream, position: null });
        const cause = behind || error;
        if (!onDamage || !(cause instanceof DamagedError)) throw error;
        this.stopped.set(copier, cause);
        onDamage(cause.damageIn(stream));
      });
    await Promise.all([
      ...this.recorders.map((recorder) => run(recorder, tradeStream(recorder.log))),
      run(this.publisher, PUBLISHED_STREAM),
    ]);
    stops.forEach((stop) => stop());
  }

  stop(): void {
    [...this.recorders, this.publisher].forEach((worker) => worker.stop());
    this.names.stop();
  }

  /** The answer covers every trade that anyone had been told of before the call. No leader is
   * waited for in the logs that are `closed`. */
  async answer(question: PostTradeQuestion & { closed?: string[] }): Promise<RecordReply> {
    if (question.op === 'published-trades') {
      return this.published(question);
    }
    const lastPages = await Promise.all(
      question.logs.map((log) => this.catchUp(log, question.closed?.includes(log))),
    );
    const reading = this.queries.answer(question, lastPages);
    let step = reading.next();
    while (!step.done) {
      step = reading.next(await this.read(step.value));
    }
    return step.value;
  }

  /** Waits until the trades of the log's frames before this one are recorded, by any process. */
  async awaitRecorded(log: string, frame: number): Promise<void> {
    const recorder = this.recorders.find((one) => one.log === log)!;
    this.waiting.set(log, (this.waiting.get(log) ?? 0) + 1);
    try {
      await this.until(recorder, () => recorder.recordedFrame >= frame);
    } finally {
      this.waiting.set(log, this.waiting.get(log)! - 1);
    }
  }

  private async published({ after, limit }: PublishedTradesCommand): Promise<PublishedReply> {
    for (const log of OFF_BOOK_LOGS) {
      const lastPage = await this.catchUp(log);
      await this.until(this.publisher, () => this.publisher.publishedPages.get(log)! >= lastPage);
    }
    const last = await this.lastPosition(PUBLISHED_STREAM);
    const to = Math.min(last, after + limit);
    return { trades: await readPublished(this.context, after + 1, to), more: to < last };
  }

  /** Waits until all that the log has told is recorded, and gives the record's number of pages. */
  private async catchUp(log: string, isClosed = false): Promise<number> {
    const { context } = this;
    // A desk tells only what it has stored, and may be down.
    const frame =
      isDesk(log) || isClosed
        ? await frameAfterStored(context, log, MAX_CATCH_UP_MS)
        : await flushLog(context, log, MAX_CATCH_UP_MS);
    await this.awaitRecorded(log, frame);
    return this.lastPosition(tradeStream(log));
  }

  private async lastPosition(stream: string): Promise<number> {
    const { context } = this;
    const state = await withRetries(context, () => context.broker.state(stream), MAX_CATCH_UP_MS);
    return requireWholeRecord(stream, state).last;
  }

  private async until(copier: Copier, holds: () => boolean): Promise<void> {
    for (let waitedMs = 0; !holds(); waitedMs += POLL_MS) {
      if (this.stopped.has(copier)) throw this.stopped.get(copier);
      if (waitedMs >= MAX_CATCH_UP_MS) {
        throw new BrokerError('unavailable', 'the trade record is behind');
      }
      copier.hurry();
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
