import { crc32 } from 'node:zlib';
import { encodeFrame, MAX_FRAME_BODY_BYTES, type Frame } from './frame.js';

/** What the frames of one output say about their entry. */
export type Origin = Pick<Frame, 'version' | 'position' | 'producer' | 'sequence'>;

/** Numbers the frames of one output stream, and chains their checksums into a hash. */
export class FrameChain {
  /** The last frame's. */
  number = 0;
  hash = 0;

  /** Each step can be undone, so two hashes that differ stay different over the same input. */
  mix(checksum: number): void {
    const product = Math.imul(this.hash ^ checksum, 0x9e3779b1);
    this.hash = (product ^ (product >>> 15)) >>> 0;
  }

  /** Copies an output into its frames. An empty one takes a frame too. */
  frame({ version, position, producer, sequence }: Origin, whole: Buffer): Buffer[] {
    const parts = Math.ceil(whole.length / MAX_FRAME_BODY_BYTES) || 1;
    const frames: Buffer[] = [];
    for (let part = 0; part < parts; part++) {
      const start = part * MAX_FRAME_BODY_BYTES;
      const body = parts === 1 ? whole : whole.subarray(start, start + MAX_FRAME_BODY_BYTES);
      const checksum = crc32(body);
      this.mix(checksum);
      const number = ++this.number;
      const { hash } = this;
      frames.push(
        encodeFrame(
          { version, number, position, producer, sequence, hash, part, parts, body },
          checksum,
        ),
      );
    }
    return frames;
  }
}
