import type { Socket } from 'node:net';
import { sleep, type Clock } from '@parkett/log';
import { viewOf } from '@parkett/schema';
import { MessageWriter } from '@parkett/t7';
import type { EtiWriter } from '../request.js';

/** A heartbeat. */
const MIN_MESSAGE_BYTES = 16;
/** Above the longest request, which is a mass quote or a TES entry with all its groups full. */
const MAX_MESSAGE_BYTES = 8192;
/** Past this, its reports wait in the session's backlog, and it is not read. */
const CONGESTED_BYTES = 256 * 1024;
const FLUSH_BYTES = 64 * 1024;
/** The member gets this long to read the last message. */
const LINGER_MS = 2000;

export interface LineReader {
  /** The bytes never change, so the message may be kept. */
  onMessage(bytes: Buffer, view: DataView, start: number, size: number): void;
  /** All that had come has been given, or the rest has to wait. */
  onRead(): void;
  /** No message can be told from the next any more. */
  onBadLength(size: number): void;
  onClosed(): void;
}

/** One TCP connection, cut into ETI's messages. */
export class Line {
  readonly address: string;
  isClosed = false;
  /** When something last came, or when reading last had to wait. */
  heardMs: number;
  private readonly out: EtiWriter = new MessageWriter();
  private unread: Buffer = Buffer.alloc(0);
  private readonly pauses = new Set<string>();
  private isFlushDue = false;
  private isReading = false;

  constructor(
    private readonly socket: Socket,
    private readonly clock: Clock,
    private readonly reader: LineReader,
  ) {
    this.address = socket.remoteAddress ?? '';
    this.heardMs = clock.nowMs();
    socket.setKeepAlive(true, 30_000);
    socket.on('data', (chunk: Buffer) => {
      if (this.isClosed) return;
      this.heardMs = clock.nowMs();
      this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, chunk]) : chunk;
      this.read();
    });
    socket.on('drain', () => this.setPaused('output', false));
    socket.on('error', () => {});
    socket.on('close', () => this.close());
  }

  /** What is written to it leaves at the end of this turn. */
  get writer(): EtiWriter {
    if (this.out.size > FLUSH_BYTES) this.flush();
    if (!this.isFlushDue) {
      this.isFlushDue = true;
      process.nextTick(() => {
        this.isFlushDue = false;
        this.flush();
      });
    }
    return this.out;
  }

  get isPaused(): boolean {
    return this.pauses.size > 0;
  }

  get isCongested(): boolean {
    return this.pauses.has('output');
  }

  get unsentBytes(): number {
    return this.socket.writableLength;
  }

  /** It reads while nothing has paused it. */
  setPaused(why: 'output' | 'intake' | 'request', isPaused: boolean): void {
    if (this.isClosed || this.pauses.has(why) === isPaused) return;
    if (isPaused) {
      this.pauses.add(why);
      this.socket.pause();
    } else if (this.pauses.delete(why) && !this.isPaused) {
      this.heardMs = this.clock.nowMs();
      this.socket.resume();
      // Not at once: the venue may be in the middle of an output.
      queueMicrotask(() => this.read());
    }
  }

  async drained(): Promise<void> {
    while (this.isCongested && !this.isClosed) await sleep(this.clock, 5);
  }

  close(): void {
    if (this.isClosed) return;
    this.flush();
    this.isClosed = true;
    // With input left unread, the system would reset the connection, and the last message be lost.
    this.socket.resume().end();
    if (!this.socket.destroyed)
      this.socket.once(
        'close',
        this.clock.after(LINGER_MS, () => this.socket.destroy()),
      );
    this.reader.onClosed();
  }

  private read(): void {
    if (this.isReading) return;
    this.isReading = true;
    const bytes = this.unread;
    const view = viewOf(bytes);
    let at = 0;
    while (!this.isPaused && !this.isClosed && at + 4 <= bytes.length) {
      const size = view.getUint32(at, true);
      if (size < MIN_MESSAGE_BYTES || size > MAX_MESSAGE_BYTES || size % 8 !== 0)
        this.reader.onBadLength(size);
      else if (at + size <= bytes.length)
        this.reader.onMessage(bytes, view, (at += size) - size, size);
      else break;
    }
    this.unread = bytes.subarray(at);
    this.isReading = false;
    this.reader.onRead();
  }

  private flush(): void {
    if (this.out.size === 0) return;
    const bytes = this.out.take();
    if (this.isClosed || !this.socket.writable) return;
    this.socket.write(bytes);
    if (this.socket.writableLength > CONGESTED_BYTES) this.setPaused('output', true);
  }
}
