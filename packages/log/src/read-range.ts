import { BrokerError, type Stored } from './broker.js';
import { sleep, type Context } from './context.js';
import { TrimmedError } from './format.js';

const FIRST_RETRY_MS = 3;
const MAX_RETRY_MS = 100;
const MAX_WAIT_MS = 30_000;

/** Repeats a call while the broker is unavailable, as it is during an election. */
export async function withRetries<T>(
  context: Context,
  call: () => Promise<T>,
  maxWaitMs: number = MAX_WAIT_MS,
): Promise<T> {
  const deadlineMs = context.clock.nowMs() + maxWaitMs;
  for (let retryMs = FIRST_RETRY_MS; ; retryMs = Math.min(2 * retryMs, MAX_RETRY_MS)) {
    try {
      return await call();
    } catch (error) {
      const passing = error instanceof BrokerError && error.kind === 'unavailable';
      if (!passing || context.clock.nowMs() > deadlineMs) {
        throw error;
      }
      await sleep(context.clock, retryMs);
    }
  }
}

/** The messages from `from` to `to`, waiting a while for those that are not stored yet. */
export async function* readRange(
  context: Context,
  stream: string,
  from: number,
  to: number,
): AsyncGenerator<Stored> {
  let next = from;
  const readSome = async (): Promise<Stored[]> => {
    const messages = await context.broker.read(stream, next, to - next + 1);
    if (messages.length === 0) {
      throw new BrokerError('unavailable', `${stream} does not hold position ${next} yet`);
    }
    return messages;
  };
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
