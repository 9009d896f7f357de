import {
  DamagedError,
  decodeFrame,
  inputStream,
  joinFrames,
  lastStoredFrame,
  outputStream,
  publicStream,
  readRange,
  Snapshots,
  encodeNotice,
} from '@parkett/log';
import type { Manifest } from '@parkett/store';
import { firstPartitionsOf } from '@parkett/store';
import type { NatsContext } from '../broker/context.js';
import { createMachine } from '../machines/index.js';
import { appendAt } from '../migration/append.js';

/** Gives a way to store those frames of a replay that the stream still lacks. */
async function completerOf(
  context: NatsContext,
  stream: string,
): Promise<(frames: readonly Buffer[]) => Promise<void>> {
  const stored = (await lastStoredFrame(context, stream))?.number ?? 0;
  let { last } = await context.broker.state(stream);
  return async (frames) => {
    for (const frame of frames)
      if (decodeFrame(frame).number > stored)
        await appendAt(context, stream, ++last, joinFrames([frame]));
  };
}

/** Gives the position of a whole snapshot at the log's end. */
async function snapshotAtEnd(
  context: NatsContext,
  manifest: Manifest,
  log: string,
): Promise<number | undefined> {
  const snapshots = new Snapshots(context, log);
  const machine = createMachine(log, firstPartitionsOf(manifest));
  const replica = await snapshots.load(machine, 'newest');
  const { last } = await context.broker.state(inputStream(log));
  if (replica.position === last) return last;
  const addEvents = await completerOf(context, outputStream(log));
  const addFeed = machine.takePublic && (await completerOf(context, publicStream(log)));
  const applyUpTo = async (end: number): Promise<void> => {
    for await (const entry of readRange(context, inputStream(log), replica.position + 1, end)) {
      const applied = replica.apply(entry);
      await addEvents(applied?.frames ?? []);
      await addFeed?.(applied?.publicFrames ?? []);
    }
  };
  await applyUpTo(last);
  // The venue stopped in the middle of a product's move.
  while (machine.isMidway)
    await applyUpTo(await context.broker.append(inputStream(log), encodeNotice([])));
  const snapshot = await snapshots.take(replica, 'repair');
  await snapshots.store(snapshot);
  return (await snapshots.readsBack(snapshot)) ? snapshot.position : undefined;
}

/**
 * Drops a log's entries if a snapshot covers the damaged ones, and gives the position of the last.
 * All must go: the damaged bytes would stay in the file of those behind them, and at its next start the
 * broker would cut the log off there.
 */
export async function dropEntries(
  context: NatsContext,
  manifest: Manifest,
  log: string,
): Promise<number | undefined> {
  const last = await snapshotAtEnd(context, manifest, log).catch((error: unknown) => {
    if (!(error instanceof DamagedError)) throw error;
    return undefined;
  });
  if (last) await context.broker.trim(inputStream(log), last + 1);
  return last || undefined;
}
