import {
  BrokerError,
  inputStream,
  outputStream,
  publicStream,
  Snapshots,
  withRetries,
  type Context,
} from '@parkett/log';
import { allLogs, CONTROL, partitionLogs, tradingLogs } from '@parkett/machine';
import { DESKS } from '@parkett/schema';
import { Checkpoints, FIX_STREAM_PREFIX, PUBLISHED_STREAM, tradeStream } from '@parkett/store';
import type { NatsContext } from '../broker/context.js';
import type { Span } from './archive.js';

export interface Cut {
  /** Those that are trimmed come first, so that a copy gets to them soonest. */
  spans: Span[];
  /** With the feed's checkpoints. Each is the state at a position of its stream. */
  snapshots: { stream: string; name: string; position: number }[];
}

async function spanOf({ broker }: Context, stream: string): Promise<Span> {
  const { first, last, maxBytes } = await broker.state(stream);
  return { stream, first: Math.max(first, 1), last, maxBytes };
}

/**
 * Machines send each other batches, and forget those that are stored. Each is to or from the
 * control log or a desk, so the logs' ends fit each other if those stood still while they were read.
 */
async function inputSpans(context: Context, partitions: number): Promise<Span[]> {
  const spansOf = (logs: string[]): Promise<Span[]> =>
    Promise.all(logs.map((log) => spanOf(context, inputStream(log))));
  const before = await spansOf([CONTROL, ...DESKS]);
  const spans = await spansOf(partitionLogs(partitions));
  const after = await spansOf([CONTROL, ...DESKS]);
  if (after.some(({ last }, index) => last !== before[index]!.last)) {
    throw new BrokerError('unavailable', 'the control log and the desks never stood still');
  }
  return [...after, ...spans];
}

/**
 * Where to start and end each stream, for a state that a crash could have left. The ends are read
 * from effect to cause, so no snapshot, trade, page or frame lies beyond the entry that made it.
 */
export async function findCut(context: NatsContext, partitions: number): Promise<Cut> {
  const spansOf = (streams: string[]): Promise<Span[]> =>
    withRetries(context, () => Promise.all(streams.map((stream) => spanOf(context, stream))));
  const logs = allLogs(partitions);
  const snapshotsOf = async (log: string): Promise<Cut['snapshots']> =>
    (await new Snapshots(context, log).list()).map((snapshot) => ({
      ...snapshot,
      stream: inputStream(log),
    }));
  const checkpointsOf = async (log: string): Promise<Cut['snapshots']> =>
    (await new Checkpoints(context, log).list()).map(({ name, page }) => ({
      stream: publicStream(log),
      name,
      position: page - 1,
    }));

  // Frames are trimmed once they are recorded, so their start is read before the record's end.
  const starts = await spansOf(logs.map(outputStream));
  const journals = await withRetries(context, () => context.broker.streamsUnder(FIX_STREAM_PREFIX));
  const fix = await spansOf(journals);
  const snapshots = await withRetries(context, () =>
    Promise.all([...logs.map(snapshotsOf), ...partitionLogs(partitions).map(checkpointsOf)]),
  );
  const feeds = await spansOf(partitionLogs(partitions).map(publicStream));
  const published = await spansOf([PUBLISHED_STREAM]);
  const trades = await spansOf(tradingLogs(partitions).map(tradeStream));
  const ends = await spansOf(logs.map(outputStream));
  const inputs = await withRetries(context, () => inputSpans(context, partitions));

  const frames = ends.map((span, index) => ({ ...span, first: starts[index]!.first }));
  return {
    spans: [...inputs, ...frames, ...feeds, ...fix, ...trades, ...published],
    snapshots: snapshots.flat(),
  };
}
