import {
  ANY_SESSION,
  withTerms,
  type CancelReason,
  type EventBody,
  type OrderRef,
  type OrderStateEvent,
  type OrderTerms,
} from '@parkett/schema';
import type { Instrument } from './instrument.js';
import type { Order } from './order.js';

function onlySessionOf(order: Order): number {
  return order.terms.lean ? order.session : ANY_SESSION;
}

/** The order's terms as they are now: a trailing stop's price is worked out only when asked for. */
export function currentTerms(instrument: Instrument, order: Order): OrderTerms {
  if (order.type !== 'trailing-stop' || !order.attachment) return order.terms;
  return withTerms(order.terms, { stopPrice: instrument.stops!.stopPriceOf(order) });
}

export function stateOf(
  instrument: Instrument,
  order: Order,
  event: OrderStateEvent['event'],
): OrderStateEvent {
  return {
    event,
    instrument: instrument.id,
    id: order.id,
    member: order.member,
    user: order.user,
    orderId: order.orderId,
    onlySession: onlySessionOf(order),
    remaining: order.remaining,
    side: order.side,
    price: order.price,
    type: order.type,
    executed: order.executed,
    condition: order.condition,
    priority: order.time,
    terms: currentTerms(instrument, order),
  };
}

export function reportState(
  instrument: Instrument,
  order: Order,
  event: OrderStateEvent['event'],
): void {
  instrument.context.emit(stateOf(instrument, order, event));
}

export function reportCancelled(
  instrument: Instrument,
  order: Order,
  quantity: number,
  reason: CancelReason,
): void {
  instrument.context.emit({
    event: 'cancelled',
    instrument: instrument.id,
    side: order.side,
    id: order.id,
    member: order.member,
    user: order.user,
    orderId: order.orderId,
    price: order.price,
    onlySession: onlySessionOf(order),
    remaining: order.remaining,
    quantity,
    reason,
    terms: order.terms,
  });
}

export function referenceTo(order: Order): OrderRef {
  const { id, orderId, remaining } = order;
  return {
    id,
    member: order.member,
    user: order.user,
    orderId,
    onlySession: onlySessionOf(order),
    remaining,
    terms: order.terms,
  };
}

/** Tells all members. */
export function announce({ context }: Instrument, body: EventBody): void {
  context.emit({ event: 'addressed', body, to: [], everyone: true });
}
