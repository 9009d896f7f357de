import type { Socket } from 'node:net';
import { sleep, type Clock } from '@parkett/log';
import { frame } from '../wire/encode.js';
import { Framer, type Frame } from '../wire/framer.js';

export const MAX_LOGON_BYTES = 4 * 1024;
export const MAX_MESSAGE_BYTES = 64 * 1024;
/** Past this, the socket is not read until the session has caught up. */
const MAX_UNREAD_BYTES = 2 * MAX_MESSAGE_BYTES;
const MAX_UNWRITTEN_BYTES = 1024 * 1024;
/** How long the other side gets to read the last messages, and to close its end. */
const LINGER_MS = 2000;

export interface Reader {
  /** While false, messages wait. */
  readonly takesInput: boolean;
  onFrame(frame: Frame): void;
  onClosed(): void;
}

/** One socket, as whole messages in each direction, with bounded buffers. */
export class FixSocket {
  readonly framer = new Framer(MAX_LOGON_BYTES);
  readonly address: string | undefined;
  /** Nothing more is read or written. */
  closed = false;
  /** When the other side last showed that it is there, by sending or by reading a backlog. */
  aliveMs: number;

  constructor(
    private readonly socket: Socket,
    private readonly clock: Clock,
    public reader: Reader,
  ) {
    this.aliveMs = clock.nowMs();
    this.address = socket.remoteAddress;
    socket.setKeepAlive(true, 30_000);
    socket.on('data', (chunk: Buffer) => {
      if (!this.closed) {
        this.aliveMs = clock.nowMs();
        this.framer.push(chunk);
        this.read();
      }
    });
    // A `close` follows.
    socket.on('error', () => {});
    socket.on('close', () => {
      this.closed = true;
      this.reader.onClosed();
    });
  }

  /** Hands over the messages that wait, for as long as the reader takes them. */
  read(): void {
    let next: Frame | undefined;
    while (!this.closed && this.reader.takesInput && (next = this.framer.next())) {
      this.reader.onFrame(next);
    }
    if (this.framer.waitingBytes > MAX_UNREAD_BYTES && !this.closed) {
      this.socket.pause();
    } else {
      this.socket.resume();
    }
  }

  /** Each message is given from its MsgType on. */
  write(messages: string[]): void {
    if (messages.length > 0 && !this.closed) {
      this.socket.write(frame(messages));
    }
  }

  get isCongested(): boolean {
    return !this.closed && this.socket.writableLength > MAX_UNWRITTEN_BYTES;
  }

  /** Whether it is this side that keeps the other from being heard. */
  get isDeaf(): boolean {
    return this.socket.isPaused() && !this.isCongested;
  }

  async drained(): Promise<void> {
    while (this.isCongested) {
      await sleep(this.clock, 5);
      this.aliveMs = this.isCongested ? this.aliveMs : this.clock.nowMs();
    }
  }

  /** Closes behind what has been written. */
  close(): void {
    if (!this.closed) {
      this.closed = true;
      this.socket.end().resume();
      this.clock.after(LINGER_MS, () => this.socket.destroy());
    }
  }
}
