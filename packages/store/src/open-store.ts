import {
  BrokerError,
  FIRST_VERSION,
  inputStream,
  outputStream,
  planStream,
  publicStream,
  withRetries,
  type Context,
  type NatsBroker,
} from '@parkett/log';
import { allLogs, partitionLogs, tradingLogs } from '@parkett/machine';
import { DESKS } from '@parkett/schema';
import {
  encodeManifest,
  findManifest,
  MANIFEST_STREAM,
  needsMigration,
  StoreError,
  type Manifest,
  type StoredManifest,
} from './manifest.js';
import { PUBLISHED_STREAM } from './trades/published-trades.js';
import { tradeStream } from './trades/trade-record.js';

/** Each FIX session has a stream of its own, which is made at its first logon. */
export const FIX_STREAM_PREFIX = 'fix.';
export const MIB = 1024 * 1024;
const DEFAULT_STREAM_BYTES = 1024 * MIB;
/** Less could not hold the entries that a log retains by default. */
const MIN_STREAM_BYTES = 256 * MIB;

/** The streams that hold the venue's data, as opposed to its manifest and placement. */
export function dataStreams(partitions: number): string[] {
  return [
    ...allLogs(partitions).flatMap((log) => [inputStream(log), outputStream(log)]),
    ...partitionLogs(partitions).map(publicStream),
    ...tradingLogs(partitions).map(tradeStream),
    PUBLISHED_STREAM,
  ];
}

/** Brings a venue in format 1 to the present one. It needs every machine, so the launcher supplies it. */
export type Migrate = (
  context: Context & { broker: NatsBroker },
  say: (line: string) => void,
) => Promise<void>;

/**
 * Creates the venue's streams in the broker, or finds them there. Any process may be the first. A
 * venue in format 1 is migrated, and `say` tells how that goes.
 */
export async function openStore(
  context: Context & { broker: NatsBroker },
  wanted: Partial<Manifest>,
  migrate: Migrate,
  say: (line: string) => void = (line) => context.logger.info({}, line),
): Promise<Manifest> {
  const { broker } = context;
  const ensure = (stream: string, replicas: number, maxBytes: number): Promise<void> =>
    withRetries(context, () => broker.ensureStream(stream, { replicas, maxBytes }));
  try {
    const stored = await withRetries(context, () => readOrWriteManifest(context, wanted));
    const { manifest } = stored;
    for (const name of ['partitions', 'replicas'] as const) {
      if (manifest[name] !== (wanted[name] ?? manifest[name])) {
        throw new StoreError(
          `this venue has had ${manifest[name]} ${name} since its first start, and they can't ` +
            `become ${wanted[name]}; leave out --${name}`,
        );
      }
    }
    const { partitions, replicas } = manifest;
    for (const role of ['matcher', ...DESKS]) {
      await ensure(planStream(role), replicas, 4 * MIB);
    }
    for (const stream of dataStreams(partitions)) {
      await ensure(stream, replicas, wanted.streamBytes ?? manifest.streamBytes);
    }
    await withRetries(context, () => broker.ensureObjectStore(replicas));
    if (needsMigration(stored)) await migrate(context, say);
    return manifest;
  } catch (error) {
    if (error instanceof BrokerError) {
      const advice = error.kind === 'full' ? '; give it more room, or lower --stream-mb' : '';
      throw new StoreError(`could not set up the venue's streams: ${error.message}${advice}`);
    }
    throw error;
  }
}

async function readOrWriteManifest(
  { broker }: { broker: NatsBroker },
  wanted: Partial<Manifest>,
): Promise<StoredManifest> {
  const stored = await findManifest({ broker });
  if (stored !== undefined) {
    return stored;
  }
  const partitions = wanted.partitions ?? 8;
  const replicas = wanted.replicas ?? (broker.clustered ? 3 : 1);
  const streamBytes = await findStreamBytes(broker, partitions, replicas, wanted.streamBytes);
  const first = {
    version: FIRST_VERSION,
    position: 1,
    manifest: { partitions, replicas, streamBytes },
  };
  await broker.append(MANIFEST_STREAM, encodeManifest(first), 0).catch((error: Error) => {
    // Most likely another process was first, and the next try reads what it wrote.
    throw new BrokerError('unavailable', error.message);
  });
  return first;
}

/**
 * A broker sets aside each stream's whole size limit, and does not tell how much it has left. So the
 * manifest's stream asks for the room of all the streams, and for less until it gets it.
 */
async function findStreamBytes(
  broker: NatsBroker,
  partitions: number,
  replicas: number,
  wanted: number | undefined,
): Promise<number> {
  for (let bytes = wanted ?? DEFAULT_STREAM_BYTES; ; bytes /= 2) {
    try {
      const maxBytes = bytes * (dataStreams(partitions).length + 1);
      await broker.ensureStream(MANIFEST_STREAM, { replicas, maxBytes });
      await broker.shrinkStream(MANIFEST_STREAM, MIB);
      return bytes;
    } catch (error) {
      const isFull = error instanceof BrokerError && error.kind === 'full';
      if (!isFull || wanted !== undefined || bytes <= MIN_STREAM_BYTES) {
        throw error;
      }
    }
  }
}
