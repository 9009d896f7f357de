import { BrokerError } from '../broker.js';
import type { Context } from '../context.js';
import {
  asBuffer,
  DamagedError,
  FIRST_VERSION,
  pack,
  requireLayout,
  unpackVersioned,
} from '../format.js';
import { MAX_FRAME_BODY_BYTES } from '../frame.js';

/** What a machine tells the public is stored apart from its frames, so its readers see no frame. */
export const publicStream = (log: string): string => `feed.${log}`;

/**
 * The public output of the entry at `position`, or one of its `parts`. Every replica makes the same
 * pieces. How they are gathered into pages, the stream's messages, is up to the leader of the moment.
 */
export type Piece = [position: number, part: number, parts: number, body: Uint8Array];

export function splitIntoPieces(position: number, whole: Uint8Array): Piece[] {
  const parts = Math.ceil(whole.length / MAX_FRAME_BODY_BYTES);
  const pieces: Piece[] = [];
  for (let part = 0; part < parts; part++) {
    const start = part * MAX_FRAME_BODY_BYTES;
    pieces.push([position, part, parts, whole.subarray(start, start + MAX_FRAME_BODY_BYTES)]);
  }
  return pieces;
}

export function isAfter(piece: Piece, other: Piece): boolean {
  return (piece[0] - other[0] || piece[1] - other[1]) > 0;
}

export function encodePublicPage(version: number, pieces: Piece[]): Uint8Array {
  return pack([version, pieces]);
}

export function decodePublicPage(data: Uint8Array): { version: number; pieces: Piece[] } {
  const [version, pieces] = unpackVersioned(data, 'a page of the feed');
  if (!Array.isArray(pieces) || pieces.length === 0) {
    throw new DamagedError('a page of the feed', 'is empty');
  }
  for (const piece of pieces) {
    requireLayout(piece, 'a page of the feed', ['count', 'count', 'count', 'bytes']);
  }
  return { version: version as number, pieces: pieces as Piece[] };
}

/** The stream's last page and piece. A stale answer is only ever too low. */
export async function publicEnd(
  { broker }: Context,
  log: string,
): Promise<{ page: number; piece: Piece } | undefined> {
  const last = await broker.last(publicStream(log));
  return last && { page: last.position, piece: decodePublicPage(last.data).pieces.at(-1)! };
}

/** Fails as `unavailable` until all the public output up to this entry is stored. */
export async function requirePublished(
  context: Context,
  log: string,
  position: number,
): Promise<void> {
  const [reached, part, parts] = (await publicEnd(context, log))?.piece ?? [0, 0, 1];
  if (reached < position || (reached === position && part + 1 < parts)) {
    throw new BrokerError('unavailable', `${publicStream(log)} lacks entry ${position} yet`);
  }
}

/** Joins the pieces of consecutive pages into the records of whole entries. */
export class PieceJoiner {
  /** Of the last page. */
  version = FIRST_VERSION;
  private bodies: Uint8Array[] = [];

  get isBetweenEntries(): boolean {
    return this.bodies.length === 0;
  }

  add(page: Uint8Array): Buffer[] {
    const outputs: Buffer[] = [];
    const { version, pieces } = decodePublicPage(page);
    this.version = version;
    for (const [position, part, parts, body] of pieces) {
      const what = `the public output of entry ${position}`;
      if (part !== this.bodies.length) throw new DamagedError(what, 'lacks a part');
      if (this.bodies.push(body) < parts) continue;
      const whole = parts === 1 ? body : Buffer.concat(this.bodies);
      outputs.push(asBuffer(whole));
      this.bodies = [];
    }
    return outputs;
  }
}
