import type {
  CancelCommand,
  ModifyCommand,
  OrderCommand,
  QuoteCommand,
} from '../generated/entry-records.js';
import type { TermValues } from '../generated/terms.js';
import type { Condition, Side } from '../vocabulary.js';

// The inner commands. Prices are millionths (`NO_PRICE` if absent), and times are milliseconds.

export type QuoteSide = NonNullable<QuoteCommand['bid']>;

export type EntryCommand = OrderCommand | ModifyCommand | CancelCommand | QuoteCommand;

/** The whole order as a replace repeats it, beside what a modify can change. */
export interface Replacement {
  /** The id that it has from now on. */
  readonly id?: string | undefined;
  readonly side: Side;
  readonly condition?: Condition | undefined;
  /** Those that the request speaks of. `null` stands for none. */
  readonly terms: { readonly [Name in keyof TermValues]?: TermValues[Name] | null };
}

/** What only ETI can add to a modify or a cancel. No record has room for it. */
export interface Amendment {
  /** The venue's number of the order, which counts in place of the id. */
  readonly orderId?: number | undefined;
  readonly replacement?: Replacement | undefined;
}

export function amendmentOf(command: object): Amendment | undefined {
  return (command as { amendment?: Amendment }).amendment;
}
