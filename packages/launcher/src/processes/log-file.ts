import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

const MAX_BYTES = 8 * 1024 * 1024;

/** A process's log. When the file is full it becomes `.1`, and the one before that is dropped. */
export class LogFile {
  private bytes: number;

  constructor(
    readonly path: string,
    private readonly maxBytes = MAX_BYTES,
  ) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    this.bytes = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  }

  write(line: string): void {
    const text = `${line}\n`;
    const length = Buffer.byteLength(text);
    try {
      if (this.bytes > 0 && this.bytes + length > this.maxBytes) {
        this.bytes = 0;
        renameSync(this.path, `${this.path}.1`);
      }
      appendFileSync(this.path, text, { mode: 0o600 });
      this.bytes += length;
    } catch {
      // A full disk costs log lines, and must not cost the venue its supervisor.
    }
  }
}
