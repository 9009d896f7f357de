import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '@parkett/files/errors';

/** The gateway of a supervisor that was just killed may need a moment to go. */
const PATIENCE_MS = 1000;

/** The system's error code, if nothing can listen there. */
export function listenProblem(host: string, port: number): Promise<string | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', (error: NodeJS.ErrnoException) => resolve(error.code ?? error.message));
    server.listen(port, host, () => server.close(() => resolve(undefined)));
  });
}

export async function requireFreePort(host: string, port: number, flag: string): Promise<void> {
  const deadlineMs = Date.now() + PATIENCE_MS;
  let problem = await listenProblem(host, port);
  while (problem === 'EADDRINUSE' && Date.now() < deadlineMs) {
    await sleep(100);
    problem = await listenProblem(host, port);
  }
  if (problem === 'EADDRINUSE') {
    throw new UsageError(`port ${port} is already in use; choose another with ${flag}`);
  }
  if (problem !== undefined) {
    throw new UsageError(`can't listen on ${host}:${port} (${problem}); check --host and ${flag}`);
  }
}
