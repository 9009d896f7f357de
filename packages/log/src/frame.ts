import { DamagedError, pack, unpack, unpackVersioned } from './format.js';

/** A larger output is split, to stay well below the broker's default payload limit of 1 MB. */
export const MAX_FRAME_BODY_BYTES = 512 * 1024;

/** One message of an output stream. Frame n is stored at position n. */
export interface Frame {
  version: number;
  number: number;
  /** Where the entry that caused it stands in the input log. */
  position: number;
  /** The batch that it confirms; null for other entries. */
  producer: string | null;
  sequence: number;
  /** Covers all input and all output so far, so equal frames mean equal histories. */
  hash: Uint8Array;
  /** The body goes on in the next frame. */
  continued: boolean;
  body: Uint8Array;
}

type StoredFrame = [number, number, number, string | null, number, Uint8Array, boolean, Uint8Array];

export function encodeFrame(frame: Frame): Uint8Array {
  const { version, number, position, producer, sequence, hash, continued, body } = frame;
  const fields: StoredFrame = [
    version,
    number,
    position,
    producer,
    sequence,
    hash,
    continued,
    body,
  ];
  return pack(fields);
}

export function decodeFrame(data: Uint8Array): Frame {
  const fields = unpackVersioned(data, 'an output frame') as StoredFrame;
  const [version, number, position, producer, sequence, hash, continued, body] = fields;
  if (!Number.isInteger(number) || !(hash instanceof Uint8Array && body instanceof Uint8Array)) {
    throw new DamagedError('an output frame', 'lacks a field');
  }
  return { version, number, position, producer, sequence, hash, continued, body };
}

/** All that one log entry caused. */
export interface Output {
  firstFrame: number;
  lastFrame: number;
  producer: string | null;
  sequence: number;
  records: unknown[];
}

/** Joins consecutive frames into whole outputs. */
export class FrameJoiner {
  private parts: Uint8Array[] = [];

  add(data: Uint8Array): Output | undefined {
    const { number, producer, sequence, continued, body } = decodeFrame(data);
    this.parts.push(body);
    if (continued) {
      return undefined;
    }
    const parts = this.parts;
    this.parts = [];
    const whole = parts.length === 1 ? body : Buffer.concat(parts);
    const records = unpack(whole, `output frame ${number}`) as unknown[];
    return {
      firstFrame: number - parts.length + 1,
      lastFrame: number,
      producer,
      sequence,
      records,
    };
  }
}
