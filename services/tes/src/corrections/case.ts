import type { Trader } from '@parkett/desk';
import type { FoundTrade, Side, TradeAttributes } from '@parkett/schema';

export interface Application extends Trader {
  readonly text?: string | undefined;
  /** What the price was held against, or `NO_PRICE`. */
  readonly referencePrice: number;
  /** Absent in format 1, as is a case's `decision`. */
  readonly appliedAtMs?: number | undefined;
  open: boolean;
}

/** What has happened to one trade. It is plain data, and goes into snapshots as it is. */
export interface Case {
  readonly tradeId: string;
  readonly trade: FoundTrade;
  application?: Application;
  reversed?: true;
  /** When the operator last declined or reversed it, and why. */
  decision?: { readonly atMs: number; readonly message?: string | undefined };
  readonly attributes: Partial<Record<Side, TradeAttributes>>;
}
