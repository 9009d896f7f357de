import assert from 'node:assert/strict';
import { PublicState } from '@parkett/feed';
import { decodeFrame, FrameJoiner, publicStream, type Applied, type Context } from '@parkett/log';

import { FeedReader } from '@parkett/store';
import { partitionLogs } from '@parkett/machine';
import type { MemoryStore } from './memory-store.js';
import { checkFrames } from './stored-frames.js';

/** A reader's whole state is noted at each such frame. To note it at all of them would be slow. */
const NOTE_EVERY = 8;

/** What the public could see at a frame. */
export interface Shown {
  log: string;
  frame: number;
  state: string;
}

const textOf = (state: PublicState | undefined) => JSON.stringify([...(state?.snapshot() ?? [])]);

/** What a market-data process reads. Here each of them writes checkpoints, and often. */
export function startFeedReaders(
  context: Context,
  partitions: number,
  incarnation: string,
  shown: Shown[],
  onFailure: (error: unknown) => void,
): FeedReader[] {
  return partitionLogs(partitions).map((log) => {
    const options = { log, incarnation, checkpointBytes: 3000, keepsCheckpoints: () => true };
    const onApplied = () => {
      const { frame, state } = reader;
      if (frame % NOTE_EVERY === 0) shown.push({ log, frame, state: textOf(state) });
    };
    const reader: FeedReader = new FeedReader(context, { ...options, onApplied, onFailure });
    void reader.start();
    return reader;
  });
}

/** The stream has each entry's public output once, and each reader has had the states that it gives. */
export function checkFeed(
  store: MemoryStore,
  log: string,
  outputs: Applied[],
  readers: FeedReader[],
  shown: Shown[],
): void {
  const frames = outputs.flatMap(({ publicFrames }) => publicFrames);
  checkFrames(store, publicStream(log), frames);

  const state = new PublicState();
  const joiner = new FrameJoiner();
  const states = new Map<number, string>();
  for (const { body, lastFrame } of frames.flatMap((one) => joiner.add(decodeFrame(one)) ?? [])) {
    state.apply(body);
    if (lastFrame % NOTE_EVERY === 0) states.set(lastFrame, textOf(state));
  }
  const other = `a reader of feed ${log} has another state than its stream gives`;
  for (const seen of shown) {
    assert(seen.log !== log || seen.state === states.get(seen.frame), other);
  }
  for (const reader of readers) {
    assert(textOf(reader.state) === textOf(state), other);
  }
}
