import { BrokerError, type Stored } from './broker.js';
import { sleep, type Context } from './context.js';
import { TrimmedError } from './format.js';

const FIRST_RETRY_MS = 3;
const MAX_RETRY_MS = 100;
const MAX_WAIT_MS = 30_000;
/** A stream that has just been made may not be known to every broker yet. */
const MAX_MISSING_MS = 5000;

/** Repeats a call while the broker is unavailable, as it is during an election. */
export async function withRetries<T>(
  context: Context,
  call: () => Promise<T>,
  maxWaitMs: number = MAX_WAIT_MS,
): Promise<T> {
  const startMs = context.clock.nowMs();
  // A stream that another process is just making is missing for a moment, however long this call has waited before.
  let missingSinceMs: number | undefined;
  for (let retryMs = FIRST_RETRY_MS; ; retryMs = Math.min(2 * retryMs, MAX_RETRY_MS)) {
    try {
      return await call();
    } catch (error) {
      const passing = error instanceof BrokerError && error.kind === 'unavailable';
      const nowMs = context.clock.nowMs();
      missingSinceMs = passing && error.isMissing ? (missingSinceMs ?? nowMs) : undefined;
      const lastMs =
        missingSinceMs === undefined ? startMs + maxWaitMs : missingSinceMs + MAX_MISSING_MS;
      if (!passing || nowMs > lastMs) {
        throw error;
      }
      await sleep(context.clock, retryMs);
    }
  }
}

/** Some messages from a position that is known to be stored, or from the first that is left. */
export async function readStored(
  { broker }: Pick<Context, 'broker'>,
  stream: string,
  from: number,
  maxCount: number,
): Promise<Stored[]> {
  const messages = await broker.read(stream, from, maxCount);
  const found = messages.length > 0 ? messages : await broker.recover?.(stream, from);
  if (found === undefined)
    throw new BrokerError('unavailable', `${stream} does not hold position ${from} yet`);
  return found;
}

/** The messages from `from` to `to`, waiting a while for those that are not stored yet. */
export async function* readRange(
  context: Context,
  stream: string,
  from: number,
  to: number,
): AsyncGenerator<Stored> {
  let next = from;
  const readSome = (): Promise<Stored[]> => readStored(context, stream, next, to - next + 1);
  while (next <= to) {
    for (const stored of await withRetries(context, readSome)) {
      if (stored.position !== next) {
        throw new TrimmedError(stream, next);
      }
      next++;
      yield stored;
    }
  }
}
