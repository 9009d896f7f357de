import { closeSync, constants, fstatSync, mkdirSync, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { UsageError } from '@parkett/files/errors';

/** BSD and macOS take a lock with this flag of open(2), which Node has no name for. */
const O_EXLOCK = 0x20;
/** Node's versions pad a shorter socket name in different ways. */
const SOCKET_NAME_LENGTH = 107;

export type Unlock = () => void;

export class FolderInUseError extends UsageError {}

/** Linux: a socket in the abstract namespace, named after the folder's inode. */
function lockBySocket(folder: string): Promise<Unlock> {
  // While the folder is open, no other can get its inode, even if this one is deleted.
  const handle = openSync(folder, constants.O_RDONLY | constants.O_DIRECTORY);
  const { dev, ino } = fstatSync(handle, { bigint: true });
  const server = createServer((socket) => socket.destroy()).unref();
  return new Promise((resolve, reject) => {
    server.once('error', (error) => {
      closeSync(handle);
      reject(error);
    });
    server.listen(`\0parkett-${dev}-${ino}-`.padEnd(SOCKET_NAME_LENGTH, '-'), () =>
      resolve(() => server.close(() => closeSync(handle))),
    );
  });
}

function lockByFile(folder: string): Unlock {
  const flags = constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK;
  const handle = openSync(join(folder, 'lock'), flags, 0o600);
  return () => closeSync(handle);
}

/**
 * Makes the data folder if need be, and takes it for this process. The kernel holds the lock and
 * drops it with the process, so there is no stale lock and no pid to be fooled by.
 */
export async function lockFolder(folder: string): Promise<Unlock> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return process.platform === 'linux' ? await lockBySocket(folder) : lockByFile(folder);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const advice = 'choose another with --data';
    throw code === 'EADDRINUSE' || code === 'EAGAIN'
      ? new FolderInUseError(
          `the data folder ${folder} is in use by another parkett; stop that, or ${advice}`,
        )
      : new UsageError(`${folder} can't be used as a data folder (${code}); ${advice}`);
  }
}
