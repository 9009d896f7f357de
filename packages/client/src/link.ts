import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import {
  HEARTBEAT_MS,
  MAX_MESSAGE_BYTES,
  RECORD_LAYOUT,
  RecordError,
  RECORDS_HEADER,
  RECORDS_MARK,
  recordsOfMessage,
  type RecordReader,
  type GatewayMessage,
  type Logon,
} from '@parkett/schema';
import { WebSocket } from 'ws';
import { CommandEncoder, type ReadBack } from './command-encoder.js';
import { decode, encode, encodeChecked, identify, type Outgoing } from './encoding.js';
import { ClientError } from './errors.js';
import { KnownNames } from './known-names.js';
import type { ClientOptions } from './options.js';
import { ReportDecoder } from './report-decoder.js';
import { isDistrust } from './trust.js';

/** Counted in beats, so that a process that was busy first reads the messages that wait for it. */
const MAX_SILENT_BEATS = 3;

export interface LinkListener {
  /** `log` is that of the message's cursor, if it is at hand. */
  onMessage(message: GatewayMessage, log?: string): void;
  /** Called once, however the connection ends. */
  onEnd(cause: ClientError): void;
}

/** One connection to one gateway. It ends itself when the gateway falls silent. */
export class Link {
  private readonly socket: WebSocket;
  private readonly watchdog: NodeJS.Timeout;
  private readonly binary: boolean;
  private readonly names = new KnownNames();
  private readonly decoder = new ReportDecoder(this.names);
  /** Set once the session is logged on in records. */
  private encoder: CommandEncoder | undefined;
  private silentBeats = 0;
  private ended = false;

  constructor(
    url: string,
    tls: ConnectionOptions,
    logon: Logon,
    encoding: ClientOptions['encoding'],
    private readonly listener: LinkListener,
  ) {
    const binary = (this.binary = encoding !== 'json');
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
    let layout: number | undefined;
    let { unanswered } = logon;
    this.socket.on('upgrade', ({ socket, headers }) => {
      stream = socket;
      const offered = headers[RECORDS_HEADER] === String(RECORD_LAYOUT);
      layout = offered && encoding === undefined ? RECORD_LAYOUT : undefined;
      // A gateway of the first release would refuse the field.
      if (headers[RECORDS_HEADER] === undefined) unanswered = undefined;
    });
    this.socket.on('open', () =>
      this.socket.send(encode({ ...logon, layout, unanswered }, binary), { binary }),
    );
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

  /** Sends the commands in one message, or none of them and says why. If they can be read back from the message, it says how. */
  send(batch: readonly Outgoing[]): string | ReadBack | undefined {
    let data: Buffer;
    try {
      data = this.encoder?.encode(batch) ?? encodeChecked(batch.map(identify), this.binary);
    } catch (error) {
      return `the command is not plain data: ${(error as Error).message}`;
    }
    if (data.length > MAX_MESSAGE_BYTES) {
      return `the command is larger than ${MAX_MESSAGE_BYTES} bytes`;
    }
    this.socket.send(data, { binary: this.binary });
    return this.encoder?.readBack;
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
    if (binary && data[0] === RECORDS_MARK) {
      return this.receiveRecords(recordsOfMessage(data));
    }
    for (const message of decode(data, binary)) this.handOver(message);
  }

  private receiveRecords(reader: RecordReader): void {
    for (let message = this.next(reader); message; message = this.next(reader)) {
      if (message.event === 'logged-on') this.encoder = new CommandEncoder(this.names, message);
      this.handOver(message, this.decoder.log);
    }
  }

  private next(reader: RecordReader): GatewayMessage | undefined {
    try {
      return this.decoder.next(reader);
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      // The session resumes behind the last whole report.
      this.end(new ClientError('unreachable', `a message of the gateway is ${error.message}`));
      return undefined;
    }
  }

  private handOver(message: GatewayMessage, log?: string): void {
    if (this.ended) return;
    if (message.event === 'logged-off') {
      this.end(new ClientError(message.reason, message.message));
    } else {
      this.listener.onMessage(message, log);
    }
  }
}
