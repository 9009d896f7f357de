import { BrokerError, inputStream, outputStream } from './broker.js';
import type { Context } from './context.js';
import { encodeNotice } from './entry.js';
import { decodeFrame, nextOutputAfter } from './frame.js';
import { withRetries } from './read-range.js';

/** Waits until all that is in the log has its frames, and gives the number of a frame past them. */
export async function flushLog(context: Context, log: string): Promise<number> {
  const { broker } = context;
  // The log's last entry may be a repeat that makes no frame. A tick always makes one.
  const tick = encodeNotice([]);
  const position = await withRetries(context, () => broker.append(inputStream(log), tick));
  return withRetries(context, async () => {
    const last = await broker.last(outputStream(log));
    const frame = last && decodeFrame(last.data);
    if (frame === undefined || frame.position < position) {
      throw new BrokerError('unavailable', `log ${log} has no leader that is up to date`);
    }
    return nextOutputAfter(frame);
  });
}
