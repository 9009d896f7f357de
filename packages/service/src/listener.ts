import * as http from 'node:http';
import * as https from 'node:https';
import * as net from 'node:net';
import * as tls from 'node:tls';
import type { Clock } from '@parkett/log';
import { listenAt } from './listen.js';
import type { TestVenueHost } from './run-service.js';
import type { Settings } from './settings.js';
import { readCertificate, type Certificate } from './tls.js';
import { MAX_HEADER_BYTES, refuseUnreadable } from './unreadable-request.js';
import { WebSocketOnlyRequest } from './websocket-only.js';

/** Connections past a limit that may wait to be told so. Any further ones are just closed. */
const MAX_TURNED_AWAY = 200;
const TURN_AWAY_MS = 5000;
const REQUEST_MS = 30_000;
/** Longer than a proxy's usual 60 s, so that the proxy is the one that closes. */
const KEEP_ALIVE_MS = 72_000;

const keyOf = (socket: net.Socket): string => `${socket.remoteAddress} ${socket.remotePort}`;

/** One port that members reach, plain or with TLS as the settings say, with bounded connections. */
export class Listener {
  /** Set if the port speaks TLS. */
  readonly certificate: Certificate | undefined;
  private open = 0;
  private readonly openByAddress = new Map<string, number>();
  /** By address and port, which a TLS socket shares with the socket under it. */
  private readonly turnedAway = new Map<string, string>();

  constructor(
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly testVenue?: TestVenueHost,
  ) {
    this.certificate = readCertificate(settings);
  }

  get connections(): number {
    return this.open;
  }

  /**
   * Answers a request on a connection past the limits by itself. An `upgrade` handler asks
   * `rejection`. With Fastify, this is the `serverFactory`.
   */
  httpServer(onRequest: http.RequestListener): http.Server {
    const options: http.ServerOptions = {
      IncomingMessage: WebSocketOnlyRequest,
      maxHeaderSize: MAX_HEADER_BYTES,
      headersTimeout: this.settings.logonTimeoutMs,
      requestTimeout: Math.max(REQUEST_MS, this.settings.logonTimeoutMs),
      keepAliveTimeout: KEEP_ALIVE_MS,
      connectionsCheckingInterval: Math.min(this.settings.logonTimeoutMs, 1000),
    };
    const handler: http.RequestListener = (request, response) => {
      const message = this.rejection(request.socket);
      if (message === undefined) {
        return onRequest(request, response);
      }
      response
        .writeHead(503, { 'content-type': 'application/json', connection: 'close' })
        .end(JSON.stringify({ reason: 'too-many-connections', message }));
    };
    return this.guard(
      this.certificate
        ? https.createServer({ ...options, ...this.tlsOptions() }, handler)
        : http.createServer(options, handler),
    ).on('clientError', refuseUnreadable);
  }

  /** `onSocket` gets each socket after its TLS handshake, and asks `rejection`. */
  tcpServer(onSocket: (socket: net.Socket) => void): net.Server {
    return this.guard(
      this.certificate
        ? tls.createServer({ noDelay: true, ...this.tlsOptions() }, onSocket)
        : net.createServer({ noDelay: true }, onSocket),
    );
  }

  /** Why this connection is one too many, if it is. Say so in the port's protocol, and close it. */
  rejection(socket: net.Socket): string | undefined {
    return this.turnedAway.size === 0 ? undefined : this.turnedAway.get(keyOf(socket));
  }

  /** Gives where others reach the server: as `host:port`, and for HTTP as a URL. */
  async listen(server: net.Server, port: number): Promise<{ address: string; url: string }> {
    const address =
      this.testVenue?.attach(server, port) ?? (await listenAt(server, this.settings, port));
    return { address, url: `${this.certificate ? 'https' : 'http'}://${address}` };
  }

  private tlsOptions(): tls.TlsOptions {
    const { cert, key } = this.certificate!;
    return { cert, key, minVersion: 'TLSv1.2', handshakeTimeout: this.settings.logonTimeoutMs };
  }

  private guard<Server extends net.Server>(server: Server): Server {
    // The server's own handlers must not get a socket that has been closed here.
    const handlers = server.listeners('connection');
    server.removeAllListeners('connection').on('connection', (socket: net.Socket) => {
      this.admit(socket);
      if (!socket.destroyed) {
        handlers.forEach((handler) => handler.call(server, socket));
      }
    });
    // A bare TLS server only reports a handshake that has timed out, and leaves the socket open.
    server.on('tlsClientError', (_: Error, socket: net.Socket) => socket.destroy());
    return server;
  }

  private admit(socket: net.Socket): void {
    const { maxConnections, maxConnectionsPerAddress } = this.settings;
    const address = socket.remoteAddress ?? '';
    if (this.open >= maxConnections) {
      this.turnAway(socket, `this port takes ${maxConnections} connections`);
    } else if ((this.openByAddress.get(address) ?? 0) >= maxConnectionsPerAddress) {
      this.turnAway(socket, `one address may have ${maxConnectionsPerAddress} connections`);
    } else {
      this.count(address, 1);
      socket.once('close', () => this.count(address, -1));
    }
  }

  private count(address: string, change: number): void {
    this.open += change;
    const open = (this.openByAddress.get(address) ?? 0) + change;
    if (open > 0) {
      this.openByAddress.set(address, open);
    } else {
      this.openByAddress.delete(address);
    }
  }

  private turnAway(socket: net.Socket, message: string): void {
    if (this.turnedAway.size >= MAX_TURNED_AWAY) {
      return void socket.destroy();
    }
    const key = keyOf(socket);
    const cancelDeadline = this.clock.after(TURN_AWAY_MS, () => socket.destroy());
    this.turnedAway.set(key, message);
    socket.once('close', () => {
      cancelDeadline();
      this.turnedAway.delete(key);
    });
  }
}
