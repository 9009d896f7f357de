import { codeOf, nameOf } from '../stored-names.js';
import { CONDITIONS, ORDER_TYPES, QUOTE_KINDS, SIDES } from '../vocabulary.js';
import { PLAIN_TERMS } from '../generated/terms.js';
import { decodeTerms, encodeTerms } from './terms.js';
import { UNCHANGED, type Command, type EntryCommand, type QuoteSide } from './types.js';

// The frequent commands are stored by position. The rare ones are JSON text, which no setting of
// the MessagePack decoder can change.
const OTHER = 0;
const ORDER = 1;
const MODIFY = 2;
const CANCEL = 3;
const QUOTE = 4;
/** Wraps one of those four. */
const ON_BEHALF = 5;

function encodeQuoteSide(side: QuoteSide | undefined): unknown {
  return side ? [side.price, side.quantity] : null;
}

function decodeQuoteSide(stored: unknown): QuoteSide | undefined {
  return Array.isArray(stored) ? { price: stored[0], quantity: stored[1] } : undefined;
}

export function encodeCommand(command: Command): unknown[] {
  const { onBehalfOf } = command as EntryCommand;
  const stored = encodeOwn(command);
  return onBehalfOf === undefined ? stored : [ON_BEHALF, onBehalfOf, stored];
}

function encodeOwn(command: Command): unknown[] {
  switch (command.op) {
    case 'order': {
      const stored: unknown[] = [
        ORDER,
        command.instrument,
        command.id,
        codeOf(SIDES, command.side),
        codeOf(ORDER_TYPES, command.type),
        command.quantity,
        command.price,
        codeOf(CONDITIONS, command.condition),
      ];
      if (command.terms !== PLAIN_TERMS) stored.push(encodeTerms(command.terms));
      return stored;
    }
    case 'cancel':
      return [CANCEL, command.instrument, command.id];
    case 'modify': {
      const { instrument, id, price, quantity, remaining, stopPrice, peak } = command;
      const stored: unknown[] = [MODIFY, instrument, id, price, quantity, remaining];
      if (stopPrice !== UNCHANGED || peak !== UNCHANGED) stored.push(stopPrice, peak);
      return stored;
    }
    case 'quote': {
      const { instrument, id, bid, ask, kind, terms } = command;
      return [
        QUOTE,
        instrument,
        id,
        encodeQuoteSide(bid),
        encodeQuoteSide(ask),
        encodeTerms(terms),
        codeOf(QUOTE_KINDS, kind),
      ];
    }
    default:
      return [OTHER, JSON.stringify(command)];
  }
}

export function decodeCommand(stored: readonly unknown[]): Command {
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
        price: stored[6] as number,
        condition: nameOf(CONDITIONS, stored[7]),
        terms: stored.length > 8 ? decodeTerms(stored[8]) : PLAIN_TERMS,
      };
    case CANCEL:
      return { op: 'cancel', instrument, id };
    case MODIFY:
      return {
        op: 'modify',
        instrument,
        id,
        price: stored[3] as number,
        quantity: stored[4] as number,
        remaining: stored[5] as number,
        stopPrice: stored.length > 6 ? (stored[6] as number) : UNCHANGED,
        peak: stored.length > 6 ? (stored[7] as number) : UNCHANGED,
      };
    case QUOTE:
      return {
        op: 'quote',
        instrument,
        id,
        bid: decodeQuoteSide(stored[3]),
        ask: decodeQuoteSide(stored[4]),
        kind: nameOf(QUOTE_KINDS, stored[6])!,
        terms: decodeTerms(stored[5]),
      };
    case ON_BEHALF:
      return {
        ...(decodeCommand(stored[2] as unknown[]) as EntryCommand),
        onBehalfOf: stored[1] as string,
      };
    case OTHER:
      return JSON.parse(stored[1] as string) as Command;
    default:
      throw new Error(`stored command of unknown kind ${String(stored[0])}`);
  }
}
