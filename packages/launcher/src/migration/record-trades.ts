import { withRetries, type Context } from '@parkett/log';
import type { Names } from '@parkett/schema';
import {
  encodePage,
  MAX_PAGE_TRADES,
  recordedUpTo,
  rowsOf,
  tradeStream,
  type RecordRow,
} from '@parkett/store';
import { appendAt } from './append.js';
import type { OldHistory } from './history.js';

/** Brings a log's trade record up to date, since not all of its outputs need have found room. */
export async function recordTrades(
  context: Context,
  log: string,
  history: OldHistory,
  names: Names,
): Promise<void> {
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
    const rows = rowsOf(log, body, names);
    for (let index = firstFrame === start.frame ? start.skip : 0; index < rows.length; index++) {
      if (trades.push(rows[index]!) === MAX_PAGE_TRADES) await append(firstFrame, index + 1);
    }
    nextFrame = firstFrame + parts;
  }
  if (nextFrame > start.frame) await append(nextFrame, 0);
}
