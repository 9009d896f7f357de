import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { hostname } from 'node:os';
import { StartError } from './settings.js';

export interface Place {
  host: string;
  /** The name under which others reach this machine. */
  advertise?: string | undefined;
}

/** Starts a server, and gives the `host:port` under which others can reach it. */
export async function listenAt(server: Server, place: Place, port: number): Promise<string> {
  const { host, advertise } = place;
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
  const name = advertise ?? (host === '0.0.0.0' || host === '::' ? hostname() : host);
  return `${name.includes(':') ? `[${name}]` : name}:${(server.address() as AddressInfo).port}`;
}

/** Starts a plain HTTP server, and gives its URL. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  return `http://${await listenAt(server, { host }, port)}`;
}
