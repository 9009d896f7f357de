// The least of the NATS protocol that the yardstick needs.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

const LINE_FEED = 10;

type Handler = (data: Buffer) => void;

export class Bus {
  private readonly handlers: Handler[] = [];
  private chunks: Buffer[] = [];
  private held = 0;
  /** The size of a message whose start is held. */
  private needed = 0;

  static async open(port: number): Promise<Bus> {
    const socket = connect({ host: '127.0.0.1', port, noDelay: true });
    await once(socket, 'connect');
    return new Bus(socket);
  }

  private constructor(private readonly socket: Socket) {
    socket.write('CONNECT {"verbose":false,"headers":false}\r\n');
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
  }

  publish(subject: string, data: Buffer, reply = ''): void {
    const { socket } = this;
    socket.cork();
    socket.write(`PUB ${subject} ${reply} ${data.length}\r\n`);
    socket.write(data);
    socket.write('\r\n');
    socket.uncork();
  }

  subscribe(subject: string, handler: Handler): void {
    this.socket.write(`SUB ${subject} ${this.handlers.push(handler) - 1}\r\n`);
  }

  /** Gives a subject for JetStream's replies. */
  inbox(onReply: () => void): string {
    const subject = `inbox.${process.pid}.${this.handlers.length}`;
    this.subscribe(subject, (data) => {
      if (data.includes('"error"')) throw new Error(data.toString());
      onReply();
    });
    return subject;
  }

  request(subject: string, body: string): Promise<void> {
    return new Promise((done) => this.publish(subject, Buffer.from(body), this.inbox(done)));
  }

  close(): void {
    this.socket.destroy();
  }

  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.held += chunk.length;
    if (this.held < this.needed) return;
    const bytes = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    let at = 0;
    this.needed = 0;
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, at)) {
      const words = bytes.toString('latin1', at, end - 1).split(' ');
      if (words[0] === 'PING') this.socket.write('PONG\r\n');
      if (words[0] !== 'MSG') {
        at = end + 1;
        continue;
      }
      const next = end + 1 + Number(words.at(-1)) + 2;
      if (next > bytes.length) {
        this.needed = next - at;
        break;
      }
      this.handlers[Number(words[2])]!(bytes.subarray(end + 1, next - 2));
      at = next;
    }
    this.chunks = at < bytes.length ? [bytes.subarray(at)] : [];
    this.held = bytes.length - at;
  }
}
