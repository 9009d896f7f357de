import { statfs } from 'node:fs/promises';

const POLL_MS = 250;
/** Orders are taken again only with this much to spare, so the answer does not flicker. */
const RELEASE_FACTOR = 1.1;

/** Tells whether the disk under a folder has less room left than cancels and snapshots need. */
export class FreeSpaceWatch {
  freeBytes = Infinity;
  sizeBytes = Infinity;
  full = false;
  private readonly timer = setInterval(() => void this.look(), POLL_MS).unref();

  constructor(
    private readonly folder: string,
    private readonly minFreeBytes: number,
    private readonly onChange: () => void,
  ) {}

  async look(): Promise<void> {
    const disk = await statfs(this.folder).catch(() => undefined);
    if (disk !== undefined) {
      this.freeBytes = disk.bavail * disk.bsize;
      this.sizeBytes = disk.blocks * disk.bsize;
      if (this.full !== this.freeBytes < this.minFreeBytes * (this.full ? RELEASE_FACTOR : 1)) {
        this.full = !this.full;
        this.onChange();
      }
    }
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
