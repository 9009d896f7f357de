import { repeat, sleep, type Context } from '../context.js';
import { MAX_FRAME_BODY_BYTES } from '../frame.js';
import { encodePublicPage, isAfter, publicEnd, publicStream, type Piece } from './pages.js';

/** After each write the next waits this many times as long, so the feed takes little of a busy broker. */
const REST_FACTOR = 20;
const MIN_REST_MS = 10;
const MAX_REST_MS = 50;
const RETRY_MS = 50;
const LOOK_MS = 1000;
/** More than a piece takes beside its body. */
const PIECE_BYTES = 32;

interface Pending {
  piece: Piece;
  /** The last frame of its entry. */
  frame: number;
  version: number;
}

export interface PublicWriterOptions {
  log: string;
  onProgress(): void;
}

const sizeOf = (piece: Piece): number => piece[3].length + PIECE_BYTES;

/**
 * Keeps a replica's public output until it is stored, by this process or any other. A page can only
 * be appended behind the one whose last piece it follows, so the stream holds each piece once.
 * Pieces wait until their frames are stored, so no member's answer ever queues behind them.
 */
export class PublicWriter {
  pendingBytes = 0;
  private pending: Pending[] = [];
  private page = 0;
  private lastStored: Piece | undefined;
  private storedFrame = 0;
  /** Whether `page` is believed to be the stream's end. */
  private sure = false;
  private publishing = false;
  private busy = false;
  private stopped = false;
  private readonly stopLooking: () => void;

  constructor(
    private readonly context: Context,
    private readonly options: PublicWriterOptions,
  ) {
    this.stopLooking = repeat(context.clock, LOOK_MS, () => {
      if (!this.publishing && this.pending.length > 0) this.findEnd().catch(() => {});
    });
  }

  add(piece: Piece, frame: number, version: number): void {
    if (this.lastStored && !isAfter(piece, this.lastStored)) return;
    this.pending.push({ piece, frame, version });
    this.pendingBytes += sizeOf(piece);
    this.wake();
  }

  framesStored(frame: number): void {
    this.storedFrame = frame;
    this.wake();
  }

  setPublishing(publishing: boolean): void {
    this.sure &&= this.publishing;
    this.publishing = publishing;
    this.wake();
  }

  stop(): void {
    this.stopped = true;
    this.stopLooking();
  }

  private get hasWork(): boolean {
    const due = (this.pending[0]?.frame ?? Infinity) <= this.storedFrame;
    return due && this.publishing && !this.stopped;
  }

  private wake(): void {
    if (!this.busy && this.hasWork) void this.work();
  }

  private async work(): Promise<void> {
    this.busy = true;
    while (this.hasWork) {
      try {
        await (this.sure ? this.appendPage() : this.findEnd());
      } catch {
        // Another leader was first, or nobody knows whether the write happened.
        this.sure = false;
        await sleep(this.context.clock, RETRY_MS);
      }
    }
    this.busy = false;
  }

  private async appendPage(): Promise<void> {
    const { broker, clock } = this.context;
    const pieces: Piece[] = [];
    let version = 0;
    let bytes = 0;
    let isFull = false;
    for (const next of this.pending) {
      bytes += sizeOf(next.piece);
      isFull = bytes > MAX_FRAME_BODY_BYTES && pieces.length > 0;
      if (isFull || next.frame > this.storedFrame) break;
      pieces.push(next.piece);
      version = next.version;
    }
    const startMs = clock.nowMs();
    const data = encodePublicPage(version, pieces);
    const page = await broker.append(publicStream(this.options.log), data, this.page);
    this.markStored(page, pieces.at(-1)!);
    const restMs = Math.max((clock.nowMs() - startMs) * REST_FACTOR, MIN_REST_MS);
    if (!isFull) await sleep(clock, Math.min(restMs, MAX_REST_MS));
  }

  private async findEnd(): Promise<void> {
    const end = await publicEnd(this.context, this.options.log);
    if (end) this.markStored(end.page, end.piece);
    this.sure = true;
  }

  private markStored(page: number, last: Piece): void {
    if (page <= this.page || this.stopped) return;
    this.page = page;
    this.lastStored = last;
    const firstLeft = this.pending.findIndex(({ piece }) => isAfter(piece, last));
    for (const { piece } of this.pending.splice(0, firstLeft < 0 ? Infinity : firstLeft)) {
      this.pendingBytes -= sizeOf(piece);
    }
    this.options.onProgress();
  }
}
