import { accessSync, constants, existsSync } from 'node:fs';
import { open, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { formatTime } from '@parkett/schema';
import { openContext, type NatsContext } from '../broker/context.js';
import { brokerFolder, EmbeddedBroker, holdsVenue } from '../broker/embedded-broker.js';
import { findBrokerBinary } from '../broker/find.js';
import { dataFolder, findBroker } from '../connection.js';
import { UsageError } from '../errors.js';
import { explain, FileError, STANDARD_INPUT } from '../files/file-error.js';
import type { BrokerOptions } from '../operator/broker-options.js';
import { counted } from '../output/notation.js';
import { householdIn } from '../supervisor/child.js';
import { FolderInUseError, lockFolder } from '../supervisor/folder-lock.js';
import { Lifetime } from '../supervisor/lifetime.js';
import { checkArchive, type Contents } from './archive.js';
import { backUp, draftOf } from './back-up.js';
import { restore } from './restore.js';

export interface BackupOptions extends BrokerOptions {
  json?: boolean;
}

/** Runs a backup or a restore, and reports what it copied. */
async function perform(
  verb: string,
  file: string,
  options: BackupOptions,
  task: (lifetime: Lifetime) => Promise<Contents>,
): Promise<void> {
  if (file === STANDARD_INPUT || file === '') {
    throw new UsageError('a backup is a file, and no stream; give its name');
  }
  const lifetime = new Lifetime();
  const contents = await lifetime.run(() => task(lifetime));
  if (contents === undefined) {
    throw new UsageError('interrupted before the copy was whole');
  }
  const time = formatTime(contents.timeMs);
  const { partitions } = contents.manifest;
  const messages = contents.spans.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  const size = `${counted(partitions, 'partition')}, ${counted(messages, 'message')}`;
  console.log(
    options.json
      ? JSON.stringify({ file, time, partitions, messages })
      : `${verb} ${file}: the venue as of ${time} (${size})`,
  );
}

/** A broker just for this copy. It need not sync each message, since nobody is told of any. */
async function startOwnBroker(
  lifetime: Lifetime,
  data: string,
  folder: string,
): Promise<EmbeddedBroker> {
  const binary = await findBrokerBinary({ signal: lifetime.signal });
  return EmbeddedBroker.start(lifetime, householdIn(data), { binary, folder, sync: 'lazy' });
}

/** The broker of a running venue, or one on the data folder of a stopped venue. */
async function openSource(lifetime: Lifetime, options: BackupOptions): Promise<NatsContext> {
  const data = dataFolder(options);
  if (options.nats === undefined && holdsVenue(data)) {
    try {
      lifetime.defer(await lockFolder(data));
      const { url } = await startOwnBroker(lifetime, data, brokerFolder(data));
      return await openContext(lifetime, { url }, 'backup');
    } catch (error) {
      if (!(error instanceof FolderInUseError)) {
        throw error;
      }
    }
  }
  return openContext(lifetime, findBroker(options), 'backup');
}

function checkWritable(file: string): void {
  try {
    accessSync(`${dirname(file)}/`, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const missing = code === 'ENOENT' || code === 'ENOTDIR';
    const cause = missing ? 'does not exist; make it' : `can't be written to (${code}); allow that`;
    throw new FileError(file, undefined, `its folder ${cause}, or choose another`);
  }
}

export function runBackup(file: string, options: BackupOptions): Promise<void> {
  return perform('Wrote', file, options, async (lifetime) => {
    if (existsSync(file)) {
      throw new UsageError(`${file} exists already; a backup never replaces a file`);
    }
    checkWritable(file);
    lifetime.defer(() => rm(draftOf(file), { force: true }));
    return lifetime.unlessInterrupted(backUp(await openSource(lifetime, options), file));
  });
}

async function syncAllIn(folder: string): Promise<void> {
  for (const name of await readdir(folder, { recursive: true })) {
    const handle = await open(join(folder, name));
    await handle.sync().finally(() => handle.close());
  }
}

/** Fills a store beside the real one, which takes its place only once it is whole and on disk. */
async function restoreFolder(
  lifetime: Lifetime,
  file: string,
  version: number,
  data: string,
): Promise<Contents> {
  lifetime.defer(await lockFolder(data));
  if (holdsVenue(data)) {
    throw new UsageError(
      `not-empty: ${data} already holds a venue's data; restore into a new folder`,
    );
  }
  const draft = `${brokerFolder(data)}.partial`;
  const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true });
  await remove(draft);
  lifetime.defer(() => remove(draft));
  const broker = await startOwnBroker(lifetime, data, draft);
  const context = await openContext(lifetime, { url: broker.url }, 'restore');
  const contents = await lifetime.unlessInterrupted(restore(context, file, version));
  await broker.stop();
  await syncAllIn(draft);
  await remove(brokerFolder(data));
  await rename(draft, brokerFolder(data));
  return contents;
}

export function runRestore(file: string, options: BackupOptions): Promise<void> {
  return perform('Restored', file, options, async (lifetime) => {
    const checked = checkArchive(file).catch((error: unknown) => {
      // Only the system's errors lack the file's name and a plain cause.
      throw error instanceof Error && 'syscall' in error ? explain(error, file) : error;
    });
    const version = await lifetime.unlessInterrupted(checked);
    if (options.nats === undefined) {
      return restoreFolder(lifetime, file, version, dataFolder(options));
    }
    const context = await openContext(lifetime, findBroker(options), 'restore');
    return lifetime.unlessInterrupted(restore(context, file, version));
  });
}
