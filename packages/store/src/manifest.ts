import {
  FIRST_VERSION,
  pack,
  readStored,
  unpackVersioned,
  type Context,
  type NatsBroker,
  type Stored,
} from '@parkett/log';
import type { Restoration } from '@parkett/schema';

/** Its last message says what the venue is, and in which format. */
export const MANIFEST_STREAM = 'venue';

export class StoreError extends Error {}

/** What is fixed at a venue's first start. `partitions` and `streamBytes` can be raised later. */
export interface Manifest {
  partitions: number;
  /** Of a venue that has grown. Its logs began with this number, so its machines do too. */
  firstPartitions?: number | undefined;
  replicas: number;
  streamBytes: number;
  /** From a restore until the first start. */
  restored?: Restoration;
}

export function firstPartitionsOf({ partitions, firstPartitions }: Manifest): number {
  return firstPartitions ?? partitions;
}

/** An empty stream with this and the first number in its name outlasts a lost manifest. */
export const FIRST_PARTITIONS_PREFIX = 'first-partitions.';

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
export async function readManifest(
  context: Pick<Context, 'broker'>,
): Promise<StoredManifest | undefined> {
  // `Broker.last` may be stale, and would then send a process back into a finished migration.
  const { first, last: position } = await context.broker.state(MANIFEST_STREAM);
  if (position === 0 || first > position) return undefined;
  const [last] = (await readStored(context, MANIFEST_STREAM, position, 1)) as [Stored];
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
