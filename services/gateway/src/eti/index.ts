import { Listener, type Service } from '@parkett/service';
import type { Gateway } from '../session/gateway.js';
import { Connection } from './session/connection.js';
import type { PasswordKey } from './session/password-key.js';

export { PasswordKey } from './session/password-key.js';

export interface EtiAcceptor {
  /** As `host:port`. */
  address: string;
  /** Takes no more connections. The gateway's own stop logs the sessions out. */
  stop(): void;
}

/** Listens for sessions of T7's Enhanced Trading Interface. */
export async function startEti(
  gateway: Gateway,
  key: PasswordKey,
  { settings }: Service,
): Promise<EtiAcceptor> {
  const listener = new Listener(settings, gateway.context.clock, gateway.testVenue);
  const server = listener.tcpServer(
    (socket) => new Connection(socket, gateway, key, listener.rejection(socket)),
  );
  const { address } = await listener.listen(server, settings.etiPort);
  return { address, stop: () => void server.close() };
}
