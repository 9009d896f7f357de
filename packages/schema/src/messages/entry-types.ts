import type {
  CancelCommand,
  ModifyCommand,
  OrderCommand,
  QuoteCommand,
} from '../generated/entry-records.js';

// The inner commands. Prices are millionths (`NO_PRICE` if absent), and times are milliseconds.

export type QuoteSide = NonNullable<QuoteCommand['bid']>;

export type EntryCommand = OrderCommand | ModifyCommand | CancelCommand | QuoteCommand;
