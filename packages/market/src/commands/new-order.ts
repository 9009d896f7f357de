import { withTerms, type OrderCommand, type Refusal } from '@parkett/protocol';
import { enter } from '../core/entry.js';
import type { Instrument } from '../core/instrument.js';
import { register } from '../core/ledger.js';
import type { Actor, Order } from '../core/order.js';
import { reportState } from '../core/reports.js';
import { checkGuards } from '../risk/guards.js';
import { checkPhase, checkRequest, checkRoom, refuseDuplicate } from './checks.js';

export function accept(instrument: Instrument, order: Order): void {
  order.orderId = ++instrument.lastOrderId;
  register(instrument, order);
  reportState(instrument, order, 'accepted');
}

/** With no trail given, a trailing stop keeps the distance that it has from the reference price. */
function setDefaultTrail(instrument: Instrument, order: Order): void {
  const amount = Math.abs(instrument.referencePrice - order.terms.stopPrice);
  order.terms = withTerms(order.terms, { trail: { relative: false, amount } });
}

export function newOrder(
  instrument: Instrument,
  actor: Actor,
  command: OrderCommand,
): Refusal | undefined {
  const holdings = instrument.holdingsOf(actor.member);
  const order = holdings.draft(actor.user, actor.session, command);
  const refusal =
    checkPhase(instrument) ??
    (holdings.orders.findNamesake(order) && refuseDuplicate(command.id)) ??
    checkRequest(instrument, actor.member, command) ??
    checkRoom(instrument, command) ??
    (order.seat.guarded ? checkGuards(instrument, order.seat, command) : undefined) ??
    (order.condition && instrument.form.checkCondition(instrument, order));
  if (refusal) return refusal;
  if (order.type === 'trailing-stop' && !order.terms.trail) setDefaultTrail(instrument, order);
  accept(instrument, order);
  enter(instrument, order);
  return undefined;
}
