import { DamagedError, TrimmedError, type Output } from '@parkett/log';
import { RecordError, type Cursor, type Names } from '@parkett/schema';
import type { LogLink } from '../links/log-link.js';
import { OutputReader } from './output-reader.js';

/** A session, as a replay sees it. */
export interface Resuming {
  isConnected(): boolean;
  /** Resolves once the output is next among all logs. False if reports that come before it are gone. */
  awaitTurn(output: Output): Promise<boolean> | undefined;
  /** False if it has taken the rest of that output along. */
  offer(events: OutputReader): boolean;
  /** Resolves when what it was offered is on its way. */
  drained(): Promise<void>;
  goLive(): void;
}

/** Sends the missed reports of one log at the reader's pace, and goes live. If they are gone, it gives false and does not. */
export async function catchUp(
  link: LogLink,
  cursor: Cursor | undefined,
  names: Names,
  session: Resuming,
): Promise<boolean> {
  // The gateway that gave the cursor may have been ahead of this one. A desk's cursor is in its
  // stream. A partition's may not be yet, but lies before the logon that this one has just seen.
  if (cursor !== undefined && cursor.frame + Math.sign(cursor.events) > link.nextFrame) {
    await link.catchUp();
  }
  let next = cursor?.frame ?? link.nextFrame;
  try {
    while (next < link.nextFrame && session.isConnected()) {
      for await (const output of link.outputsFrom(next)) {
        const turn = session.awaitTurn(output);
        if (turn && !(await turn)) throw new TrimmedError(link.log, output.position);
        const seen = output.firstFrame === cursor?.frame ? cursor.events : 0;
        const events = new OutputReader(link.log, output, names);
        while (events.next()) {
          if (events.count > seen && !session.offer(events)) break;
        }
        next = output.lastFrame + 1;
        await session.drained();
        if (!session.isConnected()) return true;
      }
    }
  } catch (error) {
    // A cursor that points into the middle of an output is as useless as one that was trimmed.
    if (![TrimmedError, DamagedError, RecordError].some((kind) => error instanceof kind))
      throw error;
    next = Infinity;
  }
  if (next > link.nextFrame) return false;
  // Nothing is awaited between the last check and this, so no output can slip through.
  session.goLive();
  return true;
}
