import {
  BrokerError,
  FIRST_VERSION,
  pack,
  unpackVersioned,
  type Context,
  type NatsBroker,
} from '@parkett/log';

/** Its last message says what the venue is, and in which format. */
export const MANIFEST_STREAM = 'venue';

export class StoreError extends Error {}

/** What is fixed at a venue's first start. Only `streamBytes` can be raised later. */
export interface Manifest {
  partitions: number;
  replicas: number;
  streamBytes: number;
}

/** The old data that a migration has replaced. */
export interface Leftovers {
  objects: string[];
  streams: { stream: string; before: number }[];
}

export interface StoredManifest {
  version: number;
  position: number;
  manifest: Manifest;
  /** How far a migration has come that is not finished. */
  migration?: 'begun' | Leftovers | undefined;
}

export function encodeManifest({
  version,
  manifest,
  migration,
}: Omit<StoredManifest, 'position'>): Buffer {
  return pack(migration === undefined ? [version, manifest] : [version, manifest, migration]);
}

/** Undefined if the stream, which must exist, is empty. */
export async function readManifest({
  broker,
}: Pick<Context, 'broker'>): Promise<StoredManifest | undefined> {
  // `Broker.last` may be stale, and would then send a process back into a finished migration.
  const { last: position } = await broker.state(MANIFEST_STREAM);
  if (position === 0) return undefined;
  const [last] = await broker.read(MANIFEST_STREAM, position, 1);
  if (last === undefined) {
    throw new BrokerError(
      'unavailable',
      `${MANIFEST_STREAM} does not hold position ${position} yet`,
    );
  }
  const [version, manifest, migration] = unpackVersioned(last.data, "the venue's store");
  return { version, position, manifest, migration } as StoredManifest;
}

/** Undefined if the broker holds no venue. */
export async function findManifest(context: {
  broker: NatsBroker;
}): Promise<StoredManifest | undefined> {
  const exists = (await context.broker.existing([MANIFEST_STREAM])).length > 0;
  return exists ? readManifest(context) : undefined;
}

export function needsMigration({ version, migration }: StoredManifest): boolean {
  return version < FIRST_VERSION || migration !== undefined;
}
