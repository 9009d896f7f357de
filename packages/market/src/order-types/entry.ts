import { NO_PRICE } from '@parkett/schema';
import type { MidpointHooks, RestrictedHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { cancel, register } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { reportState } from '../core/reports.js';
import { awaitEvent } from './on-event.js';
import { RestrictedOrders } from './restricted.js';
import { stopsOf } from './stops.js';
import { MidpointOffers } from './volume-discovery.js';

export function restrictedOf(instrument: Instrument): RestrictedHooks {
  return (instrument.restricted ??= new RestrictedOrders(instrument));
}

export function midpointOf(instrument: Instrument): MidpointHooks {
  return (instrument.midpoint ??= new MidpointOffers(instrument));
}

/** Whether the order stays out of the book until it is triggered. */
export function isStop({ type }: Pick<Order, 'type'>): boolean {
  return type === 'stop' || type === 'stop-limit' || type === 'trailing-stop';
}

/** Gives a draft its number and its time, and makes it live. */
export function accept(
  instrument: Instrument,
  order: Order,
  report: 'accepted' | 'triggered' = 'accepted',
): void {
  order.orderId = ++instrument.lastOrderId;
  order.time = instrument.nextTime();
  register(instrument, order);
  reportState(instrument, order, report);
}

/** Takes a live order that is in no queue to where it belongs, matching it if the phase allows. */
export function enter(instrument: Instrument, order: Order): void {
  if (!order.terms.special) return instrument.form.enter(instrument, order);
  if (isStop(order)) return stopsOf(instrument).add(order);
  if (order.type === 'on-event') return awaitEvent(instrument, order);
  if (order.terms.restriction) return restrictedOf(instrument).enter(order);
  instrument.form.enter(instrument, order);
  if (!order.isInBook) return;
  if (order.type === 'oco') stopsOf(instrument).add(order);
  if (order.type === 'volume-discovery') midpointOf(instrument).add(order);
}

/** With pro-rata a market order is immediate-or-cancel, and only continuous trading is immediate. */
function wouldRestUnlimited({ rules, phase }: Instrument, { price }: Order): boolean {
  return price === NO_PRICE && phase !== 'continuous' && rules.definition.allocation === 'pro-rata';
}

/** Enters the triggered stops one by one, and those that they trigger in turn. */
export function enterTriggered({ context: { triggered } }: Instrument): void {
  for (let order = triggered.take(); order; order = triggered.take()) {
    // A synthetic step triggers stops in other books too.
    const { instrument } = order;
    order.time = instrument.nextTime();
    reportState(instrument, order, 'triggered');
    if (wouldRestUnlimited(instrument, order)) cancel(instrument, order, 'ioc');
    else enter(instrument, order);
  }
}
