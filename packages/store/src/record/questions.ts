import type {
  Confirmation,
  FoundTrade,
  OrderEvent,
  PublishedTrade,
  PublishedTradesCommand,
  TradeName,
} from '@parkett/schema';

// What a gateway asks post-trade, and the replies.

/** Null stands for all. */
export interface RowsQuestion {
  member: string | null;
  /** The member's users whose rows the asker may see. */
  users: string[] | null;
  day: string | null;
  instrument: string | null;
  logs: string[];
  limit: number;
}

export interface TradesQuestion extends RowsQuestion {
  op: 'trades';
  /** For each of the logs, the `sequence` of the last row that has been dealt with. */
  after: number[];
}

export interface HistoryQuestion extends Omit<TradesQuestion, 'op'> {
  op: 'order-history';
  /** An order's number in the instrument, or the ref of something off the book. */
  order: number | string | null;
  id: string | null;
  /** The operator also sees the rows that are about no order, and its colleagues' names. */
  isOperator: boolean;
}

export interface PositionsQuestion extends RowsQuestion {
  op: 'positions';
  member: string;
  day: string;
  /** The last instrument of the page before. */
  after: string | null;
}

export interface TradesReply {
  trades: Confirmation[];
  next: number[] | null;
}

export interface HistoryReply {
  events: OrderEvent[];
  next: number[] | null;
}

export interface PositionsReply {
  /** The sums are text, since a reply travels as JSON. */
  positions: ({ instrument: string } & Record<keyof Turnover, string>)[];
  more: boolean;
}

/** Values are price times quantity times multiplier, in hundred-millionths. */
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
  dayEndsAtMs: number;
  /** The logs that may have made the trade. */
  makers: string[];
  /** Those, and the correcting one. */
  logs: string[];
}

export interface LookupReply {
  found: FoundTrade | null;
}

export type RecordQuestion =
  TradesQuestion | HistoryQuestion | PositionsQuestion | PublishedTradesCommand;
/** Post-trade also answers the gateway's own questions. */
export type PostTradeQuestion = RecordQuestion | LookupQuestion;

export interface PublishedReply {
  trades: PublishedTrade[];
  more: boolean;
}

export type RecordReply =
  TradesReply | HistoryReply | PositionsReply | PublishedReply | LookupReply;
