import { statSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import type { RecordFile } from '@parkett/store';
import { readChecked, type FileStore } from '@parkett/store/files';
import type { WorkFolder } from './work-folder.js';

/** Of copies that no query is using. */
const MAX_CACHED_BYTES = 1024 ** 3;
const FETCHES_AT_ONCE = 4;

interface Copy {
  path: Promise<string>;
  bytes: number;
  users: number;
}

function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

/** Gives DuckDB paths on this machine, and only of files that match their checksums. */
export class LocalFiles {
  /** A file in a folder is checked at its first use, and again whenever it has been touched. */
  private readonly stamps = new Map<string, string | undefined>();
  /** Of a store elsewhere. The one that was used longest ago comes first. */
  private readonly copies = new Map<string, Copy>();
  private copiedBytes = 0;

  constructor(
    private readonly store: FileStore,
    private readonly work: WorkFolder,
    private readonly onFailure: (file: RecordFile, error: unknown) => void,
  ) {}

  async use<Result>(
    files: RecordFile[],
    task: (paths: string[]) => Promise<Result>,
  ): Promise<Result> {
    const paths: string[] = [];
    const held: Copy[] = [];
    try {
      for (let at = 0; at < files.length; at += FETCHES_AT_ONCE) {
        const some = files.slice(at, at + FETCHES_AT_ONCE);
        paths.push(
          ...(await Promise.all(
            some.map((file) => (this.store.pathOf ? this.inFolder(file) : this.copyOf(file, held))),
          )),
        );
      }
      return await task(paths);
    } finally {
      held.forEach((copy) => copy.users--);
      this.evict();
    }
  }

  /** Reads the store's own file whole. */
  async check(file: RecordFile): Promise<Uint8Array> {
    const path = this.store.pathOf?.(file.name);
    const stamp = path && stampOf(path);
    this.stamps.delete(file.name);
    const data = await readChecked(this.store, file);
    if (path) this.stamps.set(file.name, stamp);
    return data;
  }

  private async fetch(file: RecordFile): Promise<Uint8Array> {
    return this.check(file).catch((error: unknown) => {
      this.onFailure(file, error);
      throw error;
    });
  }

  private async inFolder(file: RecordFile): Promise<string> {
    const path = this.store.pathOf!(file.name);
    if ((stampOf(path) ?? null) !== this.stamps.get(file.name)) await this.fetch(file);
    return path;
  }

  private copyOf(file: RecordFile, held: Copy[]): Promise<string> {
    let copy = this.copies.get(file.name);
    if (copy === undefined) {
      copy = { path: this.download(file), bytes: file.bytes, users: 0 };
      this.copiedBytes += file.bytes;
      copy.path.catch(() => this.forget(file.name));
    }
    this.copies.delete(file.name);
    this.copies.set(file.name, copy);
    copy.users++;
    held.push(copy);
    return copy.path;
  }

  private async download(file: RecordFile): Promise<string> {
    const path = await this.work.newPath('.parquet');
    await writeFile(path, await this.fetch(file));
    return path;
  }

  private forget(name: string): void {
    this.copiedBytes -= this.copies.get(name)?.bytes ?? 0;
    this.copies.delete(name);
  }

  private evict(): void {
    for (const [name, { path, users }] of this.copies) {
      if (this.copiedBytes <= MAX_CACHED_BYTES) return;
      if (users > 0) continue;
      this.forget(name);
      path.then((one) => rm(one, { force: true })).catch(() => {});
    }
  }
}
