import { withRetries, type Context, type ServiceBroker } from '@parkett/log';
import { MANIFEST_STREAM } from '../manifest.js';
import { IN_BROKER } from '../record/place.js';
import type { FileStore } from './file-store.js';
import { FolderStore } from './folder-store.js';

const BUCKET = 'record';

async function openInBroker(context: Context & { broker: ServiceBroker }): Promise<FileStore> {
  const { broker } = context;
  await withRetries(context, async () =>
    broker.ensureObjectStore((await broker.state(MANIFEST_STREAM)).replicas!, BUCKET),
  );
  const objects = broker.bucket(BUCKET);
  return {
    place: IN_BROKER,
    put: (name, data) => objects.put(name, data),
    get: (name) => objects.get(name),
    list: async (folder) => (await objects.list()).filter((name) => name.startsWith(folder)),
    delete: (name) => objects.delete(name),
  };
}

export async function openFileStore(
  context: Context & { broker: ServiceBroker },
  place: string,
): Promise<FileStore> {
  if (place === IN_BROKER) return openInBroker(context);
  if (!place.startsWith('s3://')) return new FolderStore(place);
  const { S3Store } = await import('./s3-store.js');
  return new S3Store(place);
}
