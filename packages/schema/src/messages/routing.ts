import { isDesk, type DeskName } from '../desk-names.js';
import type { QuoteCommand } from '../generated/entry-records.js';
import type { OnTrade } from './corrections.js';
import type { Command, InstrumentLevelCommand } from './registry.js';
import type { TestVenueCommand } from './test-venue.js';
import { traitsOf } from './traits.js';

/** The desk that a command is for, if any. A `sync` may name one. */
export function deskOf(command: { op: string; desk?: unknown }): DeskName | undefined {
  return command.op === 'sync' && isDesk(command.desk) ? command.desk : traitsOf(command.op)?.desk;
}

/** Whether the command is a query of the trade record, which no log needs to hold. */
export function goesToPostTrade(command: { op: string }): boolean {
  return traitsOf(command.op)?.to === 'post-trade';
}

export function goesToTestVenue(command: { op: string }): command is TestVenueCommand {
  return traitsOf(command.op)?.to === 'test-venue';
}

/** Whether the gateway must look the command's trade up in the record. */
export function needsTrade(command: { op: string }): command is OnTrade<string> {
  return traitsOf(command.op)?.needsTrade === true;
}

/** The product that the command works on as a whole, if any. */
export function productOf(command: { op: string; product?: unknown }): string | undefined {
  const { product } = command;
  return typeof product === 'string' && traitsOf(command.op)?.onProduct ? product : undefined;
}

/** Also true of a command whose product the venue finds from its instruments. */
export function worksOnProduct(command: { op: string; product?: unknown }): boolean {
  const traits = traitsOf(command.op);
  return productOf(command) !== undefined || (traits?.onProduct === true && !traits.onMarket);
}

export function worksOnInstrument(command: Command): command is InstrumentLevelCommand {
  return traitsOf(command.op).onInstrument && command.op !== 'open-orders';
}

/** Whether the command is answered from outside the logs. A `sync` is a mark in them. */
export function isQuery(command: { op: string }): boolean {
  return command.op !== 'sync' && traitsOf(command.op)?.query === true;
}

function isEmptyQuote({ bid, ask }: Pick<QuoteCommand, 'bid' | 'ask'>): boolean {
  return !bid?.quantity && !ask?.quantity;
}

/** Whether the command only takes something back. No share and no lack of room refuses such a one. */
export function isWithdrawal(command: Command): boolean {
  if (command.op === 'quote') return isEmptyQuote(command);
  if (command.op === 'mass-quote') return command.quotes.every(isEmptyQuote);
  return traitsOf(command.op).withdraws;
}

/** How many further commands this one counts as against its member's pace. */
export function weightOf(command: Command): number {
  return traitsOf(command.op).weight?.(command) ?? 0;
}
