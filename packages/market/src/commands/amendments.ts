import {
  amendmentOf,
  CHANGEABLE_TERMS,
  PLAIN_TERMS,
  Rejection,
  withTerms,
  type CancelCommand,
  type ModifyCommand,
  type OrderTerms,
  type Replacement,
  type TermValues,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Actor, Order } from '../core/order.js';
import { refuseDuplicate } from './checks.js';

// A request in ETI may name an order by the venue's number, and a replace repeats the whole order.

/** These say nothing about how an order trades, so a replace may change them. */
const LABELS = new Set(
  `client decisionMaker decisionMakerKind executor executorKind liquidityProvision electronicAccess
   text`.split(/\s+/),
);

/** The command with the id of the order that it names by number, if it does. */
export function withId<Command extends CancelCommand | ModifyCommand>(
  instrument: Instrument,
  { member }: Actor,
  command: Command,
): Command | Rejection {
  const orderId = amendmentOf(command)?.orderId;
  if (orderId === undefined) return command;
  const book = instrument.findBook(member);
  const [order] = book ? instrument.context.ages.after(book, orderId - 1) : [];
  if (order?.orderId === orderId && order.type !== 'quote') return { ...command, id: order.id };
  const message = `no live order has the number ${orderId}; it may have been executed or cancelled`;
  return new Rejection('unknown-order', message);
}

function wantedTerms({ terms }: Replacement): [keyof TermValues, unknown][] {
  return Object.entries(terms).map(([name, value]) => {
    const known = name as keyof TermValues;
    return [known, value ?? PLAIN_TERMS[known]];
  });
}

export function checkReplacement(order: Order, replacement: Replacement): Rejection | undefined {
  const { id, side, condition } = replacement;
  const differs = ([name, value]: [keyof TermValues, unknown]): boolean =>
    !LABELS.has(name) &&
    !CHANGEABLE_TERMS.some((changeable) => changeable === name) &&
    JSON.stringify(value) !== JSON.stringify(order.terms[name]);
  const changed =
    (side !== order.side && 'side') ||
    (condition !== order.condition && 'condition') ||
    (order.type === 'on-event' && 'type') ||
    wantedTerms(replacement).find(differs)?.[0];
  if (changed) {
    const message = `a replace can't change the order's ${changed}; cancel it, and enter a new one`;
    return new Rejection('field-not-allowed', message);
  }
  const namesake = id === undefined ? undefined : order.memberBook.find(id);
  return namesake && !namesake.is(order) ? refuseDuplicate(id!) : undefined;
}

export function relabelled(terms: OrderTerms, replacement: Replacement): OrderTerms {
  const labels = wantedTerms(replacement).filter(([name]) => LABELS.has(name));
  return withTerms(terms, { ...Object.fromEntries(labels), revision: (terms.revision ?? 0) + 1 });
}

export function takeReplacement(order: Order, replacement: Replacement): void {
  order.terms = relabelled(order.terms, replacement);
  if (replacement.id !== undefined) order.store.rename(order.row, replacement.id);
}
