import assert from 'node:assert/strict';
import { boundsOf, decodeFrame, framesSubject, splitPage } from '@parkett/log';
import type { MemoryStore } from './memory-store.js';

/** The stream has the replay's frames, each once, and nobody was ever sent another. */
export function checkFrames(store: MemoryStore, stream: string, replayed: Buffer[]): void {
  const stored = store.stream(stream).all.flatMap(({ data }) => splitPage(data));
  assert.equal(stored.length, replayed.length, `${stream} has frames missing or doubled`);
  const differing = stored.findIndex((frame, index) => !frame.equals(replayed[index]!));
  assert.equal(differing, -1, `a frame of ${stream} differs from the replay`);
  for (const told of store.channel(framesSubject(stream)).published) {
    const { number } = decodeFrame(told);
    assert(stored[number - 1]?.equals(told), `frame ${number} of ${stream} was told, and is lost`);
  }
}

/** The frames that the stream holds now. */
export function storedSpan(store: MemoryStore, name: string): { first: number; last: number } {
  const { all, first } = store.stream(name);
  if (all.length === 0) return { first: 1, last: 0 };
  return { first: boundsOf(all[first - 1]!.data).first, last: boundsOf(all.at(-1)!.data).last };
}
