import type {
  CancelCommand,
  ModifyCommand,
  OrderCommand,
  QuoteCommand,
} from '../generated/entry-records.js';
import { NO_PRICE } from '../limits.js';

// The inner commands. Prices are millionths (`NO_PRICE` if absent), and times are milliseconds.

export type { Command } from '../messages/registry.js';

/** The value of each field that a modify leaves as it is. */
export const UNCHANGED = NO_PRICE;

export type QuoteSide = NonNullable<QuoteCommand['bid']>;

export type EntryCommand = OrderCommand | ModifyCommand | CancelCommand | QuoteCommand;
