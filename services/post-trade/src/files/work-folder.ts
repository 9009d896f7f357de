import { mkdir, readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { FileStore } from '@parkett/store/files';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** One process's scratch files: beside the record if that is on this machine, or else among the temporary files. */
export class WorkFolder {
  readonly path: string;
  private count = 0;

  constructor(store: FileStore) {
    const parent =
      store.pathOf?.('work') ?? join(tmpdir(), `parkett-record-${process.getuid?.() ?? 0}`);
    this.path = join(parent, `${hostname()}-${process.pid}`);
  }

  async newPath(ending = ''): Promise<string> {
    await mkdir(this.path, { recursive: true, mode: 0o700 });
    return join(this.path, `${++this.count}${ending}`);
  }

  /** Removes its own files, and those that killed processes of this machine have left. */
  async clear(): Promise<void> {
    const parent = dirname(this.path);
    for (const name of await readdir(parent).catch(() => [])) {
      const [, host, pid] = /^(.*)-(\d+)$/.exec(name) ?? [];
      if (host === hostname() && (Number(pid) === process.pid || !isRunning(Number(pid))))
        await rm(join(parent, name), { recursive: true, force: true });
    }
  }
}
