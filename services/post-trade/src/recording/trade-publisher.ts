import {
  BrokerError,
  FIRST_VERSION,
  pack,
  readRange,
  requireNoLoss,
  type Context,
} from '@parkett/log';
import {
  decodePublished,
  endOf,
  OFF_BOOK_LOGS,
  PUBLISHED_STREAM,
  type CatalogPage,
  type Marks,
} from '@parkett/store';
import { publicRows } from '../queries/answer.js';
import { publicationOf } from '../rows/published-rows.js';
import type { Selected, Selection } from '../tables/selection.js';
import { Copier } from './copier.js';

const ROWS_AT_ONCE = 500;
const ENLIGHT = OFF_BOOK_LOGS.indexOf('enlight');

export interface PublisherRecord {
  /** Undefined until the log's catalog has been read. */
  pageOf(log: string): CatalogPage | undefined;
  select(selection: Selection<'order_events'>): Promise<Selected<'order_events'>>;
  /** Waits until the record has all that the desk has told. */
  catchUp(log: string): Promise<void>;
}

/**
 * Copies LIS and EnLight trades from the record to the public stream. Each message says how far the
 * record has been read, and can only be appended behind the one that it follows. So each trade is
 * there once, however many publishers run or die.
 */
export class TradePublisher extends Copier {
  marks: Marks = OFF_BOOK_LOGS.map(() => 0);
  private sequence = 0;

  constructor(
    context: Context,
    private readonly record: PublisherRecord,
    private readonly onPublished: () => void,
  ) {
    super(context);
  }

  protected async goOnFromLastMessage(): Promise<void> {
    if ([...OFF_BOOK_LOGS, PUBLISHED_STREAM].some((log) => !this.record.pageOf(log)))
      return this.pause();
    this.marks = await this.readMarks();
    while (this.active) {
      let isEnd = true;
      for (const source of OFF_BOOK_LOGS.keys()) isEnd = (await this.publishSome(source)) && isEnd;
      if (isEnd) await this.pause();
    }
  }

  private async readMarks(): Promise<Marks> {
    const { broker } = this.context;
    const { first, last } = requireNoLoss(await broker.state(PUBLISHED_STREAM));
    this.sequence = last;
    if (last >= Math.max(first, 1)) {
      const [stored] = await broker.read(PUBLISHED_STREAM, last, 1);
      if (stored === undefined) throw new BrokerError('unavailable', `${PUBLISHED_STREAM} lags`);
      return decodePublished(stored.data).marks ?? this.countMarks();
    }
    // A repair has left only what the record's files hold.
    return last === 0
      ? OFF_BOOK_LOGS.map(() => 0)
      : endOf(this.record.pageOf(PUBLISHED_STREAM)!).marks!;
  }

  /** After a migration, the trades that have been published are the first of each log's. */
  private async countMarks(): Promise<Marks> {
    const counts = OFF_BOOK_LOGS.map(() => 0);
    for await (const { data } of readRange(this.context, PUBLISHED_STREAM, 1, this.sequence)) {
      const { kind, reversed } = decodePublished(data).trade;
      counts[OFF_BOOK_LOGS.indexOf(kind === 'enlight' && !reversed ? 'enlight' : 'tes')]!++;
    }
    const marks = OFF_BOOK_LOGS.map(() => 0);
    for (const [source, log] of OFF_BOOK_LOGS.entries()) {
      for (let left = counts[source]!; left > 0;) {
        const limit = Math.min(left, ROWS_AT_ONCE);
        const { rows, upTo, isEnd } = await this.record.select({
          ...publicRows(log, marks[source]!),
          limit,
        });
        if (!this.active) throw new BrokerError('unavailable', 'the publisher has stopped');
        left -= rows.length;
        marks[source] = upTo;
        if (isEnd) await this.pause();
      }
    }
    return marks;
  }

  /** Tells whether it has reached the end. */
  private async publishSome(source: number): Promise<boolean> {
    const { marks, record } = this;
    const selection = {
      ...publicRows(OFF_BOOK_LOGS[source]!, marks[source]!),
      limit: ROWS_AT_ONCE,
    };
    const { rows, upTo, isEnd } = await record.select(selection);
    for (const row of rows) {
      const trade = publicationOf(row);
      // An EnLight trade is reversed in another log, and must be published first.
      if (trade.reversed && trade.kind === 'enlight') {
        await record.catchUp('enlight');
        while (!(await this.publishSome(ENLIGHT)));
      }
      const message = pack([FIRST_VERSION, marks.with(source, row.sequence), trade]);
      this.sequence = await this.context.broker.append(PUBLISHED_STREAM, message, this.sequence);
      marks[source] = row.sequence;
      this.onPublished();
    }
    marks[source] = upTo;
    return isEnd;
  }
}
