import type { UseRow } from '../messages/risk-events.js';
import type { Setter, Side } from '../vocabulary.js';

// What the risk desk keeps, and writes into the partitions. Amounts of money are decimal text.

/** Holds for the whole member, unless it names a business unit or a risk group. */
export interface RiskLimit {
  /** The one that it was set by, which its warnings name. */
  readonly instrument: string;
  readonly product: string;
  readonly member: string;
  readonly unit?: string | undefined;
  readonly riskGroup?: string | undefined;
  readonly setBy: Setter;
  readonly buy?: string | undefined;
  readonly sell?: string | undefined;
  /** Rising percentages of the limit. */
  readonly warnAt: readonly number[];
}

/** A whole member, or one of its business units or users. */
export interface Target {
  readonly member: string;
  readonly unit?: string | undefined;
  readonly user?: string | undefined;
}

/** Bounds each single order, in one product or in all. */
export interface SizeLimit extends Target {
  readonly product?: string | undefined;
  readonly setBy: Setter;
  readonly maximumQuantity?: number | undefined;
  readonly maximumValue?: string | undefined;
}

/** A kill switch that one party holds down. */
export interface Stop extends Target {
  readonly setBy: Setter;
}

/** The rows of whole products, in the order of their ids. */
export interface UsePage {
  readonly rows: UseRow[];
  /** The last product of the page, if more may follow it. */
  readonly last: string | null;
}

export interface ThresholdReached {
  readonly kind: 'threshold';
  readonly limit: RiskLimit;
  readonly currency: string;
  readonly side: Side;
  readonly percent: number;
  readonly use: string;
}
