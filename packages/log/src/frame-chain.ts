import { crc32 } from 'node:zlib';
import { FrameSpace } from './frame-space.js';
import { encodeFrame, MAX_FRAME_BODY_BYTES, type Frame } from './frame.js';

/** What the frames of one output say about their entry. */
export type Origin = Pick<Frame, 'version' | 'position' | 'producer' | 'sequence'>;

/** The last frame of a history. */
export interface ChainEnd {
  number: number;
  hash: number;
}

/** Each step can be undone, so two hashes that differ stay different over the same checksums. */
function mix(hash: number, checksum: number): number {
  const product = Math.imul(hash ^ checksum, 0x9e3779b1);
  return (product ^ (product >>> 15)) >>> 0;
}

/** Numbers the frames of one output stream, and chains their checksums into a hash. */
export class FrameChain implements ChainEnd {
  number = 0;
  hash = 0;
  private readonly space = new FrameSpace();

  get end(): ChainEnd {
    return { number: this.number, hash: this.hash };
  }

  set end({ number, hash }: ChainEnd) {
    this.number = number;
    this.hash = hash;
  }

  /** The frames up to this one may be overwritten from now on. Without this call, none ever is. */
  release(number: number): void {
    this.space.release(number);
  }

  /** Copies an output into its frames. An empty one takes a frame too. */
  frame(origin: Origin, whole: Buffer, entryChecksum = 0): Buffer[] {
    const { version, position, producer, sequence } = origin;
    const parts = Math.ceil(whole.length / MAX_FRAME_BODY_BYTES) || 1;
    const frames: Buffer[] = [];
    for (let part = 0; part < parts; part++) {
      const start = part * MAX_FRAME_BODY_BYTES;
      const body = parts === 1 ? whole : whole.subarray(start, start + MAX_FRAME_BODY_BYTES);
      const checksum = crc32(body);
      const previousHash = this.hash;
      const hash = (this.hash = mix(mix(previousHash, entryChecksum), checksum));
      const number = ++this.number;
      frames.push(
        encodeFrame(
          { version, number, position, producer, sequence, hash, previousHash, part, parts, body },
          checksum,
          this.space,
        ),
      );
    }
    return frames;
  }
}
