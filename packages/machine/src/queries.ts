import type { MarketQuestion } from '@parkett/schema';
import type { CommandItem, Party } from './items.js';
import type { Sequences } from './outbox/outboxes.js';

// A query changes nothing, so it goes straight to a log's leader, and nothing of it is stored.

/** A session's command. For a desk that has asked something first, it comes with the replies. */
export interface CommandQuery {
  party: Party;
  item: CommandItem;
  nowMs: number;
  replies?: unknown[] | undefined;
}

/** What a desk must learn from a partition to answer a query. The gateway carries it there. */
export interface QuestionQuery {
  question: MarketQuestion;
  desk: string;
}

export type Query = CommandQuery | QuestionQuery;

export type QueryOutcome =
  /** The answer, as the records of an output. */
  | { events: Uint8Array }
  | { asks: [log: string, question: MarketQuestion][] }
  /** `told` is the partition's last batch for the desk. */
  | { reply: unknown; told: number };

export interface QueryRequest {
  /** The incarnation of the gateway. */
  from: string;
  ticket: number;
  query: Query;
  /** The batches that the replica must have applied. */
  after: Sequences;
}

export interface QueryResponse {
  /** The replica's last frame, which is the answer's place among the reports. */
  frame: number;
  /** Null if the replica is not far enough yet. */
  outcome: QueryOutcome | null;
  busyMs: number;
}

/** A response can be larger than the broker's payload limit. */
export type ResponsePart = [
  ticket: number,
  responder: string,
  index: number,
  parts: number,
  bytes: Uint8Array,
];

export const querySubject = (log: string): string => `query.${log}`;
export const responseSubject = (gateway: string): string => `responses.${gateway}`;
/** A matcher answers with the commands a second of the products that it leads. */
export const loadsSubject = (matcher: string): string => `loads.${matcher}`;
