import { LostError, withRetries } from '@parkett/log';
import {
  dataStreams,
  FIX_STREAM_PREFIX,
  MIB,
  replaceVanished,
  type Manifest,
  type Positions,
} from '@parkett/store';
import type { NatsContext } from '../broker/context.js';

/** Notes a loss on each stream that ends before a position which the broker has confirmed. */
export async function noteLosses(
  context: NatsContext,
  { partitions, replicas }: Manifest,
  marks: Positions,
): Promise<void> {
  const { broker } = context;
  const own = new Set(dataStreams(partitions));
  const streams = [...marks.keys()].filter(
    (stream) => own.has(stream) || stream.startsWith(FIX_STREAM_PREFIX),
  );
  const existing = await withRetries(context, () => broker.existing(streams));
  for (const stream of streams) {
    const confirmed = marks.get(stream)!;
    // A FIX session makes room in its stream as it needs it.
    if (!existing.includes(stream))
      await replaceVanished(context, stream, { replicas, maxBytes: MIB });
    // The broker finds some damage only when it reads.
    await broker.read(stream, confirmed, 1).catch(() => {});
    const { last, loss } = await withRetries(context, () => broker.state(stream));
    if (loss !== undefined || last >= confirmed) continue;
    const error = new LostError(
      stream,
      last + 1,
      `though the broker had confirmed ${confirmed} messages`,
    );
    await withRetries(context, () => broker.noteLoss(stream, error.damageIn(stream)));
  }
}

export async function readEnds(context: NatsContext, streams: string[]): Promise<Positions> {
  const states = await Promise.all(
    streams.map((stream) => withRetries(context, () => context.broker.state(stream))),
  );
  return new Map(streams.map((stream, index) => [stream, states[index]!.last]));
}
