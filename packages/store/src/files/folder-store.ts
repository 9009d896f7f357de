import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { messageOf } from '@parkett/log';
import { StoreDownError, type FileStore } from './file-store.js';

/** Ends the name of a file that is being written. */
export const DRAFT = '.draft';

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

export class FolderStore implements FileStore {
  constructor(readonly place: string) {}

  pathOf(name: string): string {
    return join(this.place, name);
  }

  put(name: string, data: Uint8Array): Promise<void> {
    const path = this.pathOf(name);
    const draft = `${path}.${randomBytes(4).toString('hex')}${DRAFT}`;
    return this.call(async () => {
      // The files hold every member's orders.
      const firstMade = await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      try {
        const handle = await open(draft, 'wx', 0o600);
        await handle
          .writeFile(data)
          .then(() => handle.sync())
          .finally(() => handle.close());
        await rename(draft, path);
      } finally {
        await rm(draft, { force: true });
      }
      let folder = path;
      do await syncFolder((folder = dirname(folder)));
      while (firstMade !== undefined && folder.length >= firstMade.length);
    });
  }

  get(name: string): Promise<Uint8Array | undefined> {
    return this.call(() => readFile(this.pathOf(name)).catch(unlessMissing));
  }

  async list(folder: string): Promise<string[]> {
    const options = { recursive: true, withFileTypes: true } as const;
    const entries = await this.call(() =>
      readdir(this.pathOf(folder), options).catch(unlessMissing),
    );
    return (entries ?? [])
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => relative(this.place, join(parentPath, name)));
  }

  delete(name: string): Promise<void> {
    return this.call(() => rm(this.pathOf(name), { force: true }));
  }

  private call<T>(task: () => Promise<T>): Promise<T> {
    return task().catch((error: unknown) => {
      throw new StoreDownError(this.place, messageOf(error));
    });
  }
}
