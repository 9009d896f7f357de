import { inputStream, outputStream, publicStream, type StreamState } from './broker.js';
import { sleep, type Context } from './context.js';
import { entryToApply } from './entry.js';
import { DamagedError, LostError, requireNoLoss } from './format.js';
import type { Frame } from './frame.js';
import { lastStoredFrame } from './output/page.js';

// After a crash the broker may cut a stream off at a damaged message, and say nothing. What was made
// from the lost messages then proves that they were there.

/** A leader that is cut off answers from its own copy, until it notices after 10 to 20 s. */
const STALE_LEADER_MS = 25_000;
const ASK_AGAIN_MS = 250;

/** Runs a check for lost messages. One copy of a replicated stream may only be behind, so there the loss must last. */
export async function ruleOutLoss(
  { broker, clock }: Context,
  stream: string,
  check: (state: StreamState) => void | Promise<void>,
): Promise<StreamState> {
  for (const deadlineMs = clock.nowMs() + STALE_LEADER_MS; ; await sleep(clock, ASK_AGAIN_MS)) {
    const state = await broker.state(stream);
    try {
      await check(state);
      return state;
    } catch (error) {
      const mayLag = (state.replicas ?? 1) > 1 && state.loss === undefined;
      if (!(error instanceof LostError && mayLag && clock.nowMs() < deadlineMs)) throw error;
    }
  }
}

/** Throws unless the log still holds the entry of a snapshot or a frame, which was read before its state. */
export function requireEntry(
  log: string,
  { last }: StreamState,
  position: number,
  witness: string,
): void {
  if (position > last) {
    throw new LostError(
      inputStream(log),
      last + 1,
      `though ${witness} shows that it had ${position} entries`,
    );
  }
}

/** Throws if the entry at the frame's position is not the one that made it. */
export async function requireSameEntry(
  { broker }: Context,
  log: string,
  frame: Frame,
): Promise<void> {
  const stream = inputStream(log);
  // An entry that can't be read matters only if the replica needs it, and it then finds that out itself.
  const [stored] = await broker.read(stream, frame.position, 1).catch((error: unknown) => {
    if (error instanceof DamagedError) return [];
    throw error;
  });
  if (stored?.position !== frame.position) return;
  const entry = entryToApply(stored.data);
  const [producer, sequence] =
    entry.kind === 'batch' ? [entry.producer, entry.sequence] : [null, 0];
  if (producer !== '' && (producer !== frame.producer || sequence !== frame.sequence)) {
    throw new LostError(
      stream,
      frame.position,
      `for ${outputStream(log)} was made from another entry there`,
    );
  }
}

/** Throws unless the feed holds all that a snapshot covers. A replica could not make those frames again. */
export async function requireFeedUpTo(context: Context, log: string, frame: number): Promise<void> {
  const stream = publicStream(log);
  await ruleOutLoss(context, stream, async (state) => {
    requireNoLoss(state);
    const last = await lastStoredFrame(context, stream);
    if (last ? last.number < frame : frame > 0 && state.last === 0) {
      throw new LostError(
        stream,
        state.last + 1,
        `though a snapshot shows that it had frame ${frame}`,
      );
    }
  });
}
