import { accessSync, constants, existsSync } from 'node:fs';
import { open, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explain, FileError, STANDARD_INPUT, UsageError } from '@parkett/files/errors';
import { IN_BROKER } from '@parkett/store';
import { FolderStore, openFileStore, type FileStore } from '@parkett/store/files';
import { openContext, type NatsContext } from '../broker/context.js';
import { brokerFolder, EmbeddedBroker, holdsVenue } from '../broker/embedded-broker.js';
import { findBrokerBinary } from '../broker/find.js';
import { childContextIn } from '../processes/child.js';
import { FolderInUseError, lockFolder } from '../processes/folder-lock.js';
import { Lifetime } from '../processes/lifetime.js';
import { choosePlace, recordFolder } from '../record/index.js';
import { dataFolder, findBroker, type BrokerOptions } from '../settings/data-folder.js';
import { checkArchive, type Contents } from './archive.js';
import { backUp, draftOf } from './back-up.js';
import { requireNoRecord, restore } from './restore.js';

/** Runs a backup or a restore, and gives what it copied. */
async function perform(
  file: string,
  task: (lifetime: Lifetime) => Promise<Contents>,
): Promise<Contents> {
  if (file === STANDARD_INPUT || file === '') {
    throw new UsageError('a backup is a file, and no stream; give its name');
  }
  const lifetime = new Lifetime();
  const contents = await lifetime.run(() => task(lifetime));
  if (contents === undefined) {
    throw new UsageError('interrupted before the copy was whole');
  }
  return contents;
}

/** A broker just for this copy. It need not sync each message, since nobody is told of any. */
async function startOwnBroker(
  lifetime: Lifetime,
  data: string,
  folder: string,
): Promise<EmbeddedBroker> {
  const binary = await findBrokerBinary({ signal: lifetime.signal });
  return EmbeddedBroker.start(lifetime, childContextIn(data), { binary, folder, sync: 'lazy' });
}

/** The broker of a running venue, or one on the data folder of a stopped venue. */
async function openSource(lifetime: Lifetime, options: BrokerOptions): Promise<NatsContext> {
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

export function runBackup(file: string, options: BrokerOptions): Promise<Contents> {
  return perform(file, async (lifetime) => {
    if (existsSync(file)) {
      throw new UsageError(`${file} exists already; a backup never replaces a file`);
    }
    checkWritable(file);
    lifetime.defer(() => rm(draftOf(file), { force: true }));
    const context = await openSource(lifetime, options);
    const data =
      options.nats === undefined && holdsVenue(dataFolder(options))
        ? dataFolder(options)
        : undefined;
    const openRecord = async (): Promise<FileStore> =>
      openFileStore(context, (await choosePlace(context, options.record, data)).place);
    return lifetime.unlessInterrupted(backUp(context, file, openRecord));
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
  halted: boolean,
  place = recordFolder(data),
): Promise<Contents> {
  lifetime.defer(await lockFolder(data));
  if (holdsVenue(data)) {
    throw new UsageError(
      `not-empty: ${data} already holds a venue's data; restore into a new folder`,
    );
  }
  const draft = `${brokerFolder(data)}.partial`;
  const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true });
  const record = { place, isInDataFolder: place === recordFolder(data) };
  // It stays in the draft until that is whole, so a restore that is cut off leaves no record either.
  const recordDraft = record.isInDataFolder ? recordFolder(draft) : undefined;
  if (recordDraft) await requireNoRecord(new FolderStore(place));
  await remove(draft);
  lifetime.defer(() => remove(draft));
  const broker = await startOwnBroker(lifetime, data, draft);
  const context = await openContext(lifetime, { url: broker.url }, 'restore');
  const contents = await lifetime.unlessInterrupted(
    restore(context, file, { version, halted, record, draft: recordDraft }),
  );
  await broker.stop();
  await syncAllIn(draft);
  if (recordDraft && existsSync(recordDraft)) await rename(recordDraft, place);
  await remove(brokerFolder(data));
  await rename(draft, brokerFolder(data));
  return contents;
}

export function runRestore(
  file: string,
  options: BrokerOptions & { halted?: boolean },
): Promise<Contents> {
  const { halted = false } = options;
  return perform(file, async (lifetime) => {
    const checked = checkArchive(file).catch((error: unknown) => {
      // Only the system's errors lack the file's name and a plain cause.
      throw error instanceof Error && 'syscall' in error ? explain(error, file) : error;
    });
    const version = await lifetime.unlessInterrupted(checked);
    if (options.nats === undefined) {
      return restoreFolder(lifetime, file, version, dataFolder(options), halted, options.record);
    }
    const context = await openContext(lifetime, findBroker(options), 'restore');
    const record = { place: options.record ?? IN_BROKER, isInDataFolder: false };
    return lifetime.unlessInterrupted(restore(context, file, { version, halted, record }));
  });
}
