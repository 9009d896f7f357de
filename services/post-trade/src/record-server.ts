import {
  BrokerError,
  DamagedError,
  flushLog,
  frameAfterStored,
  framesSubject,
  outputStream,
  sleep,
  TrimmedError,
  withRetries,
  type Announcement,
  type Context,
  type Damage,
  type Presence,
} from '@parkett/log';
import { ControlReplica } from '@parkett/reference';
import { isDesk } from '@parkett/schema';
import {
  catalogStream,
  OFF_BOOK_LOGS,
  PUBLISHED_STREAM,
  recordedLogs,
  type PostTradeQuestion,
  type RecordReply,
} from '@parkett/store';
import { answerQuestion } from './queries/answer.js';
import { runReading, type Reading } from './queries/reading.js';
import type { Copier } from './recording/copier.js';
import { LogRecord, type Shelf } from './recording/log-record.js';
import { Recorder } from './recording/recorder.js';
import { selectFrom, sumsFrom } from './recording/search.js';
import { TradePublisher, type PublisherRecord } from './recording/trade-publisher.js';
import type { Selected, Selection, Sum } from './tables/selection.js';

const FILE_ROWS = 120_000;
/** Past so many rows in all the tails, the longest goes into files early. */
const MAX_ROWS_IN_MEMORY = 360_000;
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

export interface RecordOptions {
  partitions: number;
  firstPartitions: number;
  shelf: Shelf;
  share(): Share;
  fileRows?: number;
  fileAfterMs: number;
  onStored?(record: LogRecord, isFirst: boolean): void;
}

/**
 * All that a post-trade process does with the logs' events: it records them, publishes trades and
 * answers. The processes share the logs, so that none reads every order. Two on one log do no harm,
 * so each also reads any other log for as long as it has a question about it.
 */
export class RecordServer {
  readonly recorders = new Map<string, Recorder>();
  readonly control: ControlReplica;
  partitions: number;
  /** Set while it runs. */
  private runRecorder: ((log: string) => void) | undefined;
  private readonly publisher: TradePublisher;
  private readonly stopped = new Map<Copier, DamagedError>();
  /** How many questions wait for each log. */
  private readonly waiting = new Map<string, number>();
  /** The frame up to which a question has needed each log. */
  private readonly needed = new Map<string, number>();

  constructor(
    private readonly context: Context,
    private readonly options: RecordOptions,
  ) {
    const { partitions, firstPartitions } = options;
    this.control = new ControlReplica(context, firstPartitions);
    this.partitions = partitions;
    recordedLogs(partitions).forEach((log) => this.addRecorder(log));
    const forPublisher: PublisherRecord = {
      pageOf: (log) => (this.recordOf(log).isLoaded ? this.recordOf(log).page : undefined),
      select: (selection) =>
        this.whenWhole([selection.log], () =>
          selectFrom(this.recordOf(selection.log), selection as Selection),
        ),
      catchUp: (log) => this.catchUp([log]),
    };
    this.publisher = new TradePublisher(context, forPublisher, () =>
      this.recorders.get(PUBLISHED_STREAM)!.hurry(),
    );
  }

  grow(partitions: number): void {
    for (; this.partitions < partitions; this.partitions++) {
      this.addRecorder(String(this.partitions));
      this.runRecorder?.(String(this.partitions));
    }
  }

  recordOf(log: string): LogRecord {
    return this.recorders.get(log)!.record;
  }

  /** Runs until it is stopped. Damage stops only the copier that meets it, if somebody is told of it. */
  async run(onDamage?: (damage: Damage) => void): Promise<void> {
    // The public waits for a desk's trades, so they are read as soon as they are stored.
    const stops = OFF_BOOK_LOGS.map((log) =>
      this.context.broker.subscribe(framesSubject(outputStream(log)), () =>
        this.recorders.get(log)!.hurry(),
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
    await new Promise<void>((resolve, reject) => {
      const running = [run(this.publisher, PUBLISHED_STREAM)];
      this.runRecorder = (log) => {
        running.push(run(this.recorders.get(log)!, catalogStream(log)));
        running.at(-1)!.catch(reject);
      };
      for (const log of this.recorders.keys()) this.runRecorder(log);
      Promise.all(running).then(() => resolve(), reject);
    });
    stops.forEach((stop) => stop());
  }

  stop(): void {
    [...this.recorders.values(), this.publisher].forEach((worker) => worker.stop());
    this.runRecorder = undefined;
    this.control.stop();
  }

  /** Stops, and writes what it has read into files. What fails is read again at the next start. */
  async finish(): Promise<void> {
    this.stop();
    await Promise.allSettled([...this.recorders.values()].map((recorder) => recorder.finish()));
  }

  /** The answer covers all that anyone had been told of before the call. */
  async answer(question: PostTradeQuestion & { closed?: string[] }): Promise<RecordReply> {
    if (question.op === 'published-trades') await this.catchUpPublished();
    else await this.catchUp(question.logs, question.closed);
    return this.read(answerQuestion(question));
  }

  read<Result>(reading: Reading<Result>): Promise<Result> {
    return runReading(reading, (ask) =>
      this.whenWhole([ask.log], (): Promise<Selected | Sum[]> =>
        'table' in ask
          ? selectFrom(this.recordOf(ask.log), ask)
          : sumsFrom(this.recordOf(ask.log), ask),
      ),
    );
  }

  /**
   * Calls `look` at a moment at which these logs have all that was caught up with. A recorder drops its rows
   * when another has filed the first of them, and then reads the rest again.
   */
  async whenWhole<Result>(logs: string[], look: () => Result): Promise<Awaited<Result>> {
    const isBehind = (log: string): boolean =>
      this.recorders.get(log)!.next < (this.needed.get(log) ?? 0);
    for (let log = logs.find(isBehind); log !== undefined; log = logs.find(isBehind))
      await this.awaitRead(log, this.needed.get(log)!);
    return await look();
  }

  /** The `sequence` of each log's last row. */
  endsOf(logs: string[]): Promise<number[]> {
    return this.whenWhole(logs, () => logs.map((log) => this.recordOf(log).view.last));
  }

  /** Waits until all that the logs have told is in rows. No leader is waited for in those that are `closed`. */
  async catchUp(logs: string[], closed: string[] = [], maxWaitMs = MAX_CATCH_UP_MS): Promise<void> {
    const { context } = this;
    // The asker may be the first to tell of a new partition.
    this.grow(Math.max(...logs.map((log) => Number(log) + 1 || 0)));
    const catchUp = async (log: string): Promise<void> => {
      // A desk tells only what it has stored, and may be down.
      const frame =
        isDesk(log) || closed.includes(log)
          ? await frameAfterStored(context, log, maxWaitMs)
          : await flushLog(context, log, maxWaitMs);
      await this.awaitRead(log, frame, maxWaitMs);
    };
    await Promise.all(logs.map(catchUp));
  }

  private addRecorder(log: string): void {
    const { context, options } = this;
    const { shelf, fileAfterMs, fileRows = FILE_ROWS } = options;
    // Every process must give a log the same place, however many partitions it began with.
    const place = recordedLogs(0).includes(log) ? recordedLogs(0).indexOf(log) : Number(log);
    const record = new LogRecord(context, log, shelf);
    const isPublic = log === PUBLISHED_STREAM || OFF_BOOK_LOGS.some((one) => one === log);
    const recorder = new Recorder(context, record, {
      control: this.control,
      fileRows: () => this.rowLimit(fileRows),
      fileAfterMs,
      isOwner() {
        const { index, of } = options.share();
        return place % of === index;
      },
      isAsked: () => isPublic || Boolean(this.waiting.get(log)),
      onRead: () => isPublic && this.publisher.hurry(),
      onStored: (isFirst) => options.onStored?.(record, isFirst),
    });
    this.recorders.set(log, recorder);
  }

  /** Busy logs come to take turns this way, so their tails are half full on average. */
  private rowLimit(fileRows: number): number {
    let [all, longest] = [0, 0];
    for (const { record } of this.recorders.values()) {
      all += record.tail.rows;
      longest = Math.max(longest, record.tail.rows);
    }
    return all > MAX_ROWS_IN_MEMORY ? Math.min(longest, fileRows) : fileRows;
  }

  private async catchUpPublished(): Promise<void> {
    const { context, publisher } = this;
    await this.catchUp([...OFF_BOOK_LOGS]);
    const ends = await this.endsOf([...OFF_BOOK_LOGS]);
    await this.until(publisher, () => ends.every((end, index) => publisher.marks[index]! >= end));
    const { last } = await withRetries(
      context,
      () => context.broker.state(PUBLISHED_STREAM),
      MAX_CATCH_UP_MS,
    );
    await this.awaitRead(PUBLISHED_STREAM, last + 1);
  }

  private async awaitRead(log: string, next: number, maxWaitMs?: number): Promise<void> {
    const recorder = this.recorders.get(log)!;
    this.waiting.set(log, (this.waiting.get(log) ?? 0) + 1);
    try {
      await this.until(recorder, () => recorder.next >= next, maxWaitMs);
      this.needed.set(log, Math.max(next, this.needed.get(log) ?? 0));
    } finally {
      this.waiting.set(log, this.waiting.get(log)! - 1);
    }
  }

  private async until(
    copier: Copier,
    holds: () => boolean,
    maxWaitMs = MAX_CATCH_UP_MS,
  ): Promise<void> {
    for (let waitedMs = 0; !holds(); waitedMs += POLL_MS) {
      if (this.stopped.has(copier)) throw this.stopped.get(copier);
      if (waitedMs >= maxWaitMs) {
        const cause = copier instanceof Recorder && copier.storeFailure;
        throw new BrokerError(
          'unavailable',
          `the record is behind${cause ? `, for ${cause}` : ''}`,
        );
      }
      copier.hurry();
      await sleep(this.context.clock, POLL_MS);
    }
  }
}
