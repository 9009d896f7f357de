import { inputStream, outputStream } from './broker.js';
import { messageOf, type Context } from './context.js';
import { PublicCheck } from './public/verify.js';
import { readRange, withRetries } from './read-range.js';
import type { Machine } from './replica.js';
import { Snapshots } from './snapshots.js';

export interface Verification {
  log: string;
  /** The first entry that was replayed: 1, or the one after the oldest snapshot. */
  from: number;
  entries: number;
  frames: number;
  /** Null when the replay and the stored frames agree. */
  problem: string | null;
}

/** Replays all that is left of a log, and compares its frames and public output with the stored. */
export async function verifyLog(
  context: Context,
  log: string,
  createMachine: () => Machine,
): Promise<Verification> {
  const result: Verification = { log, from: 1, entries: 0, frames: 0, problem: null };
  try {
    const snapshots = new Snapshots(context, log);
    const replica = await withRetries(context, () => snapshots.load(createMachine(), 'oldest'));
    // In this order, each stored frame's entry is in range even while the venue trades.
    const publicCheck = replica.machine.takePublic && new PublicCheck(context, log);
    await publicCheck?.open(replica.position);
    const output = await withRetries(context, () => context.broker.state(outputStream(log)));
    const input = await withRetries(context, () => context.broker.state(inputStream(log)));
    result.from = replica.position + 1;

    const stored = readRange(context, outputStream(log), replica.frameNumber + 1, output.last);
    for await (const entry of readRange(context, inputStream(log), result.from, input.last)) {
      if (replica.frameNumber >= output.last) {
        break;
      }
      const applied = replica.apply(entry);
      result.entries++;
      await publicCheck?.compare(applied?.pieces ?? []);
      for (const frame of applied?.frames ?? []) {
        const next = await stored.next();
        if (next.done) {
          break;
        }
        if (Buffer.compare(frame, next.value.data) !== 0) {
          throw new Error(`frame ${next.value.position} differs from a replay of its entry`);
        }
        result.frames++;
      }
    }
    if (replica.frameNumber < output.last) {
      throw new Error(`frame ${replica.frameNumber + 1} is stored, but no entry causes it`);
    }
    publicCheck?.finish();
  } catch (error) {
    result.problem = messageOf(error);
  }
  return result;
}
