import { Listener, type Service } from '@parkett/service';
import type { Gateway } from '../session/gateway.js';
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
  const listener = new Listener(settings, gateway.context.clock, gateway.testVenue);
  const feeds = new Feeds(gateway, listener.certificate?.ca);
  const acceptor = new Acceptor(gateway, feeds);
  const server = listener.tcpServer((socket) =>
    acceptor.accept(socket, listener.rejection(socket)),
  );
  const { address } = await listener.listen(server, settings.fixPort);
  return {
    address,
    async stop() {
      server.close();
      await acceptor.stop();
      feeds.close();
    },
  };
}
