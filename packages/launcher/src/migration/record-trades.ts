import { withRetries, type Context } from '@parkett/log';
import type { Names } from '@parkett/schema';
import { catalogStream, EMPTY_PAGE, encodeCatalog, type Progress } from '@parkett/store';
import {
  encodePage,
  MAX_PAGE_TRADES,
  recordedUpTo,
  rowsOf,
  tradeStream,
  type RecordRow,
} from '@parkett/store/format-1';
import { appendAt } from './append.js';
import type { OldHistory } from './history.js';

/** Brings a log's pages of trades up to date, since not all of its outputs need have found room. Gives their number. */
export async function recordTrades(
  context: Context,
  log: string,
  history: OldHistory,
  names: Names,
): Promise<number> {
  const start = await withRetries(context, () => recordedUpTo(context, log));
  let { pages } = start;
  const trades: RecordRow[] = [];
  const append = (frame: number, skip: number): Promise<void> =>
    appendAt(
      context,
      tradeStream(log),
      ++pages,
      encodePage({ frame, skip, trades: trades.splice(0) }),
    );
  let nextFrame = start.frame;
  for await (const { firstFrame, parts, body } of history.outputsFrom(start.frame)) {
    const rows = rowsOf(body, names);
    for (let index = firstFrame === start.frame ? start.skip : 0; index < rows.length; index++) {
      if (trades.push(rows[index]!) === MAX_PAGE_TRADES) await append(firstFrame, index + 1);
    }
    nextFrame = firstFrame + parts;
  }
  if (nextFrame > start.frame) await append(nextFrame, 0);
  return pages;
}

/** Post-trade takes those pages into the record, and then the frames from `next` on. */
export function startCatalog(
  context: Context,
  log: string,
  next: number,
  pages: number,
  control: number,
): Promise<void> {
  const start: Progress = {
    next,
    sequence: 0,
    control,
    ...(pages > 0 && { oldPages: [1, pages] }),
  };
  return appendAt(context, catalogStream(log), 1, encodeCatalog({ ...EMPTY_PAGE, start }));
}
