import { crc32 } from 'node:zlib';
import type { Stored } from '../broker.js';
import { untilPhase, type Context } from '../context.js';
import { asBuffer } from '../format.js';
import { decodeFrame, frameSizeAt, type Frame } from '../frame.js';
import { readStored } from '../read-range.js';

// A message of an output stream is a page: consecutive frames, end to end, each with its checksum.
// Every replica makes the same frames. Where a page ends is up to the leader of the moment.

/** Each page is a synced write, which an order may have to wait behind. So they are few. */
const PAGE_MS = 500;

/**
 * The time until a busy stream's next page is due, or until `laterMs` after that. Each stream has
 * its own moment, so that an order never meets the pages of all streams at once.
 */
export function untilPage({ clock }: Context, stream: string, laterMs = 0): number {
  return untilPhase(clock, PAGE_MS, crc32(stream) + laterMs);
}

export function joinFrames(frames: readonly Buffer[]): Buffer {
  return frames.length === 1 ? frames[0]! : Buffer.concat(frames);
}

/** The frames' bytes, of which there is at least one. `decodeFrame` checks them. */
export function splitPage(page: Uint8Array): Buffer[] {
  const data = asBuffer(page);
  const frames: Buffer[] = [];
  let at = 0;
  do {
    frames.push(data.subarray(at, (at += frameSizeAt(data, at))));
  } while (at < data.length);
  return frames;
}

export function framesOf(page: Uint8Array): Frame[] {
  return splitPage(page).map((frame) => decodeFrame(frame));
}

export function lastFrameOf(page: Uint8Array): Frame {
  return decodeFrame(splitPage(page).at(-1)!);
}

/** The numbers of a page's first and last frames. */
export function boundsOf(page: Uint8Array): { first: number; last: number } {
  const frames = splitPage(page);
  const last = decodeFrame(frames.at(-1)!).number;
  return { first: last - frames.length + 1, last };
}

/** A page that is known to be stored, or the first that is left if it has been trimmed. */
export async function readPage(context: Context, stream: string, page: number): Promise<Stored> {
  return (await readStored(context, stream, page, 1))[0]!;
}

/** Unlike `Broker.last`, this is never stale. */
export async function lastStoredFrame(
  context: Context,
  stream: string,
): Promise<Frame | undefined> {
  const { first, last } = await context.broker.state(stream);
  if (last === 0 || first > last) return undefined;
  return lastFrameOf((await readPage(context, stream, last)).data);
}
