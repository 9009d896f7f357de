import type { HistoryQuestion, TradesQuestion } from './questions.js';

// An operator's work on the record may take long, and its answer may be of any size. So post-trade
// runs it as a job, and the gateway fetches the answer piece by piece.

export const REPORTS = ['settlement', 'order-to-trade', 'self-trades'] as const;
export const EXPORTS = ['order_events.parquet', 'trades.parquet', 'rts24.csv'] as const;

export type ReportName = (typeof REPORTS)[number];
export type ExportName = (typeof EXPORTS)[number];
export type RowFormat = 'json' | 'csv';

/** These run in a process of their own. */
export type SqlJob =
  | { op: 'sql'; query: string; day?: string | undefined; format: RowFormat }
  | { op: 'report'; name: ReportName; day: string; format: RowFormat }
  | { op: 'export'; name: ExportName; day: string; mic?: string | undefined };

export type RecordJob = SqlJob | TradesQuestion | HistoryQuestion;

export interface JobTicket {
  /** Where the process that has the job answers. */
  subject: string;
  id: number;
}

export type JobPiece =
  /** There is nothing yet. `done` goes from 0 to 1. */
  | { done: number }
  /** `bytes` is the size of the whole, if that is known. */
  | { base64: string; bytes?: number }
  /** The asker's own fault, such as a query that is wrong or takes too much. */
  | { refusal: string }
  | { isOver: true };
