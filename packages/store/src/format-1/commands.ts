import { DamagedError } from '@parkett/log';
import {
  UNCHANGED,
  withZoneOffsets,
  type Command,
  type EntryCommand,
  type QuoteSide,
} from '@parkett/schema';
import {
  CONDITIONS,
  nameOf,
  ORDER_TYPES,
  QUOTE_KINDS,
  readJson,
  readPrice,
  readTerms,
  SIDES,
} from './values.js';

export const AS_JSON = 0;
export const ORDER = 1;
export const MODIFY = 2;
export const CANCEL = 3;
export const QUOTE = 4;
/** Wraps one of those four. */
export const ON_BEHALF = 5;

/** A modify left a field as it was if that held -1, or was missing. */
function readChange(stored: unknown = -1): number {
  return stored === -1 ? UNCHANGED : (stored as number);
}

function readQuoteSide(stored: unknown): QuoteSide | undefined {
  return Array.isArray(stored) ? { price: readPrice(stored[0]), quantity: stored[1] } : undefined;
}

/** Format 1 logged no zone offsets with a schedule, and asked Node for them. */
export function completeCommand(command: Command): Command {
  return command.op === 'schedule' ? withZoneOffsets(command) : command;
}

/** Today's command for one that format 1 stored. */
export function readCommand(stored: readonly unknown[]): Command {
  const instrument = stored[1] as string;
  const id = stored[2] as string;
  switch (stored[0]) {
    case ORDER:
      return {
        op: 'order',
        instrument,
        id,
        side: nameOf(SIDES, stored[3])!,
        type: nameOf(ORDER_TYPES, stored[4])!,
        quantity: stored[5] as number,
        price: readPrice(stored[6]),
        condition: nameOf(CONDITIONS, stored[7]),
        terms: readTerms(stored[8]),
      };
    case CANCEL:
      return { op: 'cancel', instrument, id };
    case MODIFY:
      return {
        op: 'modify',
        instrument,
        id,
        price: readChange(stored[3]),
        quantity: readChange(stored[4]),
        remaining: readChange(stored[5]),
        stopPrice: readChange(stored[6]),
        peak: readChange(stored[7]),
      };
    case QUOTE:
      return {
        op: 'quote',
        instrument,
        id,
        bid: readQuoteSide(stored[3]),
        ask: readQuoteSide(stored[4]),
        kind: nameOf(QUOTE_KINDS, stored[6])!,
        terms: readTerms(stored[5]),
      };
    case ON_BEHALF:
      return {
        ...(readCommand(stored[2] as unknown[]) as EntryCommand),
        onBehalfOf: stored[1] as string,
      };
    case AS_JSON:
      return completeCommand(readJson(stored[1]));
    default:
      throw new DamagedError('a command in format 1', `is of unknown kind ${String(stored[0])}`);
  }
}
