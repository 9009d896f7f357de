import assert from 'node:assert/strict';
import { PublicState, arrivalInFeed } from '@parkett/feed';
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
  isWhole: boolean,
): FeedReader[] {
  const readerOf = (log) => (isWhole ? readers[Number(log)] : undefined);
  const readers: FeedReader[] = partitionLogs(partitions).map((log) => {
    const options = { log, incarnation, checkpointBytes: 3000, keepsCheckpoints: () => true };
    const onApplied = () => {
      const { frame, state } = reader;
      if (frame % NOTE_EVERY === 0) shown.push({ log, frame, state: textOf(state) });
    };
    const reader: FeedReader = new FeedReader(context, {
      ...options,
      readerOf,
      onApplied,
      onFailure,
    });
    void reader.start();
    return reader;
  });
  return readers;
}

/** Reads one feed at a time, each as far as the products that arrive in it allow. */
function playFeeds(framesByLog: Buffer[][]) {
  const feeds = framesByLog.map((frames) => {
    const joiner = new FrameJoiner();
    const unread = frames.flatMap((one) => joiner.add(decodeFrame(one)) ?? []);
    return { unread, state: new PublicState(), states: new Map<number, string>() };
  });
  const histories = new Map();
  while (feeds.some(({ unread }) => unread.length > 0)) {
    const isReady = ({ unread: [next] }) => {
      const arrival = next && arrivalInFeed(next.body);
      return next && (!arrival || histories.has(arrival.move));
    };
    const feed = feeds.find(isReady);
    assert(feed, 'a product has arrived in a feed, and has left none');
    const { body, lastFrame } = feed.unread.shift()!;
    feed.state.history = histories.get(arrivalInFeed(body)?.move);
    feed.state.apply(body);
    feed.state.departed.forEach((history, move) => histories.set(move, history));
    if (lastFrame % NOTE_EVERY === 0) feed.states.set(lastFrame, textOf(feed.state));
  }
  return feeds;
}

/** Each stream has each entry's public output once, and each reader has had the states that it gives. */
export function checkFeeds(
  store: MemoryStore,
  outputsByLog: Applied[][],
  readers: FeedReader[][],
  shown: Shown[],
): PublicState[] {
  const frames = outputsByLog.map((outputs) => outputs.flatMap(({ publicFrames }) => publicFrames));
  frames.forEach((some, log) => checkFrames(store, publicStream(String(log)), some));
  return playFeeds(frames).map(({ state, states }, log) => {
    const other = `a reader of feed ${log} has another state than its stream gives`;
    for (const seen of shown)
      assert(seen.log !== String(log) || seen.state === states.get(seen.frame), other);
    for (const ofProcess of readers) assert(textOf(ofProcess[log]!.state) === textOf(state), other);
    return state;
  });
}
