import { messageOf, type Context } from '../context.js';
import { DivergenceError } from '../format.js';
import { decodeFrame, FrameJoiner, type Frame, type Output } from '../frame.js';
import { StreamFollower } from '../stream-follower.js';
import { FrameReader } from './frame-reader.js';
import { lastStoredFrame } from './page.js';
import { framesSubject, hurry } from './subjects.js';

/** Live frames wait for a gap before them to be filled. Past this, the oldest are read again. */
const MAX_EARLY_BYTES = 8 * 1024 * 1024;
/** About what a frame takes in memory beside its body. */
const FRAME_BYTES = 300;
/** While frames are missing, the stream is read after these delays, doubled each time. */
const FIRST_LOOK_MS = 2;
const LAST_LOOK_MS = 256;

export interface OutputFollowerOptions {
  stream: string;
  /** The first frame of an output. */
  from: number;
  /** A page at or before that frame's, which spares the search. */
  page?: number;
  /** With a promise, this output and all after it are held back until it resolves. */
  waitFor?: ((output: Output) => Promise<unknown> | undefined) | undefined;
  onOutput(output: Output): void;
  /** It has stopped: its next frame is gone, damaged or of another history, or `onOutput` threw. */
  onFailure(error: unknown): void;
}

/** Follows the outputs of a log as its leader broadcasts them, which is before they are stored. */
export class OutputFollower extends StreamFollower<Frame> {
  /** The last frame that was taken. */
  last: Frame | undefined;
  private readonly reader: FrameReader;
  private readonly joiner = new FrameJoiner();
  /** Live frames that came before their turn, by number. */
  private readonly early = new Map<number, Frame>();
  private earlyBytes = 0;
  /** The highest frame that was heard of. */
  private heard = 0;
  private looking = false;

  constructor(
    context: Context,
    private readonly options: OutputFollowerOptions,
  ) {
    const { stream, from, page, onFailure } = options;
    super(context, from, onFailure);
    const bookmark = page === undefined ? undefined : { frame: from, page };
    this.reader = new FrameReader(context, stream, bookmark);
    this.begin(context.broker.subscribe(framesSubject(stream), (data) => this.onLive(data)));
  }

  override resume(): void {
    super.resume();
    this.takeEarly();
  }

  /** What a leader has been heard to hold is as good as stored. */
  protected async lastStored(): Promise<number> {
    const { context, options } = this;
    hurry(context, options.stream);
    return Math.max((await lastStoredFrame(context, options.stream))?.number ?? 0, this.heard);
  }

  protected read(from: number): Promise<Frame[]> {
    return this.reader.read(from);
  }

  protected sizeOf({ body }: Frame): number {
    return body.length + FRAME_BYTES;
  }

  /** The stream is the truth, so a stored frame that does not follow proves a live one wrong. */
  protected take(frame: Frame): void {
    if (!this.follows(frame)) {
      return this.fail(new DivergenceError(this.options.stream, frame.number - 1));
    }
    this.accept(frame);
    this.takeEarly();
  }

  private follows({ previousHash }: Frame): boolean {
    return this.last === undefined || this.last.hash === previousHash;
  }

  private onLive(data: Uint8Array): void {
    let frame: Frame;
    try {
      frame = decodeFrame(data);
    } catch (error) {
      const fields = { stream: this.options.stream, cause: messageOf(error) };
      return this.context.logger.warn(fields, 'passing over a live frame; the stream will have it');
    }
    if (frame.number === this.next && this.active && this.follows(frame)) {
      this.take(frame);
    } else if (frame.number >= this.next) {
      this.keep(frame);
      this.heard = Math.max(this.heard, frame.number);
      if (!this.looking) this.lookForMissing(FIRST_LOOK_MS);
    }
  }

  private keep(frame: Frame): void {
    this.forget(frame.number);
    this.early.set(frame.number, frame);
    this.earlyBytes += this.sizeOf(frame);
    for (const oldest of this.early.keys()) {
      if (this.earlyBytes <= MAX_EARLY_BYTES) break;
      this.forget(oldest);
    }
  }

  private forget(number: number): void {
    const frame = this.early.get(number);
    this.early.delete(number);
    this.earlyBytes -= frame ? this.sizeOf(frame) : 0;
  }

  private takeEarly(): void {
    while (this.early.size > 0 && this.active) {
      const frame = this.early.get(this.next);
      if (frame === undefined || !this.follows(frame)) return;
      this.accept(frame);
    }
  }

  private lookForMissing(delayMs: number): void {
    this.looking = this.next <= this.heard && !this.stopped;
    if (!this.looking) return;
    if (this.active) hurry(this.context, this.options.stream);
    this.context.clock.after(delayMs, () => {
      if (this.next <= this.heard) void this.readToEnd();
      this.lookForMissing(Math.min(2 * delayMs, LAST_LOOK_MS));
    });
  }

  private accept(frame: Frame): void {
    if (this.early.size > 0) this.forget(frame.number);
    try {
      const output = this.joiner.add(frame);
      const waiting = output && this.options.waitFor?.(output);
      if (waiting === undefined) return this.handOver(frame, output);
      this.pause();
      waiting
        .then(() => {
          if (!this.stopped) this.handOver(frame, output);
          this.resume();
        })
        .catch((error: unknown) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  private handOver(frame: Frame, output: Output | undefined): void {
    this.last = frame;
    this.advance();
    if (output !== undefined) this.options.onOutput(output);
  }
}
