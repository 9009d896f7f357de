import {
  DamagedError,
  pack,
  requireLayout,
  unpack,
  unpackVersioned,
  type Layout,
} from './format.js';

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
  /** Its place among the frames that share one output, from 0, and how many they are. */
  part: number;
  parts: number;
  body: Uint8Array;
}

type Fields = [
  number,
  number,
  number,
  string | null,
  number,
  Uint8Array,
  number,
  number,
  Uint8Array,
];

const LAYOUT: Layout = [
  'count',
  'count',
  'count',
  'text?',
  'count',
  'bytes',
  'count',
  'count',
  'bytes',
];

export function encodeFrame(frame: Frame): Uint8Array {
  const { version, number, position, producer, sequence, hash, part, parts, body } = frame;
  const fields: Fields = [version, number, position, producer, sequence, hash, part, parts, body];
  return pack(fields);
}

export function decodeFrame(data: Uint8Array): Frame {
  const fields = unpackVersioned(data, 'an output frame', LAYOUT) as Fields;
  const [version, number, position, producer, sequence, hash, part, parts, body] = fields;
  if (part >= parts) {
    throw new DamagedError(`output frame ${number}`, 'lies beyond the end of its output');
  }
  return { version, number, position, producer, sequence, hash, part, parts, body };
}

/** Where a reader can start who wants all that is not yet whole, given the stream's last frame. */
export function nextOutputAfter({ number, part, parts }: Frame): number {
  return part + 1 === parts ? number + 1 : number - part;
}

/** All that one log entry caused. */
export interface Output {
  firstFrame: number;
  lastFrame: number;
  producer: string | null;
  sequence: number;
  records: unknown[];
  /** The records' stored size. */
  bytes: number;
}

/** Joins consecutive frames into whole outputs. */
export class FrameJoiner {
  private bodies: Uint8Array[] = [];

  add(data: Uint8Array): Output | undefined {
    const { number, producer, sequence, part, parts, body } = decodeFrame(data);
    if (part !== this.bodies.length) {
      throw new DamagedError(`output frame ${number}`, 'does not follow the frames read before it');
    }
    if (this.bodies.push(body) < parts) {
      return undefined;
    }
    const whole = parts === 1 ? body : Buffer.concat(this.bodies);
    this.bodies = [];
    const what = `output frame ${number}`;
    const records = requireLayout(unpack(whole, what), what, []);
    const bytes = whole.length;
    return { firstFrame: number - part, lastFrame: number, producer, sequence, records, bytes };
  }
}
