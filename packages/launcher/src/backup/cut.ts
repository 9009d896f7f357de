import {
  BrokerError,
  decodeEntry,
  inputStream,
  isFormat1,
  outputStream,
  publicStream,
  readRange,
  requireNoLoss,
  sleep,
  Snapshots,
  withRetries,
  type Context,
} from '@parkett/log';
import { allLogs, CONTROL, partitionLogs, RELAY_PAUSE } from '@parkett/machine';
import { isDesk } from '@parkett/schema';
import {
  catalogStream,
  Checkpoints,
  FIX_STREAM_PREFIX,
  lastCatalogPage,
  PUBLISHED_STREAM,
  recordedLogs,
  type CatalogPage,
} from '@parkett/store';
import { TRADE_STREAM_PREFIX } from '@parkett/store/format-1';
import type { NatsContext } from '../broker/context.js';
import type { Span } from './archive.js';

/** Should the backup die, logons and desks go on after this. */
const MAX_PAUSE_MS = 200;
/** Time for the appends that are on their way. */
const PAUSE_TAKES_MS = 20;

export interface Cut {
  /** Those that are trimmed come first, so that a copy gets to them soonest. */
  spans: Span[];
  /** With the feed's checkpoints. Each is the state at a position of its stream. */
  snapshots: { stream: string; name: string; position: number }[];
  /** The newest page of each log's catalog, if the broker has one. Empty in format 1. */
  catalogs: [log: string, page: CatalogPage | undefined][];
}

async function spanOf({ broker }: Context, stream: string): Promise<Span> {
  const { first, last, maxBytes } = requireNoLoss(await broker.state(stream));
  return { stream, first: Math.max(first, 1), last, maxBytes };
}

/** Whether the entry may be a machine's batch for another, or the notice that some are stored. */
function joinsLogs(log: string, data: Uint8Array, logs: string[]): boolean {
  if (isFormat1(data)) return log === CONTROL || isDesk(log);
  const entry = decodeEntry(data);
  return entry.kind === 'batch'
    ? logs.includes(entry.producer)
    : entry.kind === 'notice' && entry.count > 0;
}

/**
 * Machines send each other batches, and forget those that are stored. So the logs' ends fit each other
 * if nothing passed between logs from one reading of them all to the next. The leaders are asked to pause
 * that for the moment, and members' commands go on.
 */
async function inputSpans(context: Context, partitions: number): Promise<Span[]> {
  const { broker, clock } = context;
  const logs = allLogs(partitions);
  const readEnds = (): Promise<Span[]> =>
    Promise.all(logs.map((log) => spanOf(context, inputStream(log))));
  broker.broadcast(RELAY_PAUSE, MAX_PAUSE_MS);
  await sleep(clock, PAUSE_TAKES_MS);
  const before = await readEnds();
  const after = await readEnds();
  broker.broadcast(RELAY_PAUSE, 0);
  for (const [index, { stream, last }] of after.entries()) {
    for await (const { data } of readRange(context, stream, before[index]!.last + 1, last)) {
      if (joinsLogs(logs[index]!, data, logs))
        throw new BrokerError('unavailable', 'the logs never stood still');
    }
  }
  return after;
}

async function catalogsOf(context: NatsContext, partitions: number): Promise<Cut['catalogs']> {
  const logs = recordedLogs(partitions);
  const streams = await context.broker.existing(logs.map(catalogStream));
  return Promise.all(
    logs
      .filter((log) => streams.includes(catalogStream(log)))
      .map(async (log) => [log, await lastCatalogPage(context, log)]),
  );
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
  const starts = await spansOf([...logs.map(outputStream), PUBLISHED_STREAM]);
  const journals = await withRetries(context, () => context.broker.streamsUnder(FIX_STREAM_PREFIX));
  const fix = await spansOf(journals);
  const snapshots = await withRetries(context, () =>
    Promise.all([...logs.map(snapshotsOf), ...partitionLogs(partitions).map(checkpointsOf)]),
  );
  const feeds = await spansOf(partitionLogs(partitions).map(publicStream));
  const oldTrades = await withRetries(context, async () => {
    const streams = await context.broker.streamsUnder(TRADE_STREAM_PREFIX);
    return Promise.all(streams.map((stream) => spanOf(context, stream)));
  });
  const catalogs = await withRetries(context, () => catalogsOf(context, partitions));
  const published = await spansOf([PUBLISHED_STREAM]);
  const ends = [...(await spansOf(logs.map(outputStream))), ...published];
  const inputs = await withRetries(context, () => inputSpans(context, partitions));

  const frames = ends.map((span, index) => ({ ...span, first: starts[index]!.first }));
  return {
    spans: [...inputs, ...frames, ...feeds, ...fix, ...oldTrades],
    snapshots: snapshots.flat(),
    catalogs,
  };
}
