import {
  changedTerms,
  NO_PRICE,
  UNCHANGED,
  type Command,
  type EntryCommand,
  type OrderTerms,
  type QuoteSide,
} from '@parkett/schema';
import { AS_JSON, CANCEL, MODIFY, ON_BEHALF, ORDER, QUOTE } from './commands.js';
import { CONDITIONS, ORDER_TYPES, QUOTE_KINDS, SIDES, TERM_NAMES } from './values.js';

// A stored idempotency key holds a hash of its command as format 1 stored it. A repeat must give
// the same hash after a migration, so that form lives on as a command's fingerprint.

/** A name that format 1 did not have stands for itself. */
function codeOf(names: readonly string[], name: string | undefined): number | string {
  return name === undefined ? 0 : names.indexOf(name) + 1 || name;
}

function termsOf(terms: OrderTerms): unknown[] {
  const { trail, ...changed } = changedTerms(terms);
  const values: Record<string, unknown> = {
    ...changed,
    trail: trail && [trail.relative, trail.amount],
  };
  const newer = Object.keys(changed).filter(
    (name) => !(TERM_NAMES as readonly string[]).includes(name),
  );
  return [
    ...TERM_NAMES.flatMap((name, code) => (values[name] === undefined ? [] : [code, values[name]])),
    ...newer.sort().flatMap((name) => [name, values[name]]),
  ];
}

function quoteSideOf(side: QuoteSide | undefined): unknown {
  return side ? [side.price, side.quantity] : null;
}

/** For `JSON.stringify`: writes no price as 0. */
export function asInFormat1(_: string, value: unknown): unknown {
  return value === NO_PRICE ? 0 : value;
}

function fieldsOf(command: Command): unknown[] {
  switch (command.op) {
    case 'order': {
      const { instrument, id, side, type, quantity, price, condition } = command;
      const terms = termsOf(command.terms);
      return [
        ORDER,
        instrument,
        String(id),
        codeOf(SIDES, side),
        codeOf(ORDER_TYPES, type),
        quantity,
        price === NO_PRICE ? 0 : price,
        codeOf(CONDITIONS, condition),
        ...(terms.length > 0 ? [terms] : []),
      ];
    }
    case 'cancel':
      return [CANCEL, command.instrument, String(command.id)];
    case 'modify': {
      const { instrument, id, price, quantity, remaining, stopPrice, peak } = command;
      const rare = stopPrice === UNCHANGED && peak === UNCHANGED ? [] : [stopPrice, peak];
      const changes = [price, quantity, remaining, ...rare];
      return [
        MODIFY,
        instrument,
        String(id),
        ...changes.map((one) => (one === UNCHANGED ? -1 : one)),
      ];
    }
    case 'quote': {
      const { instrument, id, bid, ask, terms, kind } = command;
      const sides = [quoteSideOf(bid), quoteSideOf(ask)];
      return [QUOTE, instrument, String(id), ...sides, termsOf(terms), codeOf(QUOTE_KINDS, kind)];
    }
    case 'schedule':
      // The offsets are the gateway's addition, and another gateway's Node may know others.
      return [AS_JSON, JSON.stringify({ ...command, offsets: undefined })];
    default:
      return [AS_JSON, JSON.stringify(command, asInFormat1)];
  }
}

/** Plain data that is the same for the same command, in every release. */
export function fingerprintOf(command: Command): unknown[] {
  const { onBehalfOf } = command as EntryCommand;
  return onBehalfOf === undefined ? fieldsOf(command) : [ON_BEHALF, onBehalfOf, fieldsOf(command)];
}
