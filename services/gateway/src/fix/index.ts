import { createServer } from 'node:net';
import type { Server } from 'node:http';
import { listen, type Service } from '@parkett/service';
import type { Gateway } from '../gateway.js';

export interface FixAcceptor {
  /** As `host:port`. */
  address: string;
  stop(): Promise<void>;
}

/** Listens for FIX 4.4 initiators. */
export async function startFix(_gateway: Gateway, service: Service): Promise<FixAcceptor> {
  const { host, fixPort = 0 } = service.settings as { host: string; fixPort?: number };
  const server = createServer((socket) => socket.destroy());
  const url = await listen(server as Server, host, fixPort);
  return {
    address: url.slice(url.indexOf('//') + 2),
    async stop() {
      server.close();
    },
  };
}
