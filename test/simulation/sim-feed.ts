import assert from 'node:assert/strict';
import { PublicState } from '@parkett/feed';
import {
  decodePublicPage,
  PieceJoiner,
  publicStream,
  type Applied,
  type Context,
} from '@parkett/log';
import { unpackAll } from '@parkett/schema';
import { FeedReader, partitionLogs } from '@parkett/venue';
import type { MemoryStore } from './memory-store.js';

/** What a market-data process reads. Here each of them writes checkpoints, and often. */
export function startFeedReaders(
  context: Context,
  partitions: number,
  incarnation: string,
  onFailure: (error: unknown) => void,
): FeedReader[] {
  return partitionLogs(partitions).map((log) => {
    const options = { log, incarnation, checkpointBytes: 3000, keepsCheckpoints: () => true };
    const reader = new FeedReader(context, { ...options, onFailure });
    void reader.start();
    return reader;
  });
}

/** The stream has each entry's public output once, and each reader has the state that it gives. */
export function checkFeed(
  store: MemoryStore,
  log: string,
  outputs: Applied[],
  readers: FeedReader[],
): void {
  const pages = store.stream(publicStream(log)).all.map(({ data }) => data);
  const stored = pages.flatMap((page) => decodePublicPage(page).pieces);
  const expected = outputs.flatMap(({ pieces }) => pieces);
  assert.deepEqual(stored, expected, 'the feed has output missing or doubled');

  const state = new PublicState();
  const joiner = new PieceJoiner();
  for (const body of pages.flatMap((page) => joiner.add(page))) {
    for (const records of unpackAll<unknown[]>(body)) state.apply(records);
  }
  const whole = JSON.stringify([...state.snapshot()]);
  for (const reader of readers) {
    const held = JSON.stringify([...(reader.state?.snapshot() ?? [])]);
    assert(held === whole, `a reader of feed ${log} has another state than its stream gives`);
  }
}
