import { DamagedError } from '@parkett/log';
import { decodeCatalog, encodeCatalog, type CatalogPage } from '../record/catalog.js';
import { damageOfFile, type FileStore } from './file-store.js';

// Each page of a catalog is a file too, so the store describes itself, and the broker keeps only the newest.

export const CATALOG_FOLDER = 'catalog/';

export function nameOfPage(log: string, count: number): string {
  return `${CATALOG_FOLDER}${log}/${String(count).padStart(10, '0')}.json`;
}

export async function savePage(store: FileStore, log: string, page: CatalogPage): Promise<void> {
  await store.put(nameOfPage(log, page.count), encodeCatalog(page));
  // The file before is this page less its last segment, unless that one was full.
  if (page.count === 1 || page.segments.length > 1)
    await store.delete(nameOfPage(log, page.count - 1));
}

async function loadPage(store: FileStore, log: string, name: string): Promise<CatalogPage> {
  const data = await store.get(name);
  if (data === undefined) throw damageOfFile(store, log, name, 'is missing');
  try {
    return decodeCatalog(data);
  } catch (error) {
    throw error instanceof DamagedError
      ? damageOfFile(store, log, name, 'does not match its checksum')
      : error;
  }
}

export async function newestSavedPage(
  store: FileStore,
  log: string,
): Promise<CatalogPage | undefined> {
  const names = await store.list(`${CATALOG_FOLDER}${log}/`);
  const newest = names
    .filter((name) => name.endsWith('.json'))
    .sort()
    .at(-1);
  return newest === undefined ? undefined : loadPage(store, log, newest);
}

/** The full pages before this one, oldest first. `known` spares the reading of some. */
export async function pagesBefore(
  store: FileStore,
  log: string,
  page: CatalogPage,
  known: readonly CatalogPage[] = [],
): Promise<CatalogPage[]> {
  const pages: CatalogPage[] = [];
  const byCount = new Map(known.map((one) => [one.count, one]));
  for (let count; (count = page.count - page.segments.length) > 0; pages.push(page))
    page = byCount.get(count) ?? (await loadPage(store, log, nameOfPage(log, count)));
  return pages.reverse();
}
