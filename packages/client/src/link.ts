import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { HEARTBEAT_MS, MAX_MESSAGE_BYTES, type GatewayMessage, type Logon } from '@parkett/schema';
import { WebSocket } from 'ws';
import { decode, encode, encodeChecked, identify, type Outgoing } from './encoding.js';
import { ClientError } from './errors.js';
import { isDistrust } from './trust.js';

/** Counted in beats, so that a process that was busy first reads the messages that wait for it. */
const MAX_SILENT_BEATS = 3;

export interface LinkListener {
  onMessage(message: GatewayMessage): void;
  /** Called once, however the connection ends. */
  onEnd(cause: ClientError): void;
}

/** One connection to one gateway. It ends itself when the gateway falls silent. */
export class Link {
  private readonly socket: WebSocket;
  private readonly watchdog: NodeJS.Timeout;
  private silentBeats = 0;
  private ended = false;

  constructor(
    url: string,
    tls: ConnectionOptions,
    logon: Logon,
    private readonly binary: boolean,
    private readonly listener: LinkListener,
  ) {
    const lost = (cause: string): void =>
      this.end(new ClientError('unreachable', `no connection to ${url}: ${cause}`));
    // A `book` of a million orders is one event, so the size of a message has no useful bound.
    this.socket = new WebSocket(url, {
      ...(tls as object),
      maxPayload: 0,
      perMessageDeflate: false,
    });
    // Bytes count as a sign of life, since one large message may take long to arrive.
    let stream: Socket | undefined;
    let bytesRead = 0;
    this.socket.on('upgrade', (response) => (stream = response.socket));
    this.socket.on('open', () => this.socket.send(encode(logon, binary), { binary }));
    this.socket.on('message', (data, isBinary) => this.receive(data as Buffer, isBinary));
    this.socket.on('error', (error: NodeJS.ErrnoException) =>
      isDistrust(error)
        ? this.end(new ClientError('untrusted', `${url} is not trusted: ${error.message}`))
        : lost(error.code ?? error.message),
    );
    this.socket.on('close', () => lost('it was closed'));
    this.watchdog = setInterval(() => {
      this.silentBeats = (stream?.bytesRead ?? 0) > bytesRead ? 0 : this.silentBeats + 1;
      bytesRead = stream?.bytesRead ?? 0;
      if (this.silentBeats >= MAX_SILENT_BEATS) {
        lost('the gateway does not answer');
      }
    }, HEARTBEAT_MS);
  }

  /** Sends the commands in one message, or none of them and says why. */
  send(batch: readonly Outgoing[]): string | undefined {
    let data: Buffer;
    try {
      data = encodeChecked(batch.map(identify), this.binary);
    } catch (error) {
      return `the command is not plain data: ${(error as Error).message}`;
    }
    if (data.length > MAX_MESSAGE_BYTES) {
      return `the command is larger than ${MAX_MESSAGE_BYTES} bytes`;
    }
    this.socket.send(data, { binary: this.binary });
    return undefined;
  }

  end(cause: ClientError): void {
    if (!this.ended) {
      this.ended = true;
      clearInterval(this.watchdog);
      this.socket.terminate();
      this.listener.onEnd(cause);
    }
  }

  private receive(data: Buffer, binary: boolean): void {
    for (const message of decode(data, binary)) {
      if (this.ended) {
        return;
      }
      if (message.event === 'logged-off') {
        this.end(new ClientError(message.reason, message.message));
      } else {
        this.listener.onMessage(message);
      }
    }
  }
}
