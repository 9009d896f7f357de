import {
  BrokerError,
  inputStream,
  messageOf,
  outputStream,
  TrimmedError,
  untilPage,
  type Context,
} from '@parkett/log';
import type { ControlReplica } from '@parkett/reference';
import { endOf, KEPT_PUBLISHED, PUBLISHED_STREAM } from '@parkett/store';
import { StoreDownError } from '@parkett/store/files';
import { Copier } from './copier.js';
import type { LogRecord } from './log-record.js';
import { openSource, requireOwnHistory, type Source } from './sources.js';

const MAX_TAIL_BYTES = 32 * 1024 * 1024;
/** The frames of a tail can't be trimmed, so they may take only this much of their stream. */
const SHARE_OF_STREAM = 1 / 16;
/** A busy log's next page of frames is looked for this long after it is due. */
const READ_LATER_MS = 40;
const LOOK_AT_TRIM_MS = 2000;
const STORE_RETRY_MS = 2000;

export interface RecorderOptions {
  control: ControlReplica;
  /** Rows go into a file once they are so many, or the oldest has waited so long. */
  fileRows(): number;
  fileAfterMs: number;
  /** Whether it is this process's turn to write the log's files. */
  isOwner(): boolean;
  /** Whether it must read the log all the same. */
  isAsked(): boolean;
  onRead(): void;
  /** `isFirst` holds for the first segment after a start or a conflict. */
  onStored(isFirst: boolean): void;
}

/** Reads a log's frames into rows, and has those written into files behind it. */
export class Recorder extends Copier {
  /** Of what it has read as the log's owner. */
  readonly counts = { trades: 0, events: 0 };
  private countedUpTo = 0;
  private lastStoreFailure: string | undefined;
  private storing: Promise<void> | undefined;
  /** What went wrong there, for the reading to deal with. */
  private failure: unknown;
  private isFirstStore = true;
  private asksStore = false;
  private maxBytes = MAX_TAIL_BYTES;
  private dueAtMs = Infinity;
  private retryAtMs = 0;
  private trimLookAtMs = 0;

  constructor(
    context: Context,
    readonly record: LogRecord,
    private readonly options: RecorderOptions,
  ) {
    super(context, () => options.isOwner() || options.isAsked());
  }

  /** The frames before this one are in its rows. */
  get next(): number {
    const { isLoaded, tail } = this.record;
    return isLoaded && !tail.end.oldPages ? tail.end.next : 0;
  }

  /** Why the last files could not be written, until some are or the log is another process's. */
  get storeFailure(): string | undefined {
    return this.active ? this.lastStoreFailure : undefined;
  }

  /** For a clean stop, so that the files hold all that has been read. */
  async finish(): Promise<void> {
    const { record } = this;
    this.stop();
    await this.storing;
    if (!record.isLoaded || !this.options.isOwner()) return;
    await record.store();
    if (record.tail.rows === 0) return;
    record.close();
    await record.store();
  }

  protected async goOnFromLastMessage(): Promise<void> {
    const { context, record } = this;
    const { log } = record;
    const stream = log === PUBLISHED_STREAM ? log : outputStream(log);
    await this.noteStoreDown(
      record.load((end) => requireOwnHistory(context, log, end), this.asksStore),
    );
    this.maxBytes = Math.min(
      MAX_TAIL_BYTES,
      (await context.broker.state(stream)).maxBytes * SHARE_OF_STREAM,
    );
    const source = openSource(context, log, this.options.control);
    while (this.active) {
      this.throwFailure();
      // While the store is down, the rest waits in the broker.
      const waits = this.isFull && record.closed !== undefined;
      const hadOldPages = record.tail.end.oldPages !== undefined;
      const hasRead = !waits && (await this.read(source));
      if (hasRead) this.count();
      if (hasRead) this.options.onRead();
      // The old stream can go once all of it is in files.
      if (hadOldPages && !record.tail.end.oldPages) this.dueAtMs = 0;
      if (hasRead) await this.lookAtTrim(source);
      this.storeIfDue();
      if (waits || source.isAtEnd)
        await this.pause(hasRead ? untilPage(context, stream, READ_LATER_MS) : undefined);
    }
  }

  private get isFull(): boolean {
    const { rows, bytes } = this.record.tail;
    return rows >= this.options.fileRows() || bytes >= this.maxBytes;
  }

  private async read(source: Source): Promise<boolean> {
    const { record } = this;
    try {
      const hasRead = await source.read(() => record.tail);
      this.asksStore = false;
      return hasRead;
    } catch (error) {
      if (!(error instanceof TrimmedError)) throw error;
      // Frames are trimmed only once they are in files, so normally another recorder was faster.
      const isBehind = ((await record.readStream()).page?.count ?? 0) > record.page.count;
      if (!isBehind && this.asksStore) throw error;
      this.asksStore = !isBehind;
      throw new BrokerError('conflict', 'another recorder is ahead');
    }
  }

  private count(): void {
    const { batches, end } = this.record.tail;
    for (const batch of this.options.isOwner() ? batches : []) {
      const added = batch.length - batch.countUpTo(this.countedUpTo);
      if (batch.table !== 'published')
        this.counts[batch.table === 'trades' ? 'trades' : 'events'] += added;
    }
    this.countedUpTo = Math.max(this.countedUpTo, end.sequence);
  }

  /** The events are trimmed along with their log, and wait for the record only as long as they must. */
  private async lookAtTrim({ firstEntry }: Source): Promise<void> {
    const { broker, clock } = this.context;
    if (firstEntry === undefined || clock.nowMs() < this.trimLookAtMs) return;
    this.trimLookAtMs = clock.nowMs() + LOOK_AT_TRIM_MS;
    if ((await broker.state(inputStream(this.record.log))).first > firstEntry) this.dueAtMs = 0;
  }

  private storeIfDue(): void {
    const { record, options } = this;
    const nowMs = this.context.clock.nowMs();
    if (!this.active) return;
    if (record.tail.rows > 0) this.dueAtMs = Math.min(this.dueAtMs, nowMs + options.fileAfterMs);
    const isDue =
      this.isFull || (options.isOwner() && nowMs >= this.dueAtMs && record.tail.bytes > 0);
    if (isDue && record.closed === undefined) {
      record.close();
      this.dueAtMs = Infinity;
    }
    if (
      this.storing ||
      nowMs < this.retryAtMs ||
      (!record.closed && (record.isSaved || !options.isOwner()))
    )
      return;
    this.storing = this.store()
      .catch((error: unknown) => {
        this.retryAtMs =
          this.context.clock.nowMs() + (error instanceof StoreDownError ? STORE_RETRY_MS : 0);
        this.isFirstStore = true;
        if (!(error instanceof StoreDownError)) this.failure = error;
      })
      .finally(() => {
        this.storing = undefined;
        this.hurry();
      });
  }

  private async store(): Promise<void> {
    const { record } = this;
    const { broker } = this.context;
    const hasRows = record.closed !== undefined;
    await this.noteStoreDown(record.store());
    if (!hasRows) return;
    this.options.onStored(this.isFirstStore);
    this.isFirstStore = false;
    // Until one has marks of today's kind, the publisher counts them all.
    const { next, marks } = endOf(record.page);
    if (marks && !broker.trimHold?.held) await broker.trim(PUBLISHED_STREAM, next - KEPT_PUBLISHED);
  }

  private async noteStoreDown(task: Promise<void>): Promise<void> {
    try {
      await task;
      if (this.record.closed === undefined) this.lastStoreFailure = undefined;
    } catch (error) {
      if (error instanceof StoreDownError) {
        if (!this.lastStoreFailure)
          this.context.logger.error({ log: this.record.log }, messageOf(error));
        this.lastStoreFailure = error.message;
      }
      throw error;
    }
  }

  private throwFailure(): void {
    const { failure } = this;
    this.failure = undefined;
    if (failure !== undefined) throw failure;
  }
}
