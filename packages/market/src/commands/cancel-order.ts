import { amendmentOf, Rejection, type CancelCommand, type Text } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { cancel, cancelAll } from '../core/ledger.js';
import type { MemberBook } from '../core/member-book.js';
import { byOrderId, OPERATOR_SESSION, type Actor, type Order } from '../core/order.js';

/** A lean order exists only for its own session, and for the operator. */
function isVisibleTo(order: Order, session: number): boolean {
  return !order.terms.lean || order.session === session || session === OPERATOR_SESSION;
}

/** A trader reaches its own orders, a head trader its group's and a supervisor its unit's. */
export function mayMaintain(
  context: MarketContext,
  { member, user }: Actor,
  order: { readonly user: string },
): boolean {
  return order.user === user || context.members.mayMaintain(member, user, order.user);
}

export function checkReach(
  instrument: Instrument,
  actor: Actor,
  order: Order,
): Rejection | undefined {
  if (mayMaintain(instrument.context, actor, order)) return undefined;
  return new Rejection(
    'not-permitted',
    `${order.id} belongs to another user, whose orders ${actor.user} may not change`,
  );
}

export function findOrder(instrument: Instrument, actor: Actor, id: Text): Order | undefined {
  const order = instrument.bookOf(instrument.traderOf(actor)).find(id);
  return order && isVisibleTo(order, actor.session) ? order : undefined;
}

export function refuseUnknown(id: Text): Rejection {
  return new Rejection(
    'unknown-order',
    `no live order has the id ${id}; it may have been executed or cancelled`,
  );
}

function refuseOthersQuote(id: string): Rejection {
  return new Rejection(
    'unknown-order',
    `${id} is the quote of another session; cancel it there, or set anySession`,
  );
}

/** Unless it asks for more, a session reaches only its own quote. The operator reaches every session's. */
function cancelQuote(
  book: MemberBook,
  actor: Actor,
  id: string,
  anySession: boolean,
): Rejection | undefined {
  const { instrument } = book;
  const named = byOrderId(book.quotes().filter((side) => side.id === id));
  const reachesAll = anySession || actor.session === OPERATOR_SESSION;
  const sides = named.filter((side) => reachesAll || side.session === actor.session);
  if (sides.length === 0)
    return instrument.context.isFormat1 ? refuseUnknown(id) : refuseOthersQuote(id);
  const reached = sides.filter((side) => mayMaintain(instrument.context, actor, side));
  if (reached.length === 0) return checkReach(instrument, actor, sides[0]!);
  cancelAll(instrument, reached, 'requested');
  return undefined;
}

export function cancelOrder(
  instrument: Instrument,
  actor: Actor,
  command: CancelCommand,
): Rejection | undefined {
  const { id } = command;
  const order = findOrder(instrument, actor, id);
  if (!order) return refuseUnknown(id);
  if (order.type === 'quote')
    return cancelQuote(
      order.memberBook,
      actor,
      order.id,
      amendmentOf(command)?.anySession ?? false,
    );
  const rejection = order.user === actor.user ? undefined : checkReach(instrument, actor, order);
  if (!rejection) cancel(instrument, order, 'requested');
  return rejection;
}

/** The member's live orders and quotes in the instrument, oldest first. */
export function ordersOf(instrument: Instrument, member: string): Order[] {
  return byOrderId(instrument.findBook(member)?.orders() ?? []);
}
