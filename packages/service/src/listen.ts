import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { StartError } from './settings.js';

/** Starts a server, and gives the URL under which others can reach it. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new StartError(
      code === 'EADDRINUSE'
        ? `port ${port} on ${host} is taken; stop what uses it, or choose another`
        : `could not listen on ${host}:${port}: ${message}`,
    );
  }
  const anywhere = host === '0.0.0.0' || host === '::';
  const name = anywhere ? hostname() : host.includes(':') ? `[${host}]` : host;
  return `http://${name}:${(server.address() as AddressInfo).port}`;
}
