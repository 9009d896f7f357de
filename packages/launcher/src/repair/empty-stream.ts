import { withRetries } from '@parkett/log';
import type { Manifest } from '@parkett/store';
import type { NatsContext } from '../broker/context.js';

/** Replaces a stream that is about to be derived again. Should that be cut off, the next start finds it short. */
export async function emptyStream(
  context: NatsContext,
  { replicas }: Manifest,
  stream: string,
  first = 1,
): Promise<void> {
  const { broker } = context;
  const { maxBytes } = await withRetries(context, () => broker.state(stream));
  await withRetries(context, () => broker.deleteStream(stream));
  await withRetries(context, () => broker.ensureStream(stream, { replicas, maxBytes, first }));
}
