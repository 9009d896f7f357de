import { spawn, type ChildProcess } from 'node:child_process';

/** Keeps the last line that it read, and kills the process groups on it when its input ends. */
const SCRIPT = 'while read -r line; do groups=$line; done; kill -s KILL -- $groups';

/**
 * Leaves no orphan if this process is killed. A service would notice by itself, but the broker and
 * a frozen service would not, so a shell waits on a pipe that only this process holds open.
 */
export class Reaper {
  private readonly pids = new Set<number>();
  private shell: ChildProcess | undefined;

  add(pid: number): void {
    this.pids.add(pid);
    this.tell();
  }

  remove(pid: number): void {
    this.pids.delete(pid);
    this.tell();
  }

  private tell(): void {
    const line = `${[...this.pids].map((pid) => -pid).join(' ')}\n`;
    const { stdin } = (this.shell ??= this.startShell());
    stdin?.write(line);
    if (this.pids.size === 0) {
      stdin?.end();
      this.shell = undefined;
    }
  }

  private startShell(): ChildProcess {
    const shell = spawn('/bin/sh', ['-c', SCRIPT, 'parkett-reaper'], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    // Where there is no shell, the next start ends a broker that was left over.
    shell.on('error', () => {});
    shell.stdin?.on('error', () => {});
    shell.on('exit', () => {
      if (this.shell === shell) {
        this.shell = undefined;
        this.tell();
      }
    });
    return shell;
  }
}
