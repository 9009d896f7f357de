import { BadInput } from '../errors/file-error.js';
import type { Chunks } from './bytes.js';

const FRAME = 0xfd2fb528;
/** The parallel compressor starts with a frame that readers pass over. Its last four bits are free. */
const SKIPPABLE_FRAME = 0x184d2a5;
/** The decoder reports no error, but gets no further. Empty frames make a few such steps too. */
const MAX_IDLE_STEPS = 10_000;

export function isZstd(head: Buffer): boolean {
  const mark = head.length < 4 ? 0 : head.readUInt32LE(0);
  return mark === FRAME || mark >>> 4 === SKIPPABLE_FRAME;
}

function damaged(how: string): BadInput {
  return new BadInput(`the zstd data is ${how}; copy or fetch it again`);
}

/** Node 20 has no Zstandard. This is the reference decoder as WebAssembly, which checks the checksums. */
export async function* unzstd(packed: Chunks): Chunks {
  const { ZSTDDecoder } = await import('zstddec/stream');
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const source = packed[Symbol.asyncIterator]();
  // The decoder can't wait for input, but takes at most one chunk a step. So one is always at hand.
  const atHand: Buffer[] = [];
  function* chunks(): Generator<Buffer> {
    while (atHand.length > 0) yield atHand.pop()!;
  }
  const steps = decoder.decodeStreaming(chunks());
  for (let idleSteps = 0; idleSteps < MAX_IDLE_STEPS;) {
    while (atHand.length === 0) {
      const next = await source.next();
      if (next.done) break;
      if (next.value.length > 0) atHand.push(next.value);
      idleSteps = 0;
    }
    let step: IteratorResult<Uint8Array>;
    try {
      step = steps.next();
    } catch {
      throw damaged('damaged or cut off');
    }
    if (step.done) return;
    idleSteps = step.value.length > 0 ? 0 : idleSteps + 1;
    if (idleSteps === 0) yield Buffer.from(step.value.buffer);
  }
  throw damaged('damaged');
}
