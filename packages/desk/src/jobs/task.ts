import type { Cause, RunningKey } from '@parkett/machine';

/** A job that has begun, and waits for replies. It is plain data, and goes into snapshots as it is. */
export interface Task {
  /** As JSON text, since it has to outlast a snapshot unchanged. */
  job: string;
  cause: Cause;
  /** The op of a command that still needs its answer. */
  unanswered: string | null;
  replies: unknown[];
  missing: number;
  /** What the desk has settled already, as JSON text. The job then only waits to be answered. */
  decision?: string;
}

/** One of several that are under way at once. */
export interface NumberedTask extends Task {
  number: number;
  /** What it has asked so far, as JSON text, with the replies. */
  rounds: [asks: string, replies: unknown[]][];
  /** For each reply that is missing, the log that owes it and the batch that asked. */
  owed: ([log: string, sequence: number] | null)[];
  /** It concerns every log, and so must not wait for ever for one. */
  isWide: boolean;
  key: RunningKey;
}
