import {
  BrokerError,
  DamagedError,
  FIRST_VERSION,
  planStream,
  withRetries,
  type Context,
  type NatsBroker,
  inputStream,
} from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { DESKS } from '@parkett/schema';
import {
  encodeManifest,
  findManifest,
  MANIFEST_STREAM,
  needsMigration,
  StoreError,
  type Manifest,
  type StoredManifest,
  FIRST_PARTITIONS_PREFIX,
  firstPartitionsOf,
  readManifest,
} from './manifest.js';
import { announceRestore } from './reopen.js';
import { dataStreams, recordStreams } from './streams.js';
import { deriveManifest, hasHistory, replaceVanished } from './vanished.js';

export const MIB = 1024 * 1024;
const DEFAULT_STREAM_BYTES = 1024 * MIB;
/** Less could not hold the entries that a log retains by default. */
const MIN_STREAM_BYTES = 256 * MIB;

const RECORD_STREAM_BYTES = 2 * MIB;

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
    const stored = await withRetries(context, () => readOrWriteManifest(context, wanted, say));
    const { manifest } = stored;
    checkWishes(manifest, wanted);
    const { partitions, firstPartitions, replicas } = manifest;
    for (const role of ['matcher', ...DESKS]) {
      await ensure(planStream(role), replicas, 4 * MIB);
    }
    const streams = dataStreams(partitions);
    const maxBytes = wanted.streamBytes ?? manifest.streamBytes;
    const hasRun =
      !needsMigration(stored) && (await withRetries(context, () => hasHistory(context)));
    const existing = await withRetries(context, () => broker.existing(streams));
    for (const stream of streams) {
      if (hasRun && !existing.includes(stream))
        await replaceVanished(context, stream, { replicas, maxBytes });
      else await ensure(stream, replicas, maxBytes);
    }
    for (const stream of recordStreams(partitions))
      await ensure(stream, replicas, RECORD_STREAM_BYTES);
    if (firstPartitions) await ensure(FIRST_PARTITIONS_PREFIX + firstPartitions, replicas, MIB);
    await withRetries(context, () => broker.ensureObjectStore(replicas));
    if (needsMigration(stored)) await migrate(context, say);
    if (manifest.restored) await announceRestore(context);
    return {
      partitions,
      ...(firstPartitions && { firstPartitions }),
      replicas,
      streamBytes: manifest.streamBytes,
    };
  } catch (error) {
    if (error instanceof BrokerError) {
      const advice = error.kind === 'full' ? '; give it more room, or lower --stream-mb' : '';
      throw new StoreError(`could not set up the venue's streams: ${error.message}${advice}`);
    }
    throw error;
  }
}

/** A process may still have the flag with which the venue began. */
function checkWishes(manifest: Manifest, { partitions, replicas }: Partial<Manifest>): void {
  if (
    partitions &&
    (partitions < firstPartitionsOf(manifest) || partitions > manifest.partitions)
  ) {
    throw new StoreError(
      `this venue has ${manifest.partitions} partitions, and a start can't make them ${partitions}; ` +
        'leave out --partitions, and use "parkett reshard" to add some',
    );
  }
  if (replicas && replicas !== manifest.replicas) {
    throw new StoreError(
      `this venue has had ${manifest.replicas} replicas since its first start, and they can't ` +
        `become ${replicas}; leave out --replicas`,
    );
  }
}

/** Makes the streams of further partitions, and then notes them in the manifest. A repeat finishes what was cut off. */
export async function growStore(
  context: Context & { broker: NatsBroker },
  partitions: number,
): Promise<void> {
  const { broker } = context;
  const stored = (await withRetries(context, () => readManifest(context)))!;
  const { manifest } = stored;
  if (manifest.partitions >= partitions) return;
  const { replicas } = manifest;
  const { maxBytes } = await withRetries(context, () => broker.state(inputStream(CONTROL)));
  const firstPartitions = firstPartitionsOf(manifest);
  const ensure = async (
    streamsOf: (count: number) => string[],
    maxBytes: number,
  ): Promise<void> => {
    const old = streamsOf(manifest.partitions);
    for (const stream of streamsOf(partitions).filter((one) => !old.includes(one)))
      await withRetries(context, () => broker.ensureStream(stream, { replicas, maxBytes }));
  };
  await withRetries(context, () =>
    broker.ensureStream(FIRST_PARTITIONS_PREFIX + firstPartitions, { replicas, maxBytes: MIB }),
  );
  await ensure(dataStreams, maxBytes);
  await ensure(recordStreams, RECORD_STREAM_BYTES);
  const grown = { ...stored, manifest: { ...manifest, partitions, firstPartitions } };
  await broker.append(MANIFEST_STREAM, encodeManifest(grown), stored.position);
}

async function readOrWriteManifest(
  context: Context & { broker: NatsBroker },
  wanted: Partial<Manifest>,
  say: (line: string) => void,
): Promise<StoredManifest> {
  const { broker } = context;
  const hasRun = await hasHistory(context);
  const stored = await findManifest(context).catch((error: unknown) => {
    // One that can be read but is no manifest marks a restore that was cut off.
    if (!(hasRun && error instanceof DamagedError && error.damageIn('').stream === MANIFEST_STREAM))
      throw error;
  });
  if (stored !== undefined) {
    return stored;
  }
  if (hasRun) {
    return replaceManifest(context, say);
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

async function replaceManifest(
  context: Context & { broker: NatsBroker },
  say: (line: string) => void,
): Promise<StoredManifest> {
  const { broker } = context;
  const manifest = await deriveManifest(context);
  await broker.ensureStream(MANIFEST_STREAM, { replicas: manifest.replicas, maxBytes: MIB });
  // Its messages are back if only the broker's description of the stream was lost.
  const found = await findManifest(context).catch(() => undefined);
  if (found !== undefined) return found;
  const derived = { version: FIRST_VERSION, manifest };
  const position = await broker.append(MANIFEST_STREAM, encodeManifest(derived));
  say(`Repaired ${MANIFEST_STREAM}: it was damaged, and follows from the other streams.`);
  return { ...derived, position };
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
