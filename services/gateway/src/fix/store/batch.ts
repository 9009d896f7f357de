import { FIRST_VERSION, pack, requireLayout, unpackVersioned, type Layout } from '@parkett/log';

/** Where a FIX session stands. Each batch holds it whole, as it was after the batch's messages. */
export interface Head {
  /** Who the session is, for an operator who reads the stream. */
  name: string;
  /** The venue's number for the session, which each logon resumes. */
  session: number;
  /** Rises each time that the sequence numbers are reset. */
  generation: number;
  /** When they last started from 1. */
  beganMs: number;
  nextOut: number;
  /** The bounds of the inbound numbers that have been dealt with. */
  received: number[];
  /** Commands below this number may have taken effect with no trace left. */
  doubtfulBelow: number;
  /** For each log, the place after the last report that has become a message. */
  cursors: string[];
  /** The time up to which the session has had all its reports. */
  seenUntilMs: number;
  /** A mass cancel that has had effects but no answer yet: its note, and their count. */
  sweep: [note: string, affected: number] | null;
}

/** What is stored in one write, before any of its messages is sent. */
export interface Batch {
  head: Head;
  /** The position of the claim of the connection that wrote it. */
  claim: number;
  /** From this position on, the batches together hold every order of the session. */
  base: number;
  /** The size of all batches before this one, trimmed ones included. */
  offset: number;
  timeMs: number;
  /** Those up to `nextOut`, each from its MsgType on. Null stands for one that is never resent. */
  messages: (string | null)[];
  /** The stored forms of the orders that have changed. */
  orders: unknown[][];
}

const CLAIM = 0;
const BATCH = 1;
const LAYOUT: Layout = [
  'count',
  'count',
  'count',
  'count',
  'count',
  'count',
  'object',
  'list',
  'list',
];

export function encodeClaim(): Uint8Array {
  return pack([FIRST_VERSION, CLAIM]);
}

export function encodeBatch(batch: Batch): Uint8Array {
  const { claim, base, offset, timeMs, head, messages, orders } = batch;
  return pack([FIRST_VERSION, BATCH, claim, base, offset, timeMs, head, messages, orders]);
}

/** Undefined for a claim. */
export function decodeBatch(data: Uint8Array, stream: string): Batch | undefined {
  const what = `an entry of ${stream}`;
  const fields = unpackVersioned(data, what);
  if (fields[1] === CLAIM) {
    return undefined;
  }
  const [, , claim, base, offset, timeMs, head, messages, orders] = requireLayout(
    fields,
    what,
    LAYOUT,
  );
  return { claim, base, offset, timeMs, head, messages, orders } as Batch;
}
