import { BrokerError, isShortRead } from '../broker.js';
import type { Context } from '../context.js';
import { DamagedError, TrimmedError } from '../format.js';
import { FrameJoiner, type Frame, type Output } from '../frame.js';
import { withRetries } from '../read-range.js';
import { boundsOf, framesOf, readPage } from './page.js';
import { hurry } from './subjects.js';

/** Most frames that are looked for lie near the end, so the search goes back in growing steps. */
const STEP_FACTOR = 4;

/** The page that holds a frame. For one that is not stored yet, it is the page to come. */
export async function findPage(
  context: Context,
  stream: string,
  frame: number,
): Promise<number | undefined> {
  let page = await context.broker.last(stream);
  if (page === undefined) return undefined;
  if (boundsOf(page.data).last < frame) return page.position + 1;
  // The page lies between these two.
  let low = 0;
  let high = Infinity;
  for (let step = 1, asked = page.position; ; step *= STEP_FACTOR) {
    const { first, last } = boundsOf(page.data);
    if (first <= frame && frame <= last) return page.position;
    if (last < frame) low = page.position;
    else high = asked;
    if (high - low <= 1 || (frame < first && page.position > asked)) {
      throw new TrimmedError(stream, frame, 'frame');
    }
    asked = low === 0 ? Math.max(high - step, 1) : Math.floor((low + high) / 2);
    page = await readPage(context, stream, asked);
  }
}

/** A frame, and a page at or before the one that holds it. */
export interface Bookmark {
  frame: number;
  page: number;
}

/** Reads an output stream by the numbers of its frames. Reading on where it ended needs no search. */
export class FrameReader {
  /** Whether the last read has most likely reached the stream's end. */
  isAtEnd = true;

  constructor(
    private readonly context: Context,
    private readonly stream: string,
    private bookmark?: Bookmark,
  ) {}

  /** Some stored frames from this one on. Empty at the stream's end. */
  async read(from: number): Promise<Frame[]> {
    const { context, stream, bookmark } = this;
    let page = bookmark?.frame === from ? bookmark.page : await findPage(context, stream, from);
    const frames: Frame[] = [];
    this.isAtEnd = true;
    while (page !== undefined && frames.length === 0) {
      const pages = await context.broker.read(stream, page);
      for (const { position, data } of pages) {
        for (const frame of framesOf(data)) {
          const next = from + frames.length;
          if (frame.number === next) {
            frames.push(frame);
          } else if (frame.number > next && position > page) {
            throw new TrimmedError(stream, next, 'frame');
          } else if (frame.number >= from || frames.length > 0) {
            throw new DamagedError(stream, `has frame ${frame.number} in the place of ${next}`);
          }
        }
        page = position + 1;
      }
      this.bookmark = { frame: from + frames.length, page };
      this.isAtEnd = isShortRead(pages);
      if (pages.length === 0) break;
    }
    return frames;
  }
}

/** The frames from `from` to `to`, waiting a while for those that are not stored yet. */
export async function* readFrames(
  context: Context,
  stream: string,
  from: number,
  to: number,
): AsyncGenerator<Frame, undefined> {
  const reader = new FrameReader(context, stream);
  let next = from;
  const readSome = async (): Promise<Frame[]> => {
    const frames = await reader.read(next);
    if (frames.length === 0) {
      hurry(context, stream);
      throw new BrokerError('unavailable', `${stream} does not hold frame ${next} yet`);
    }
    return frames.slice(0, to - next + 1);
  };
  while (next <= to) {
    const frames = await withRetries(context, readSome);
    next += frames.length;
    yield* frames;
  }
}

/** The whole outputs among those frames. */
export async function* readOutputs(
  context: Context,
  stream: string,
  from: number,
  to: number,
): AsyncGenerator<Output, undefined> {
  const joiner = new FrameJoiner();
  for await (const frame of readFrames(context, stream, from, to)) {
    const output = joiner.add(frame);
    if (output !== undefined) yield output;
  }
}

/** The first frame of the oldest output that the stream still has whole. */
export async function firstWholeOutput(context: Context, stream: string): Promise<number> {
  const [page] = await withRetries(context, () => context.broker.read(stream, 1, 1));
  const [frame] = page ? framesOf(page.data) : [];
  if (frame === undefined) return 1;
  return frame.part === 0 ? frame.number : frame.number + frame.parts - frame.part;
}
