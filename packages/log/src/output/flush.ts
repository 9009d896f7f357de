import { BrokerError, inputStream, outputStream } from '../broker.js';
import type { Context } from '../context.js';
import { encodeNotice } from '../entry.js';
import { DivergenceError } from '../format.js';
import { nextOutputAfter } from '../frame.js';
import type { ChainEnd } from '../frame-chain.js';
import { withRetries } from '../read-range.js';
import { findPage } from './frame-reader.js';
import { framesOf, lastFrameOf, lastStoredFrame } from './page.js';
import { hurry } from './subjects.js';

/** A leader that is up to date has stored its frames well within this time. */
const TICK_AFTER_MS = 100;

/**
 * Waits until all that is in the log now has its frames stored, and so all that anyone has been
 * told. Gives the number of a frame past them.
 */
export async function flushLog(context: Context, log: string, maxWaitMs?: number): Promise<number> {
  const { broker, clock } = context;
  const stream = outputStream(log);
  const input = await withRetries(context, () => broker.state(inputStream(log)), maxWaitMs);
  let tickAtMs = clock.nowMs() + TICK_AFTER_MS;
  const look = async (): Promise<number> => {
    const page = await broker.last(stream);
    const frame = page && lastFrameOf(page.data);
    const isWhole = frame !== undefined && frame.part + 1 === frame.parts;
    if (frame !== undefined && frame.position >= input.last + (isWhole ? 0 : 1)) {
      return nextOutputAfter(frame);
    }
    hurry(context, stream);
    // The log's last entry may be a repeat that makes no frame. A tick always makes one.
    if (clock.nowMs() >= tickAtMs) {
      await broker.append(inputStream(log), encodeNotice([]));
      tickAtMs = Infinity;
    }
    throw new BrokerError('unavailable', `log ${log} has no leader that is up to date`);
  };
  return input.last === 0 ? 1 : withRetries(context, look, maxWaitMs);
}

/** The number of a frame past those that are stored now. It needs no leader of the log. */
export async function frameAfterStored(
  context: Context,
  log: string,
  maxWaitMs?: number,
): Promise<number> {
  const last = await withRetries(
    context,
    () => lastStoredFrame(context, outputStream(log)),
    maxWaitMs,
  );
  return (last?.number ?? 0) + 1;
}

/** Waits until a frame is stored, checks that it has the same history, and gives its page. */
export function awaitStored(context: Context, stream: string, end: ChainEnd): Promise<number> {
  return withRetries(context, async () => {
    const position = await findPage(context, stream, end.number);
    const [page] = position === undefined ? [] : await context.broker.read(stream, position, 1);
    const frame = page && framesOf(page.data).find(({ number }) => number === end.number);
    if (frame === undefined) {
      hurry(context, stream);
      throw new BrokerError('unavailable', `${stream} does not hold frame ${end.number} yet`);
    }
    if (frame.hash !== end.hash) throw new DivergenceError(stream, end.number);
    return page!.position;
  });
}
