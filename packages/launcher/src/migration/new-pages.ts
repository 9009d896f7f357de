import { crc32 } from 'node:zlib';
import {
  DamagedError,
  encodeFrame,
  FIRST_VERSION,
  framesOf,
  joinFrames,
  MAX_FRAME_BODY_BYTES,
  readRange,
  withRetries,
  type ChainEnd,
  type Context,
} from '@parkett/log';
import { lastOldPosition, readMessage } from '@parkett/store/format-1';
import { appendAt } from './append.js';
import type { NumberedOutput } from './history.js';

/** For an empty buffer, `crc32` may forget the value that it goes on from. */
function chain(hash: number, body: Buffer): number {
  return body.length > 0 ? crc32(body, hash) : hash;
}

/** The pages of today's frames that follow the old messages of an events stream or a feed. */
export class NewPages {
  /** The last frame that has been added. */
  end: ChainEnd = { number: 0, hash: 0 };
  private nextPage: number;
  private frames: Buffer[] = [];
  private bytes = 0;

  static async open(context: Context, stream: string): Promise<NewPages> {
    return new NewPages(context, stream, (await lastOldPosition(context, stream)) + 1);
  }

  private constructor(
    private readonly context: Context,
    readonly stream: string,
    readonly firstPage: number,
  ) {
    this.nextPage = firstPage;
  }

  /** The frame that an earlier try began with. The same outputs then give the same pages. */
  async firstFrameStored(): Promise<number | undefined> {
    const { context, stream, firstPage } = this;
    const { last } = await withRetries(context, () => context.broker.state(stream));
    return last < firstPage
      ? undefined
      : framesOf(await readMessage(context, stream, firstPage))[0]!.number;
  }

  async add({ firstFrame, parts, body: whole, ...origin }: NumberedOutput): Promise<void> {
    const partBytes = Math.ceil(whole.length / parts);
    for (let part = 0; part < parts; part++) {
      const body = whole.subarray(part * partBytes, (part + 1) * partBytes);
      const previousHash = this.end.hash;
      this.end = { number: firstFrame + part, hash: chain(previousHash, body) };
      const place = { version: FIRST_VERSION, ...this.end, previousHash, part, parts };
      const frame = encodeFrame({ ...origin, ...place, body });
      if (this.bytes + frame.length > MAX_FRAME_BODY_BYTES) await this.flush();
      this.frames.push(frame);
      this.bytes += frame.length;
    }
  }

  async flush(): Promise<void> {
    if (this.frames.length > 0) {
      this.bytes = 0;
      await appendAt(this.context, this.stream, this.nextPage++, joinFrames(this.frames.splice(0)));
    }
  }

  /** Throws unless the stored pages hold just the frames that were added. */
  async readBack(): Promise<void> {
    const { context, stream, firstPage, nextPage, end } = this;
    let number = 0;
    let hash = 0;
    for await (const { data } of readRange(context, stream, firstPage, nextPage - 1)) {
      for (const frame of framesOf(data)) {
        number = frame.number;
        hash = chain(hash, frame.body);
      }
    }
    if (number !== end.number || hash !== end.hash) {
      throw new DamagedError(stream, 'does not read back as it was written');
    }
  }
}
