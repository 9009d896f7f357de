import { createHash } from 'node:crypto';
import { BrokerError, DamagedError } from '@parkett/log';
import { catalogStream, type RecordFile } from '../record/catalog.js';

/** Where the record's files lie. A name is a path with slashes. */
export interface FileStore {
  readonly place: string;
  /** Resolves once the file is durable. A reader sees all of it or none. */
  put(name: string, data: Uint8Array): Promise<void>;
  get(name: string): Promise<Uint8Array | undefined>;
  /** The names below a folder, at any depth. It ends in a slash. */
  list(folder: string): Promise<string[]>;
  delete(name: string): Promise<void>;
  /** Only if the files are on this machine. */
  pathOf?(name: string): string;
}

/** Like a broker that is away, it is cured by waiting. */
export class StoreDownError extends BrokerError {
  constructor(place: string, cause: string) {
    super('unavailable', `the record's store ${place} fails: ${cause}`);
  }
}

export function sha256Of(data: Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

export function damageOfFile(
  store: FileStore,
  log: string,
  name: string,
  cause: string,
): DamagedError {
  const place = { stream: catalogStream(log), position: null };
  return new DamagedError(`the record's file ${name}`, `${cause} in ${store.place}`, place);
}

/** A file's name has its table, its day and its log. */
export function logOfFile(name: string): string {
  return name.split('/')[2]!;
}

export async function readChecked(
  store: FileStore,
  { name, sha256 }: RecordFile,
): Promise<Uint8Array> {
  const data = await store.get(name);
  if (data !== undefined && sha256Of(data) === sha256) return data;
  const cause = data === undefined ? 'is missing' : 'does not match its checksum';
  throw damageOfFile(store, logOfFile(name), name, cause);
}
