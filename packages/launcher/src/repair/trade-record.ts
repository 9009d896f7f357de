import { boundsOf, outputStream, readPage, type Damage } from '@parkett/log';
import {
  inspectStream,
  OFF_BOOK_LOGS,
  PUBLISHED_STREAM,
  recordedUpTo,
  tradeStream,
  WHOLE,
  type Manifest,
} from '@parkett/store';
import type { NatsContext } from '../broker/context.js';
import { emptyStream } from './empty-stream.js';

// Post-trade goes on from a stream's last message. So to repair one is to take away what is wrong.

/** The oldest frame that the log's events still hold, or can be made to. Infinity if they are damaged. */
async function oldestFrame(context: NatsContext, log: string): Promise<number> {
  const stream = outputStream(log);
  if (await inspectStream(context, stream, WHOLE)) return Infinity;
  const { first, last } = await context.broker.state(stream);
  if (last === 0) return 1;
  return first > last ? Infinity : boundsOf((await readPage(context, stream, first)).data).first;
}

/** A stream that has only lost its end goes on from there, if the events reach back so far. */
async function goOnFromEnd(
  context: NatsContext,
  log: string,
  damage: Damage,
  oldest: number,
): Promise<boolean> {
  const { broker } = context;
  const { loss } = await broker.state(damage.stream);
  if (loss === undefined) return false;
  await broker.noteLoss(damage.stream, undefined);
  const isWhole = (await inspectStream(context, damage.stream, WHOLE)) === undefined;
  if (isWhole && (await recordedUpTo(context, log)).frame >= oldest) return true;
  await broker.noteLoss(damage.stream, loss);
  return false;
}

/** The published trades say how far they have read each desk's pages, so they are made again with those. */
export async function repairTrades(
  context: NatsContext,
  manifest: Manifest,
  log: string,
  damage: Damage,
): Promise<boolean> {
  const oldest = await oldestFrame(context, log);
  if (oldest > 1 && !(await goOnFromEnd(context, log, damage, oldest))) return false;
  if (OFF_BOOK_LOGS.some((one) => one === log))
    await emptyStream(context, manifest, PUBLISHED_STREAM);
  if (oldest === 1) await emptyStream(context, manifest, tradeStream(log));
  return true;
}

export async function repairPublished(context: NatsContext, manifest: Manifest): Promise<boolean> {
  for (const log of OFF_BOOK_LOGS) {
    if (await inspectStream(context, tradeStream(log), WHOLE)) return false;
  }
  await emptyStream(context, manifest, PUBLISHED_STREAM);
  return true;
}
