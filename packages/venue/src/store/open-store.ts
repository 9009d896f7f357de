import {
  BrokerError,
  FIRST_VERSION,
  inputStream,
  outputStream,
  pack,
  planStream,
  unpackVersioned,
  withRetries,
  type Context,
  type NatsBroker,
} from '@parkett/log';
import { allLogs, partitionLogs } from '../logs.js';
import { tradeStream } from './trade-record.js';

export const MANIFEST_STREAM = 'venue';
export const MIB = 1024 * 1024;

/** What is fixed at a venue's first start. Only `streamBytes` can be raised later. */
export interface Manifest {
  partitions: number;
  replicas: number;
  streamBytes: number;
}

/** The streams that hold the venue's data, as opposed to its manifest and placement. */
export function dataStreams(partitions: number): string[] {
  return [
    ...allLogs(partitions).flatMap((log) => [inputStream(log), outputStream(log)]),
    ...partitionLogs(partitions).map((log) => tradeStream(Number(log))),
  ];
}

export class StoreError extends Error {}

/** Creates the venue's streams in the broker, or finds them there. Any process may be the first. */
export async function openStore(
  context: Context & { broker: NatsBroker },
  wanted: Partial<Manifest>,
): Promise<Manifest> {
  const { broker } = context;
  const ensure = (stream: string, replicas: number, maxBytes: number): Promise<void> =>
    withRetries(context, () => broker.ensureStream(stream, { replicas, maxBytes }));
  try {
    const first: Manifest = {
      partitions: wanted.partitions ?? 8,
      replicas: wanted.replicas ?? (broker.clustered ? 3 : 1),
      streamBytes: wanted.streamBytes ?? 1024 * MIB,
    };
    await ensure(MANIFEST_STREAM, first.replicas, MIB);
    const manifest = await withRetries(context, () => readOrWriteManifest(context, first));
    for (const name of ['partitions', 'replicas'] as const) {
      if (manifest[name] !== (wanted[name] ?? manifest[name])) {
        throw new StoreError(
          `this venue has had ${manifest[name]} ${name} since its first start, and they can't ` +
            `become ${wanted[name]}; leave out --${name}`,
        );
      }
    }
    const { partitions, replicas } = manifest;
    await ensure(planStream('matcher'), replicas, 16 * MIB);
    for (const stream of dataStreams(partitions)) {
      await ensure(stream, replicas, wanted.streamBytes ?? manifest.streamBytes);
    }
    await withRetries(context, () => broker.ensureObjectStore(replicas));
    return manifest;
  } catch (error) {
    if (error instanceof BrokerError) {
      const advice = error.kind === 'full' ? '; give it more room, or lower --stream-mb' : '';
      throw new StoreError(`could not set up the venue's streams: ${error.message}${advice}`);
    }
    throw error;
  }
}

async function readOrWriteManifest({ broker }: Context, first: Manifest): Promise<Manifest> {
  const stored = await broker.last(MANIFEST_STREAM);
  if (stored !== undefined) {
    return unpackVersioned(stored.data, "the venue's store")[1] as Manifest;
  }
  await broker.append(MANIFEST_STREAM, pack([FIRST_VERSION, first]), 0).catch((error: Error) => {
    // Most likely another process was first, and the next try reads what it wrote.
    throw new BrokerError('unavailable', error.message);
  });
  return first;
}
