import { BrokerError, withRetries, type Context } from '@parkett/log';
import { readMessage } from '@parkett/store/format-1';

/** Stores a message at its position, unless an earlier try or another process has done that. */
export async function appendAt(
  context: Context,
  stream: string,
  position: number,
  data: Uint8Array,
): Promise<void> {
  try {
    await withRetries(context, () => context.broker.append(stream, data, position - 1));
  } catch (error) {
    const isTaken = error instanceof BrokerError && error.kind === 'conflict';
    if (!isTaken || Buffer.compare(await readMessage(context, stream, position), data) !== 0) {
      throw error;
    }
  }
}
