import { Refusal, type CancelCommand, type MassCancelCommand } from '@parkett/protocol';
import type { Holdings } from '../core/holdings.js';
import type { Instrument } from '../core/instrument.js';
import { cancel, cancelAll } from '../core/ledger.js';
import { byOrderId, OPERATOR_SESSION, type Actor, type Order } from '../core/order.js';

/** A lean order exists only for its own session, and for the operator. */
function isVisibleTo(order: Order, session: number): boolean {
  return !order.terms.lean || order.session === session || session === OPERATOR_SESSION;
}

export function findOrder(instrument: Instrument, actor: Actor, id: string): Order | undefined {
  const order = instrument.holdingsOf(actor.member).orders.find(id);
  return order && isVisibleTo(order, actor.session) ? order : undefined;
}

export function refuseUnknown(id: string): Refusal {
  return new Refusal(
    'unknown-order',
    `no live order has the id ${id}; it may have been executed or cancelled`,
  );
}

/** The sides with this id of the session's own quote. The operator reaches those of every session. */
function quoteSides({ quotes }: Holdings, session: number, id: string): Order[] {
  const reached = session === OPERATOR_SESSION ? [...quotes.values()] : [quotes.get(session)];
  const sides = reached.flatMap((quote) => [quote?.buy, quote?.sell]);
  return byOrderId(sides.filter((side): side is Order => side?.id === id));
}

export function cancelOrder(
  instrument: Instrument,
  actor: Actor,
  { id }: CancelCommand,
): Refusal | undefined {
  const order = findOrder(instrument, actor, id);
  if (!order) return refuseUnknown(id);
  if (order.type === 'quote') {
    const sides = quoteSides(order.holdings, actor.session, id);
    if (sides.length === 0) return refuseUnknown(id);
    cancelAll(instrument, sides, 'requested');
  } else {
    cancel(instrument, order, 'requested');
  }
  return undefined;
}

/** The member's live orders and quotes in the instrument, oldest first. */
export function ordersOf(instrument: Instrument, member: string): Order[] {
  return byOrderId(instrument.holdings.get(member)?.orders.toArray() ?? []);
}

export function massCancel(
  instrument: Instrument,
  actor: Actor,
  { scope, side }: MassCancelCommand,
): void {
  const chosen = ordersOf(instrument, actor.member).filter(
    (order) =>
      (scope === 'member' || order.session === actor.session) && (!side || order.side === side),
  );
  cancelAll(instrument, chosen, 'mass-cancel');
}
