import { NO_PRICE } from '../limits.js';
import type { Condition, OrderType, QuoteKind, Side } from '../vocabulary.js';
import type { OrderTerms } from './terms.js';

export type { Command } from '../messages/registry.js';

// The inner commands. Prices are millionths (`NO_PRICE` if absent), and times are milliseconds.
// `instrument` is writable because the router replaces a mnemonic by the instrument's id.

interface OnBehalf {
  /** The member for whom a specialist gives the command. */
  readonly onBehalfOf?: string;
}

export interface OrderCommand extends OnBehalf {
  readonly op: 'order';
  instrument: string;
  readonly id: string;
  readonly side: Side;
  readonly type: OrderType;
  readonly quantity: number;
  readonly price: number;
  readonly condition: Condition | undefined;
  readonly terms: OrderTerms;
}

/** The value of each field that a modify leaves as it is. */
export const UNCHANGED = NO_PRICE;

export interface ModifyCommand extends OnBehalf {
  readonly op: 'modify';
  instrument: string;
  readonly id: string;
  readonly price: number;
  readonly quantity: number;
  readonly remaining: number;
  readonly stopPrice: number;
  readonly peak: number;
}

export interface CancelCommand extends OnBehalf {
  readonly op: 'cancel';
  instrument: string;
  readonly id: string;
}

export interface QuoteSide {
  readonly price: number;
  /** 0 withdraws the side, but leaves the price of an issuer's or specialist's quote standing. */
  readonly quantity: number;
}

export interface QuoteCommand extends OnBehalf {
  readonly op: 'quote';
  instrument: string;
  readonly id: string;
  readonly bid: QuoteSide | undefined;
  readonly ask: QuoteSide | undefined;
  readonly kind: QuoteKind;
  readonly terms: OrderTerms;
}

export type EntryCommand = OrderCommand | ModifyCommand | CancelCommand | QuoteCommand;
