import { inputStream, outputStream, publicStream } from './broker.js';
import { messageOf, type Context } from './context.js';
import { decodeFrame, encodeFrame, type Frame } from './frame.js';
import { readFrames } from './output/frame-reader.js';
import { boundsOf, lastStoredFrame, readPage } from './output/page.js';
import { readRange, withRetries } from './read-range.js';
import type { Machine } from './replica.js';
import { Snapshots } from './snapshots.js';

export interface Verification {
  log: string;
  /** The first entry that was replayed: 1, or the one after the oldest snapshot. */
  from: number;
  entries: number;
  frames: number;
  /** Null when the replay and the stored frames agree. */
  problem: string | null;
}

/** Compares the frames of a replay with those that a stream holds. */
class FrameCheck {
  compared = 0;
  private readonly stored: AsyncGenerator<Frame, undefined>;

  constructor(
    context: Context,
    stream: string,
    private next: number,
    private readonly last: number,
    /** How a problem starts, given the frame's number. */
    private readonly nameOf: (frame: number) => string,
  ) {
    this.stored = readFrames(context, stream, next, last);
  }

  get isDone(): boolean {
    return this.next > this.last;
  }

  async compare(frames: readonly Buffer[]): Promise<void> {
    for (const frame of frames) {
      if (this.isDone || decodeFrame(frame).number < this.next) continue;
      const { value: stored } = await this.stored.next();
      if (!frame.equals(encodeFrame(stored!))) {
        throw new Error(`${this.nameOf(this.next)} differs from a replay of its entry`);
      }
      this.next++;
      this.compared++;
    }
  }

  finish(): void {
    if (!this.isDone) {
      throw new Error(`${this.nameOf(this.next)} is stored, but no entry causes it`);
    }
  }
}

/** The feed is trimmed by its own checkpoints, so it may start later than the replay does. */
async function checkFeed(context: Context, stream: string, from: number): Promise<FrameCheck> {
  const last = (await lastStoredFrame(context, stream))?.number ?? 0;
  const first = last > 0 ? boundsOf((await readPage(context, stream, 1)).data).first : 1;
  const nameOf = (frame: number): string => `frame ${frame} of ${stream}`;
  return new FrameCheck(context, stream, Math.max(from, first), last, nameOf);
}

async function checkEvents(context: Context, stream: string, from: number): Promise<FrameCheck> {
  const last = (await lastStoredFrame(context, stream))?.number ?? 0;
  return new FrameCheck(context, stream, from, last, (frame) => `frame ${frame}`);
}

/** Replays all that is left of a log, and compares its events and its feed with the stored ones. */
export async function verifyLog(
  context: Context,
  log: string,
  createMachine: () => Machine,
): Promise<Verification> {
  const result: Verification = { log, from: 1, entries: 0, frames: 0, problem: null };
  const retrying = <T>(call: () => Promise<T>): Promise<T> => withRetries(context, call);
  try {
    const snapshots = new Snapshots(context, log);
    const replica = await retrying(() => snapshots.load(createMachine(), 'oldest'));
    // In this order, each stored frame's entry is in range even while the venue trades.
    const feed =
      replica.machine.takePublic &&
      (await retrying(() => checkFeed(context, publicStream(log), replica.feed.number + 1)));
    const events = await retrying(() =>
      checkEvents(context, outputStream(log), replica.events.number + 1),
    );
    const input = await retrying(() => context.broker.state(inputStream(log)));
    result.from = replica.position + 1;

    for await (const entry of readRange(context, inputStream(log), result.from, input.last)) {
      if (events.isDone && feed?.isDone !== false) {
        break;
      }
      const applied = replica.apply(entry);
      result.entries++;
      await feed?.compare(applied?.publicFrames ?? []);
      await events.compare(applied?.frames ?? []);
      result.frames = events.compared;
    }
    events.finish();
    feed?.finish();
  } catch (error) {
    result.problem = messageOf(error);
  }
  return result;
}
