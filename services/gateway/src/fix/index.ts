import { Door, type Service } from '@parkett/service';
import type { Gateway } from '../gateway.js';
import { Acceptor } from './acceptor.js';
import { Feeds } from './market/feeds.js';

export interface FixAcceptor {
  /** As `host:port`. */
  address: string;
  /** Logs each session out. */
  stop(): Promise<void>;
}

/** Listens for FIX 4.4 initiators. */
export async function startFix(gateway: Gateway, { settings }: Service): Promise<FixAcceptor> {
  const door = new Door(settings);
  const feeds = new Feeds(gateway, door.certificate?.ca);
  const acceptor = new Acceptor(gateway, feeds);
  const server = door.tcpServer((socket) => acceptor.accept(socket, door.refusal(socket)));
  const { address } = await door.listen(server, settings.fixPort);
  return {
    address,
    async stop() {
      server.close();
      await acceptor.stop();
      feeds.close();
    },
  };
}
