import type {
  Confirmation,
  FoundTrade,
  PublishedTrade,
  PublishedTradesCommand,
  TradeName,
} from '@parkett/schema';

// What a gateway asks post-trade, and the replies.

/** A trade's place in its log's record. */
export type RowPosition = [page: number, index: number];

export interface DayQuestion {
  member: string;
  /** The member's users whose trades the asker may see; null for all. */
  users: string[] | null;
  day: string;
  instrument: string | null;
  logs: string[];
  limit: number;
}

export interface TradesQuestion extends DayQuestion {
  op: 'trades';
  /** For each of the logs, where to go on. */
  from: RowPosition[];
}

export interface PositionsQuestion extends DayQuestion {
  op: 'positions';
  /** The last instrument of the page before. */
  after: string | null;
}

export interface TradesReply {
  trades: Confirmation[];
  next: RowPosition[] | null;
}

export interface PositionsReply {
  /** The sums are text, since a reply travels as JSON. */
  positions: ({ instrument: string } & Record<keyof Turnover, string>)[];
  more: boolean;
}

/** Values are price times quantity, in millionths. */
export interface Turnover {
  trades: number;
  bought: bigint;
  sold: bigint;
  boughtValue: bigint;
  soldValue: bigint;
}

export interface LookupQuestion {
  op: 'find';
  name: TradeName;
  day: string;
  /** The log that made the trade, and the correcting one. */
  logs: string[];
}

export interface LookupReply {
  found: FoundTrade | null;
}

export type RecordQuestion = TradesQuestion | PositionsQuestion | PublishedTradesCommand;
/** Post-trade also answers the gateway's own questions. */
export type PostTradeQuestion = RecordQuestion | LookupQuestion;

export interface PublishedReply {
  trades: PublishedTrade[];
  more: boolean;
}

export type RecordReply = TradesReply | PositionsReply | PublishedReply | LookupReply;
