import type { FeedPhase } from '@parkett/feed';
import { DamagedError, Follower, publicStream, withRetries, type Damage } from '@parkett/log';
import { partitionLogs } from '@parkett/machine';
import { SNAPSHOT_EVERY, type Service } from '@parkett/service';
import { decodePublished, FeedReader, PUBLISHED_STREAM } from '@parkett/store';
import type { EobiPublisher } from './eobi/publisher.js';
import type { Hub } from './topics/hub.js';

/** A process that starts takes up so many of the latest off-book trades. */
const OFF_BOOK_HISTORY = 10_000;
/** With `--snapshot-every`, this gives how much of a stream lies between two checkpoints. */
const CHECKPOINT_BYTES_PER_COMMAND = 100;
const MIN_CHECKPOINTS_PER_STREAM = 16;

export interface SourceOptions {
  eobi: EobiPublisher | undefined;
  keepsCheckpoints(partition: number): boolean;
  /** A change that the venue made at this time has been sent. */
  onSent(timeMs: number): void;
  /** That stream is read no further, and the others go on. */
  onDamage(damage: Damage): void;
}

interface Source {
  stop(): void;
}

interface Sources extends Source {
  /** The venue has got more partitions. */
  grow(partitions: number): void;
}

function failureOf(
  { fail }: Service,
  stream: string,
  { onDamage }: SourceOptions,
): (error: unknown) => void {
  return (error) =>
    error instanceof DamagedError ? onDamage(error.damageIn(stream)) : fail(error);
}

/** For a process that will not read the instrument's new feed. */
const GONE: FeedPhase = { phase: 'closed', book: 'none', delisted: true };

async function followPartition(
  service: Service,
  log: string,
  readers: Map<string, FeedReader>,
  hub: Hub,
  options: SourceOptions,
): Promise<void> {
  const { context, identity, settings } = service;
  const { maxBytes } = await withRetries(context, () => context.broker.state(publicStream(log)));
  const reader: FeedReader = new FeedReader(context, {
    log,
    incarnation: identity.incarnation,
    checkpointBytes: Math.min(
      (settings.snapshotEvery ?? SNAPSHOT_EVERY) * CHECKPOINT_BYTES_PER_COMMAND,
      maxBytes / MIN_CHECKPOINTS_PER_STREAM,
    ),
    keepsCheckpoints: () => options.keepsCheckpoints(Number(log)),
    onLoaded: ({ instruments }) => hub.replace(instruments.values()),
    onCaughtUp: (state) => options.eobi?.follow(Number(log), state),
    readerOf: (other) => readers.get(other),
    onApplied(touched) {
      for (const state of settings.onlyPartitions ? touched : [])
        if (state.leftFor && !settings.onlyPartitions!.includes(Number(state.leftFor)))
          state.enterPhase(GONE);
      const timeMs = reader.caughtUp ? touched.values().next().value?.timeMs : undefined;
      hub.noteChanges(touched, timeMs === undefined ? undefined : () => options.onSent(timeMs));
    },
    onFailure: failureOf(service, publicStream(log), options),
  });
  readers.set(log, reader);
  await reader.start();
}

async function followOffBook(service: Service, hub: Hub, options: SourceOptions): Promise<Source> {
  const { context } = service;
  const { first, last } = await withRetries(context, () => context.broker.state(PUBLISHED_STREAM));
  const follower = new Follower(context, {
    stream: PUBLISHED_STREAM,
    from: Math.max(last - OFF_BOOK_HISTORY + 1, first, 1),
    onStored({ data, position }) {
      const { instrument, reversed, time, tradeId, price, quantity, kind } =
        decodePublished(data).trade;
      const event = reversed ? 'trade-reversed' : 'trade';
      const trade = { event, time, tradeId, price, quantity, kind } as const;
      hub.noteOffBook(instrument, trade);
      if (position > last) options.eobi?.tellOffBook(instrument, trade);
    },
    onFailure: failureOf(service, PUBLISHED_STREAM, options),
  });
  await follower.catchUp();
  return follower;
}

/** Reads the public streams, and no others. Resolves once it has caught up with them all. */
export async function followSources(
  service: Service,
  hub: Hub,
  options: SourceOptions,
): Promise<Sources> {
  const { onlyPartitions } = service.settings;
  const readers = new Map<string, FeedReader>();
  const follow = (logs: string[]): Promise<unknown> =>
    Promise.all(logs.map((log) => followPartition(service, log, readers, hub, options)));
  let known = service.partitions;
  const [offBook] = await Promise.all([
    followOffBook(service, hub, options),
    follow(onlyPartitions?.map(String) ?? partitionLogs(known)),
  ]);
  return {
    grow(partitions) {
      if (!onlyPartitions) follow(partitionLogs(partitions).slice(known)).catch(service.fail);
      known = partitions;
    },
    stop: () => [offBook, ...readers.values()].forEach((source) => source.stop()),
  };
}
