import { Refusal, type OrderCommand } from '@parkett/schema';
import { enter } from '../core/entry.js';
import type { Instrument } from '../core/instrument.js';
import { register } from '../core/ledger.js';
import type { Actor, Order } from '../core/order.js';
import { reportState } from '../core/reports.js';
import { executeAtBest } from '../models/best/execution.js';
import { takeLimit } from '../order-types/market-to-limit.js';
import { deriveTrail } from '../order-types/trailing.js';
import { checkGuards } from '../risk/guards.js';
import { checkPhase, checkRequest, refuseDuplicate } from './checks.js';
import { checkRoom } from './room.js';

export function accept(instrument: Instrument, order: Order): void {
  order.orderId = ++instrument.lastOrderId;
  register(instrument, order);
  reportState(instrument, order, 'accepted');
}

export function newOrder(
  instrument: Instrument,
  actor: Actor,
  command: OrderCommand,
): Refusal | undefined {
  if (command.type === 'market-to-limit') {
    const limited = takeLimit(instrument, command);
    if (limited instanceof Refusal) return limited;
    command = limited;
  }
  const holdings = instrument.holdingsOf(actor.member);
  const order = holdings.draft(actor.user, actor.session, command);
  const refusal =
    checkPhase(instrument) ??
    (holdings.orders.findNamesake(order) && refuseDuplicate(command.id)) ??
    checkRequest(instrument, actor.member, command) ??
    checkRoom(holdings, command) ??
    (order.seat.guarded ? checkGuards(instrument, order.seat, command) : undefined) ??
    (order.condition && instrument.form.checkCondition(instrument, order));
  if (refusal) return refusal;
  if (order.type === 'trailing-stop' && !order.terms.trail)
    order.terms = deriveTrail(instrument, order.terms);
  accept(instrument, order);
  if (!order.terms.best || !executeAtBest(instrument, order)) enter(instrument, order);
  return undefined;
}
