import { UsageError } from '@parkett/files/errors';
import { BrokerError, FIRST_VERSION, pack, withRetries, type Stored } from '@parkett/log';
import {
  dataStreams,
  encodeManifest,
  IN_BROKER,
  MANIFEST_STREAM,
  MIB,
  notePlace,
  PLACE_STREAM,
  type RecordPlace,
} from '@parkett/store';
import { CATALOG_FOLDER, openFileStore, type FileStore } from '@parkett/store/files';
import type { NatsContext } from '../broker/context.js';
import { readArchive, type Contents } from './archive.js';

/** It is no manifest, so no venue starts on the streams of a restore that was cut off. */
const UNFINISHED = pack('a restore that is not finished');

const FLOOR_ORIGIN_MS = Date.UTC(2025, 0, 1);

/**
 * Nobody knows which ids the venue gave after its backup. But no instrument gives a thousand in a
 * millisecond, so the time is above them all, also if the same backup is restored again and again.
 */
function idFloorAt(timeMs: number): number {
  return (timeMs - FLOOR_ORIGIN_MS) * 1000;
}

/** Each message can only land at its own position, so sending a page again does no harm. */
async function appendPage(context: NatsContext, stream: string, page: Stored[]): Promise<void> {
  const { broker } = context;
  let tries = 0;
  await withRetries(context, async () => {
    const stored = tries++ === 0 ? 0 : (await broker.state(stream)).last;
    const appends = page
      .filter(({ position }) => position > stored)
      // A backup in format 1 has no nanoseconds.
      .map(({ position, data, timeMs, nanos = 0 }) =>
        broker.append(stream, data, position - 1, { timeMs, nanos }),
      );
    await Promise.all(appends).catch((error: BrokerError) => {
      throw error.kind === 'conflict' ? new BrokerError('unavailable', error.message) : error;
    });
  });
}

async function createStreams(context: NatsContext, contents: Contents): Promise<void> {
  const { broker } = context;
  const { replicas, partitions } = contents.manifest;
  const existing = await withRetries(context, () =>
    broker.existing([MANIFEST_STREAM, ...dataStreams(partitions)]),
  );
  if (existing.length > 0) {
    throw new UsageError(
      `not-empty: the broker already holds a venue's data (the stream ${existing[0]}); ` +
        'restore into an empty broker',
    );
  }
  await withRetries(context, () =>
    broker.ensureStream(MANIFEST_STREAM, { replicas, maxBytes: MIB }),
  );
  await appendPage(context, MANIFEST_STREAM, [
    { position: 1, timeMs: contents.timeMs, nanos: 0, data: UNFINISHED },
  ]);
  for (const { stream, first, maxBytes } of contents.spans) {
    await withRetries(context, () => broker.ensureStream(stream, { replicas, maxBytes, first }));
  }
  await withRetries(context, () => broker.ensureObjectStore(replicas));
}

export interface RestoreOptions {
  version: number;
  halted: boolean;
  record: RecordPlace;
  /** Where the record's files go at first, if they are to be moved to their place. */
  draft?: string | undefined;
}

/** Files of another state of the venue must not be mixed with the restored ones. */
export async function requireNoRecord(store: FileStore): Promise<void> {
  if ((await store.list(CATALOG_FOLDER)).length === 0) return;
  throw new UsageError(
    `not-empty: ${store.place} already holds a record; give an empty place with --record`,
  );
}

/** Fills an empty broker from a checked backup. Every message keeps its position and its time. */
export async function restore(
  context: NatsContext,
  file: string,
  { version, halted, record: place, draft = place.place }: RestoreOptions,
): Promise<Contents> {
  const { broker } = context;
  let contents!: Contents;
  // The broker's own store needs the manifest's stream, and is new.
  let store = draft === IN_BROKER ? undefined : await openFileStore(context, draft);
  if (store) await requireNoRecord(store);
  for await (const record of readArchive(file)) {
    if (record.kind === 'contents') {
      contents = record.contents;
      contents.manifest.replicas = broker.clustered ? 3 : 1;
      await createStreams(context, contents);
    } else if (record.kind === 'messages') {
      await appendPage(context, record.stream, record.messages);
    } else if (record.kind === 'file') {
      const files = (store ??= await openFileStore(context, draft));
      await withRetries(context, () => files.put(record.name, record.data));
    } else {
      await withRetries(context, () => broker.objects.put(record.name, record.data));
    }
  }
  await withRetries(context, () =>
    broker.ensureStream(PLACE_STREAM, { replicas: contents.manifest.replicas, maxBytes: MIB }),
  );
  await notePlace(context, place);
  // A venue in format 1 stays so until its first start.
  const data = encodeManifest({
    version: Math.min(version, FIRST_VERSION),
    manifest: {
      ...contents.manifest,
      restored: {
        idFloor: idFloorAt(Math.max(context.clock.nowMs(), contents.timeMs + 1)),
        halted,
      },
    },
  });
  await appendPage(context, MANIFEST_STREAM, [
    { position: 2, timeMs: contents.timeMs, nanos: 0, data },
  ]);
  return contents;
}
