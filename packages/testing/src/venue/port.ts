import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { systemClock } from '@parkett/log';
import { listenAt, Listener, type Settings } from '@parkett/service';

/** What a port hands its work to. `keep` is told of each thing that must end with that server. */
export interface Behind {
  server: Server;
  keep(open: Socket | ServerResponse): void;
}

/**
 * A port that outlasts the services behind it, so that a reset never finds it taken. An HTTP port hands
 * on requests and not connections, so that a client's idle connections outlast a reset too.
 */
export class Port {
  /** As `host:port`. */
  address = '';
  number = 0;
  behind: Behind | undefined;
  private readonly server: Server;
  private readonly sockets = new Set<Socket>();

  static async open(settings: Settings, number: number, isHttp: boolean): Promise<Port> {
    const port = new Port(settings, isHttp);
    port.address = await listenAt(port.server, settings, number);
    port.number = (port.server.address() as AddressInfo).port;
    return port;
  }

  private constructor(settings: Settings, isHttp: boolean) {
    this.server = isHttp
      ? new Listener(settings, systemClock)
          .httpServer((request, response) => this.handOn(response, 'request', request, response))
          .on('upgrade', (request, socket, head) =>
            this.handOn(request.socket, 'upgrade', request, socket, head),
          )
      : createServer({ noDelay: true }, (socket) => this.handOn(socket, 'connection', socket));
    this.server.on('connection', (socket: Socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    });
  }

  async close(): Promise<void> {
    this.sockets.forEach((socket) => socket.destroy());
    await once(this.server.close(), 'close');
    // Node says so before it has let go of the handles, which it does at the end of a turn.
    await nextTurn();
    await nextTurn();
  }

  private handOn(open: Socket | ServerResponse, event: string, ...values: unknown[]): void {
    if (this.behind === undefined) return void open.destroy();
    this.behind.keep(open);
    this.behind.server.emit(event, ...values);
  }
}
