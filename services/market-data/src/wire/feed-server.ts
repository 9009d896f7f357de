import type { IncomingMessage, Server } from 'node:http';
import type { Socket } from 'node:net';
import { FEED_HEARTBEAT_MS, FEED_PATH } from '@parkett/feed';
import { every, type Clock } from '@parkett/log';
import type { Listener } from '@parkett/service';
import { WebSocketServer, type WebSocket } from 'ws';
import type { InstrumentDirectory } from '../directory.js';
import type { Hub } from '../topics/hub.js';
import { SendBuffer, type Tally } from './send-buffer.js';
import { Subscriber } from './subscriber.js';

const MAX_MESSAGE_BYTES = 64 * 1024;
/** Of all subscribers together. Past it, those furthest behind are dropped. */
const MAX_UNSENT_BYTES = 512 * 1024 * 1024;

/** The feed's WebSocket. */
export class FeedServer {
  readonly subscribers = new Set<Subscriber>();
  readonly tally: Tally = { messages: 0, cutOff: 0 };
  private readonly stopBeating: () => void;

  constructor(
    server: Server,
    private readonly listener: Pick<Listener, 'rejection'>,
    private readonly hub: Hub,
    private readonly directory: InstrumentDirectory,
    private readonly clock: Clock,
  ) {
    this.stopBeating = every(clock, FEED_HEARTBEAT_MS, () => this.beat());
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
    this.stopBeating();
    for (const { sendBuffer } of this.subscribers) {
      sendBuffer.close('unavailable', 'this market-data process is stopping');
    }
  }

  private accept(socket: WebSocket, stream: Socket, request: IncomingMessage): void {
    const encoding = new URLSearchParams(request.url!.split('?')[1]).get('encoding') ?? 'json';
    const sendBuffer = new SendBuffer(socket, stream, encoding === 'msgpack', this.hub, this.tally);
    const subscriber = new Subscriber(sendBuffer, this.hub, this.directory, this.clock);
    this.subscribers.add(subscriber);
    socket.on('message', (data: Buffer, binary) => subscriber.receive(data, binary));
    socket.on('ping', (data) => sendBuffer.hasRoom && socket.pong(data));
    // `ws` closes the connection itself, with the code that names the fault.
    socket.on('error', () => {});
    socket.on('close', () => {
      subscriber.end();
      this.subscribers.delete(subscriber);
    });
    stream.on('drain', () => subscriber.sendSnapshotsSoon());

    const tooMany = this.listener.rejection(stream);
    if (tooMany) sendBuffer.close('too-many-connections', tooMany);
    if (encoding !== 'json' && encoding !== 'msgpack') {
      sendBuffer.close('malformed', 'encoding must be json or msgpack');
    }
  }

  private beat(): void {
    let unsent = 0;
    for (const subscriber of this.subscribers) {
      subscriber.beat();
      unsent += subscriber.sendBuffer.unsentBytes;
    }
    if (unsent <= MAX_UNSENT_BYTES) return;
    const sendBuffers = [...this.subscribers].map(({ sendBuffer }) => sendBuffer);
    for (const sendBuffer of sendBuffers.sort((a, b) => b.unsentBytes - a.unsentBytes)) {
      if (unsent <= MAX_UNSENT_BYTES) break;
      unsent -= sendBuffer.unsentBytes;
      sendBuffer.drop();
    }
  }
}
