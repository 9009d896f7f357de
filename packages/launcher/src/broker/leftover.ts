import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '@parkett/files/errors';

const MAX_WAIT_MS = 5000;

function readOrNothing(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Empty for a process that is gone, and for a zombie. */
function commandLineOf(pid: number): string {
  return process.platform === 'linux'
    ? readOrNothing(`/proc/${pid}/cmdline`).replaceAll('\0', ' ')
    : (spawnSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)]).stdout?.toString() ?? '');
}

/**
 * Ends a broker that an earlier supervisor left on this store, since two would ruin it. A pid may
 * have gone to another process, so only one that runs on this very settings file counts.
 */
export async function endLeftoverBroker(pidFile: string, settingsFile: string): Promise<void> {
  const pid = Number(readOrNothing(pidFile));
  const isOurs = (): boolean => commandLineOf(pid).trim().endsWith(` --config ${settingsFile}`);
  const deadlineMs = Date.now() + MAX_WAIT_MS;
  while (pid > 0 && isOurs()) {
    if (Date.now() > deadlineMs) {
      throw new UsageError(`an earlier broker (pid ${pid}) is using the data folder; end it first`);
    }
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It is gone, or not ours to end; the next look tells which.
    }
    await sleep(20);
  }
}
