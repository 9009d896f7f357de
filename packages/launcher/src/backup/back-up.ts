import { rename, rm } from 'node:fs/promises';
import { UsageError } from '@parkett/files/errors';
import {
  DamagedError,
  FIRST_VERSION,
  FORMAT_1,
  inputStream,
  isSnapshotWhole,
  lastFrameOf,
  outputStream,
  publicStream,
  readRange,
  TrimmedError,
  withRetries,
  type Context,
  type Stored,
} from '@parkett/log';
import { allLogs, partitionLogs } from '@parkett/machine';
import {
  encodeCatalog,
  findManifest,
  RECORD_STREAM_PREFIX,
  type StoredManifest,
} from '@parkett/store';
import {
  nameOfPage,
  newestSavedPage,
  pagesBefore,
  readChecked,
  type FileStore,
} from '@parkett/store/files';
import type { NatsContext } from '../broker/context.js';
import { writeArchive, type BackupRecord, type Contents, type Span } from './archive.js';
import { findCut, type Cut } from './cut.js';

type OpenRecord = () => Promise<FileStore>;

const MAX_TRIES = 10;
const PAGE_BYTES = 256 * 1024;
const PAGE_MESSAGES = 200;

async function* pagesOf(context: Context, span: Span): AsyncGenerator<BackupRecord> {
  const { stream, first, last } = span;
  let messages: Stored[] = [];
  let bytes = 0;
  for await (const stored of readRange(context, stream, first, last)) {
    bytes += stored.data.length;
    const count = messages.push(stored);
    if (count === PAGE_MESSAGES || bytes >= PAGE_BYTES || stored.position === last) {
      yield { kind: 'messages', stream, messages };
      messages = [];
      bytes = 0;
    }
  }
}

async function* snapshotsOf(
  context: Context,
  stream: string,
  cut: Cut,
): AsyncGenerator<BackupRecord> {
  const { first } = cut.spans.find((span) => span.stream === stream)!;
  let hasStart = first === 1;
  for (const snapshot of cut.snapshots) {
    if (snapshot.stream === stream && snapshot.position + 1 >= first) {
      const data = await withRetries(context, () => context.broker.objects.get(snapshot.name));
      if (data !== undefined && isSnapshotWhole(data)) {
        hasStart = true;
        yield { kind: 'snapshot', name: snapshot.name, data };
      }
    }
  }
  if (!hasStart) {
    throw new DamagedError(stream, 'is trimmed and has no whole snapshot');
  }
}

/** The files never change, so they can be read at leisure. */
async function* filesOf(store: FileStore, { catalogs }: Cut): AsyncGenerator<BackupRecord> {
  for (const [log, inBroker] of catalogs) {
    const newest = inBroker ?? (await newestSavedPage(store, log));
    for (const page of newest ? [...(await pagesBefore(store, log, newest)), newest] : []) {
      for (const file of page.segments.flatMap(({ files }) => files))
        yield { kind: 'file', name: file.name, data: await readChecked(store, file) };
      yield { kind: 'file', name: nameOfPage(log, page.count), data: encodeCatalog(page) };
    }
  }
}

/** Takes from each source in turn, so that every stream's head is safe before trimming gets to it. */
async function* inTurns<T>(sources: AsyncIterator<T>[]): AsyncGenerator<T> {
  for (let open = sources; open.length > 0;) {
    const results = await Promise.all(open.map((source) => source.next()));
    open = open.filter((_, index) => !results[index]!.done);
    yield* results.flatMap((result) => (result.done ? [] : [result.value]));
  }
}

/** The version that the logs are in, which a program must know to restore them. */
async function versionInUse(context: Context, logs: string[]): Promise<number> {
  const lastFrames = await withRetries(context, () =>
    Promise.all(logs.map((log) => context.broker.last(outputStream(log)))),
  );
  return Math.max(
    ...lastFrames.map((last) => (last ? lastFrameOf(last.data).version : FIRST_VERSION)),
  );
}

async function copy(
  context: NatsContext,
  stored: StoredManifest,
  file: string,
  openRecord: OpenRecord,
): Promise<Contents> {
  const { manifest } = stored;
  const logs = allLogs(manifest.partitions);
  const cut = await findCut(context, manifest.partitions);
  const trimmed = [
    ...logs.map(inputStream),
    ...partitionLogs(manifest.partitions).map(publicStream),
  ];
  const contents = { timeMs: context.clock.nowMs(), manifest, spans: cut.spans };
  async function* records(): AsyncGenerator<BackupRecord> {
    yield { kind: 'contents', contents };
    yield* inTurns([
      ...cut.spans.map((span) => pagesOf(context, span)),
      ...trimmed.map((stream) => snapshotsOf(context, stream, cut)),
    ]);
    if (cut.catalogs.length > 0) yield* filesOf(await openRecord(), cut);
  }
  const version = stored.version === FORMAT_1 ? FORMAT_1 : await versionInUse(context, logs);
  await writeArchive(file, version, records());
  if ((await withRetries(context, () => findManifest(context)))!.position !== stored.position) {
    throw new UsageError('a migration began while the venue was copied; try again once it runs');
  }
  return contents;
}

export const draftOf = (file: string): string => `${file}.${process.pid}.partial`;

/** Copies a venue, which may be trading, into a file that appears only once it is whole. */
export async function backUp(
  context: NatsContext,
  file: string,
  openRecord: OpenRecord,
): Promise<Contents> {
  const { broker } = context;
  const stored = await withRetries(context, () => findManifest(context));
  if (stored === undefined) {
    throw new UsageError('the broker holds no venue');
  }
  if (stored.migration !== undefined) {
    throw new UsageError(
      "the venue's migration from format 1 is not finished; start the venue first",
    );
  }
  const draft = draftOf(file);
  for (let tries = 1; ; tries++) {
    try {
      const contents = await broker.trimHold.during(() => copy(context, stored, draft, openRecord));
      await rename(draft, file);
      return contents;
    } catch (error) {
      await rm(draft, { force: true });
      // A trim that began before the hold has taken part of the copy, so it needs a newer cut.
      const overtaken =
        error instanceof TrimmedError ||
        (error instanceof DamagedError &&
          !error.damageIn('').stream.startsWith(RECORD_STREAM_PREFIX));
      if (!overtaken || tries === MAX_TRIES) {
        throw error;
      }
    }
  }
}
