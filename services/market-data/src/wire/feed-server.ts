import type { IncomingMessage, Server } from 'node:http';
import type { Socket } from 'node:net';
import { FEED_HEARTBEAT_MS, FEED_PATH } from '@parkett/feed';
import type { Door } from '@parkett/service';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Directory } from '../directory.js';
import type { Hub } from '../topics/hub.js';
import { Outlet, type Tally } from './outlet.js';
import { Subscriber } from './subscriber.js';

const MAX_MESSAGE_BYTES = 64 * 1024;
/** Of all subscribers together. Past it, those furthest behind are dropped. */
const MAX_UNSENT_BYTES = 512 * 1024 * 1024;

/** The feed's WebSocket. */
export class FeedServer {
  readonly subscribers = new Set<Subscriber>();
  readonly tally: Tally = { messages: 0, cutOff: 0 };
  private readonly beating = setInterval(() => this.beat(), FEED_HEARTBEAT_MS);

  constructor(
    server: Server,
    private readonly door: Pick<Door, 'refusal'>,
    private readonly hub: Hub,
    private readonly directory: Directory,
  ) {
    const sockets = new WebSocketServer({
      noServer: true,
      path: FEED_PATH,
      maxPayload: MAX_MESSAGE_BYTES,
      clientTracking: false,
      // With 60 pongs unsent, `ws` would drop a slow subscriber without telling it why.
      autoPong: false,
    });
    server.on('upgrade', (request, stream: Socket, head) => {
      sockets.handleUpgrade(request, stream, head, (socket) =>
        this.accept(socket, stream, request),
      );
    });
  }

  stop(): void {
    clearInterval(this.beating);
    for (const { outlet } of this.subscribers) {
      outlet.close('unavailable', 'this market-data process is stopping');
    }
  }

  private accept(socket: WebSocket, stream: Socket, request: IncomingMessage): void {
    const encoding = new URLSearchParams(request.url!.split('?')[1]).get('encoding') ?? 'json';
    const outlet = new Outlet(socket, stream, encoding === 'msgpack', this.hub, this.tally);
    const subscriber = new Subscriber(outlet, this.hub, this.directory);
    this.subscribers.add(subscriber);
    socket.on('message', (data: Buffer, binary) => subscriber.receive(data, binary));
    socket.on('ping', (data) => outlet.hasRoom && socket.pong(data));
    // `ws` closes the connection itself, with the code that names the fault.
    socket.on('error', () => {});
    socket.on('close', () => {
      subscriber.end();
      this.subscribers.delete(subscriber);
    });
    stream.on('drain', () => subscriber.sendSnapshotsSoon());

    const tooMany = this.door.refusal(stream);
    if (tooMany) outlet.close('too-many-connections', tooMany);
    if (encoding !== 'json' && encoding !== 'msgpack') {
      outlet.close('malformed', 'encoding must be json or msgpack');
    }
  }

  private beat(): void {
    let unsent = 0;
    for (const subscriber of this.subscribers) {
      subscriber.beat();
      unsent += subscriber.outlet.unsentBytes;
    }
    if (unsent <= MAX_UNSENT_BYTES) return;
    const outlets = [...this.subscribers].map(({ outlet }) => outlet);
    for (const outlet of outlets.sort((a, b) => b.unsentBytes - a.unsentBytes)) {
      if (unsent <= MAX_UNSENT_BYTES) break;
      unsent -= outlet.unsentBytes;
      outlet.drop();
    }
  }
}
