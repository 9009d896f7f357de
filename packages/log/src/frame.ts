import { crc32 } from 'node:zlib';
import { asBuffer, DamagedError, requireBinaryVersion } from './format.js';
import type { FrameSpace } from './frame-space.js';

/** A larger output is split, to stay well below the broker's default payload limit of 1 MB. */
export const MAX_FRAME_BODY_BYTES = 512 * 1024;

/** An entry's output, or a part of it. Each output stream numbers its frames from 1. */
export interface Frame {
  version: number;
  number: number;
  /** Where the entry that caused it stands in the input log. */
  position: number;
  /** The batch that it confirms; null for other entries. */
  producer: string | null;
  sequence: number;
  /** Covers all that came before it, so equal frames mean equal histories. */
  hash: number;
  /** That of the frame before it, so that a reader never joins two histories. */
  previousHash: number;
  /** Its place among the frames that share one output, from 0, and how many they are. */
  part: number;
  parts: number;
  body: Buffer;
}

// A frame is its format version in one byte, these fields, its producer's id, a checksum and its
// body. The checksum is the CRC-32 of the body, and then of all before the checksum.
const SIZE_AT = 1;
const NUMBER_AT = 5;
const POSITION_AT = 11;
const SEQUENCE_AT = 17;
const HASH_AT = 23;
const PREVIOUS_HASH_AT = 27;
const PART_AT = 31;
const PARTS_AT = 33;
const PRODUCER_BYTES_AT = 35;
const PRODUCER_AT = 37;
const NUMBER_BYTES = 6;
const CHECKSUM_BYTES = 4;

const WHAT = 'an output frame';

export function encodeFrame(
  frame: Frame,
  bodyChecksum: number = crc32(frame.body),
  space?: FrameSpace,
): Buffer {
  const producer = frame.producer ?? '';
  const producerBytes = Buffer.byteLength(producer);
  const checksumAt = PRODUCER_AT + producerBytes;
  const size = checksumAt + CHECKSUM_BYTES + frame.body.length;
  const data = space ? space.allocate(frame.number, size) : Buffer.allocUnsafe(size);
  data[0] = frame.version;
  data.writeUInt32LE(data.length, SIZE_AT);
  data.writeUIntLE(frame.number, NUMBER_AT, NUMBER_BYTES);
  data.writeUIntLE(frame.position, POSITION_AT, NUMBER_BYTES);
  data.writeUIntLE(frame.sequence, SEQUENCE_AT, NUMBER_BYTES);
  data.writeUInt32LE(frame.hash, HASH_AT);
  data.writeUInt32LE(frame.previousHash, PREVIOUS_HASH_AT);
  data.writeUInt16LE(frame.part, PART_AT);
  data.writeUInt16LE(frame.parts, PARTS_AT);
  data.writeUInt16LE(producerBytes, PRODUCER_BYTES_AT);
  data.write(producer, PRODUCER_AT);
  data.writeUInt32LE(crc32(data.subarray(0, checksumAt), bodyChecksum), checksumAt);
  data.set(frame.body, checksumAt + CHECKSUM_BYTES);
  return data;
}

/** The size that the frame at this offset claims, which lies within the data. */
export function frameSizeAt(data: Buffer, at: number): number {
  requireBinaryVersion(data, at, WHAT);
  const left = data.length - at;
  const size = left < PRODUCER_AT ? 0 : data.readUInt32LE(at + SIZE_AT);
  if (size < PRODUCER_AT || size > left) {
    throw new DamagedError(WHAT, 'is cut short');
  }
  return size;
}

/** The body is a view of `stored`. */
export function decodeFrame(stored: Uint8Array): Frame {
  const data = asBuffer(stored);
  const size = frameSizeAt(data, 0);
  const checksumAt = PRODUCER_AT + data.readUInt16LE(PRODUCER_BYTES_AT);
  const body = data.subarray(checksumAt + CHECKSUM_BYTES);
  if (
    checksumAt + CHECKSUM_BYTES > size ||
    crc32(data.subarray(0, checksumAt), crc32(body)) !== data.readUInt32LE(checksumAt)
  ) {
    throw new DamagedError(WHAT, 'does not match its checksum');
  }
  const frame: Frame = {
    version: data[0]!,
    number: data.readUIntLE(NUMBER_AT, NUMBER_BYTES),
    position: data.readUIntLE(POSITION_AT, NUMBER_BYTES),
    producer: checksumAt > PRODUCER_AT ? data.toString('utf8', PRODUCER_AT, checksumAt) : null,
    sequence: data.readUIntLE(SEQUENCE_AT, NUMBER_BYTES),
    hash: data.readUInt32LE(HASH_AT),
    previousHash: data.readUInt32LE(PREVIOUS_HASH_AT),
    part: data.readUInt16LE(PART_AT),
    parts: data.readUInt16LE(PARTS_AT),
    body,
  };
  if (frame.part >= frame.parts) {
    throw new DamagedError(`output frame ${frame.number}`, 'lies beyond the end of its output');
  }
  return frame;
}

/** Given the stream's last frame, the first frame of the next output, or of that one if it is cut short. */
export function nextOutputAfter({ number, part, parts }: Frame): number {
  return part + 1 === parts ? number + 1 : number - part;
}

/** All that one log entry caused. */
export interface Output {
  firstFrame: number;
  lastFrame: number;
  /** Of its entry in the log. */
  position: number;
  producer: string | null;
  sequence: number;
  /** Records. */
  body: Buffer;
}

/** Joins consecutive frames into whole outputs. */
export class FrameJoiner {
  private bodies: Buffer[] = [];

  add({ number, position, producer, sequence, part, parts, body }: Frame): Output | undefined {
    if (part !== this.bodies.length) {
      throw new DamagedError(`output frame ${number}`, 'does not follow the frames read before it');
    }
    if (parts > 1 && this.bodies.push(body) < parts) {
      return undefined;
    }
    const whole = parts === 1 ? body : Buffer.concat(this.bodies.splice(0));
    return {
      firstFrame: number - part,
      lastFrame: number,
      position,
      producer,
      sequence,
      body: whole,
    };
  }
}
