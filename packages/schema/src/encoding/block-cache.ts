import { endPart, LENGTH_BYTES } from './stored-values.js';

/** A value that keeps its stored bytes, one to a character. A string is far smaller than a Buffer. */
export interface Stored {
  readonly block: string;
}

const SLOT_BITS = 12;
const GOLDEN_RATIO = 0x9e3779b1;

type Decode<Value> = (bytes: Buffer, view: DataView, start: number, end: number) => Value;

/**
 * Gives the same object for the same bytes, so that reading a common block allocates nothing. Each
 * block has one slot, which it takes from the last. A collision therefore costs one decoding, no more.
 */
export class BlockCache<Value extends Stored> {
  private readonly slots: Value[];

  constructor(
    private readonly empty: Value,
    private readonly decode: Decode<Value>,
  ) {
    this.slots = Array.from({ length: 2 ** SLOT_BITS }, () => empty);
  }

  get(bytes: Buffer, view: DataView, start: number, end: number): Value {
    if (start === end) return this.empty;
    let hash = 0;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), GOLDEN_RATIO);
    }
    for (; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes[at]!, GOLDEN_RATIO);
    const slot = hash >>> (32 - SLOT_BITS);
    const known = this.slots[slot]!;
    if (holds(known.block, bytes, start, end)) return known;
    return (this.slots[slot] = this.decode(bytes, view, start, end));
  }
}

function holds(block: string, bytes: Buffer, start: number, end: number): boolean {
  if (block.length !== end - start) return false;
  for (let index = 0; index < block.length; index++) {
    if (block.charCodeAt(index) !== bytes[start + index]) return false;
  }
  return true;
}

export function putBlock(bytes: Buffer, view: DataView, at: number, { block }: Stored): number {
  const start = at + LENGTH_BYTES;
  for (let index = 0; index < block.length; index++) bytes[start + index] = block.charCodeAt(index);
  return endPart(view, at, block.length);
}
