import { once } from 'node:events';
import { Packr } from 'msgpackr';
import { WebSocket } from 'ws';
import { onCleanUp, waitFor } from '../support/index.js';

export const packr = new Packr({ useRecords: false });

/** A connection that speaks the protocol by hand, as a member without the SDK would. */
export class RawSocket {
  readonly messages = [];
  readonly socket: WebSocket;
  readonly closed: Promise<number>;

  static async open(url: string): Promise<RawSocket> {
    const raw = new RawSocket(url);
    await once(raw.socket, 'open');
    return raw;
  }

  static async logOn(url: string, logon: object, binary = false): Promise<RawSocket> {
    const raw = await RawSocket.open(url);
    raw.send({ op: 'logon', ...logon }, binary);
    await raw.find({ event: 'ready' });
    return raw;
  }

  private constructor(url: string) {
    this.socket = new WebSocket(`${url.replace('http', 'ws')}/v1/session`);
    this.closed = new Promise((resolve) => this.socket.on('close', resolve));
    this.socket.on('error', () => {});
    this.socket.on('message', (data: Buffer, binary) => {
      this.messages.push(binary ? packr.unpack(data) : JSON.parse(String(data)));
    });
    onCleanUp(() => this.socket.terminate());
  }

  get reports() {
    return this.messages.filter((message) => 'time' in message);
  }

  send(value: unknown, binary = false): void {
    this.socket.send(binary ? packr.pack(value) : JSON.stringify(value));
  }

  find(fields: object) {
    const matches = (message) => Object.entries(fields).every(([key, is]) => message[key] === is);
    return waitFor(JSON.stringify(fields), () => this.messages.find(matches));
  }
}
