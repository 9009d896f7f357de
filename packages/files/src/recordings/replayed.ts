import type { CommandInput, Side } from '@parkett/schema';

/** Recorded flow names no owners, so one member rests all the orders and another takes them. */
export const MAKER = 'REPLAY-MAKER';
export const TAKER = 'REPLAY-TAKER';

/** The ways in which a replay can't follow its recording, even with nobody else in the book. */
export type Departure = 'never-added' | 'not-in-book' | 'crossed' | 'out-of-turn';

/** An order as it rests at the venue if nobody else trades. `open` is 0 once it has gone. */
export interface Resting {
  id: string;
  side: Side;
  price: string;
  open: number;
}

/** What one row of recorded flow becomes. */
export interface Outcome {
  commands: (CommandInput & { instrument: string })[];
  /** Of each order that the commands change. */
  after: Resting[];
  skipped?: true;
  /** For an execution: the order that the recording's venue executed. */
  executes?: string;
  departure?: Departure | undefined;
  /** When the recording has it, from any origin. */
  timeMs?: number | undefined;
}

export interface Replayed extends Outcome {
  /** Or the record's number in a binary file. What is left to do at the file's end has none. */
  line: number | undefined;
}

export function skipped(departure?: Departure): Outcome {
  return { commands: [], after: [], skipped: true, departure };
}
