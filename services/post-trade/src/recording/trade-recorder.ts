import {
  BrokerError,
  FrameJoiner,
  FrameReader,
  outputStream,
  TrimmedError,
  untilPage,
  type Context,
} from '@parkett/log';
import type { NamesReplica } from '@parkett/reference';
import {
  encodePage,
  isTrade,
  MAX_PAGE_TRADES,
  recordedUpTo,
  rowsOf,
  tradeStream,
  type RecordRow,
} from '@parkett/store';
import { Copier } from './copier.js';

/** Frames can only be trimmed once a page says that they were read, so one is due after these. */
const MAX_BYTES_WITHOUT_PAGE = 1024 * 1024;
const FRAME_HEAD_BYTES = 64;
/** A busy log's next page of frames is looked for this long after it is due. */
const READ_LATER_MS = 40;

/**
 * Copies a log's trades from its frames into the trade record. A page can only be appended
 * behind the one that it follows, so each trade is there once, however many recorders run.
 */
export class TradeRecorder extends Copier {
  /** The trades of all the frames before this one are in the record. */
  recordedFrame = 1;
  tradesRecorded = 0;
  private pages = 0;
  private bytesWithoutPage = 0;

  constructor(
    context: Context,
    readonly log: string,
    private readonly names: Pick<NamesReplica, 'namesFor'>,
    isWanted: () => boolean,
    private readonly onRecorded: () => void = () => {},
  ) {
    super(context, isWanted);
  }

  protected async goOnFromLastMessage(): Promise<void> {
    const start = await recordedUpTo(this.context, this.log);
    const stream = outputStream(this.log);
    const reader = new FrameReader(this.context, stream);
    const joiner = new FrameJoiner();
    this.pages = start.pages;
    this.recordedFrame = Math.max(this.recordedFrame, start.frame);
    let next = start.frame;
    let whole = start.frame;

    while (this.active) {
      const frames = await reader.read(next).catch((error: unknown) => this.explainGap(error));
      let trades: RecordRow[] = [];
      for (const frame of frames) {
        next++;
        this.bytesWithoutPage += frame.body.length + FRAME_HEAD_BYTES;
        const output = joiner.add(frame);
        if (output !== undefined) {
          const names = await this.names.namesFor(output.body);
          if (names === undefined) return;
          const rows = rowsOf(this.log, output.body, names);
          const skip = output.firstFrame === start.frame ? start.skip : 0;
          trades = await this.gather(trades, rows, output.firstFrame, skip);
          whole = next;
        }
      }
      const pageDue = whole > start.frame && this.bytesWithoutPage >= MAX_BYTES_WITHOUT_PAGE;
      if (trades.length > 0 || pageDue) {
        await this.append(whole, 0, trades);
      }
      this.recordedFrame = Math.max(this.recordedFrame, whole);
      // Each page is a synced write, which orders would have to wait behind.
      if (reader.isAtEnd) {
        await this.pause(
          frames.length > 0 ? untilPage(this.context, stream, READ_LATER_MS) : undefined,
        );
      }
    }
  }

  /** Adds an output's trades, appends each page that fills, and returns the trades left over. */
  private async gather(
    gathered: RecordRow[],
    trades: RecordRow[],
    frame: number,
    skip: number,
  ): Promise<RecordRow[]> {
    for (let index = skip; index < trades.length; index++) {
      if (gathered.push(trades[index]!) === MAX_PAGE_TRADES) {
        await this.append(frame, index + 1, gathered.splice(0));
      }
    }
    return gathered;
  }

  private async append(frame: number, skip: number, trades: RecordRow[]): Promise<void> {
    const page = encodePage({ frame, skip, trades });
    this.pages = await this.context.broker.append(tradeStream(this.log), page, this.pages);
    this.tradesRecorded += trades.filter(isTrade).length;
    this.bytesWithoutPage = 0;
    this.onRecorded();
  }

  /** Frames are trimmed only once they are recorded, so normally another recorder was faster. */
  private async explainGap(error: unknown): Promise<never> {
    if (!(error instanceof TrimmedError)) throw error;
    const { last } = await this.context.broker.state(tradeStream(this.log));
    throw last > this.pages ? new BrokerError('conflict', 'another recorder is ahead') : error;
  }
}
