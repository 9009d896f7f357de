import {
  amendmentOf,
  MAX_QUANTITY,
  NO_PRICE,
  Rejection,
  UNCHANGED,
  withTerms,
  type ModifyCommand,
  type OrderTerms,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { cancel, count, detach, lift, noteExpiry, show, shrink } from '../core/ledger.js';
import type { Actor, Order, OrderRequest } from '../core/order.js';
import { currentTerms, reportState } from '../core/reports.js';
import { takesPart } from '../forms/trade-at-close.js';
import { enter, isStop } from '../order-types/entry.js';
import { checkIceberg } from '../order-types/iceberg.js';
import { stopsOf } from '../order-types/stops.js';
import { deriveTrail } from '../order-types/trailing.js';
import { checkGuards, checkStop } from '../risk/guards.js';
import { checkReplacement, relabelled, takeReplacement } from './amendments.js';
import { checkReach, findOrder, refuseUnknown } from './cancel-order.js';
import { changedTerms } from './change-terms.js';
import { checkLot, checkPhase, checkQuantity } from './checks.js';
import { checkRoom, checkShares } from './room.js';

function refuseField(order: Order, field: string): Rejection {
  return new Rejection(
    'field-not-allowed',
    `an order of type ${order.type} has no ${field} to change`,
  );
}

function checkColleague(instrument: Instrument, actor: Actor, order: Order): Rejection | undefined {
  return checkReach(instrument, actor, order) ?? checkStop(instrument.traderOf(actor));
}

function checkFields(
  order: Order,
  { price, stopPrice, peak }: ModifyCommand,
): Rejection | undefined {
  if (order.type === 'quote') {
    return new Rejection(
      'field-not-allowed',
      'a quote cannot be modified; send a new quote to replace it',
    );
  }
  if (price !== UNCHANGED && order.price === NO_PRICE) return refuseField(order, 'price');
  if (stopPrice !== UNCHANGED && !isStop(order) && order.type !== 'oco')
    return refuseField(order, 'stopPrice');
  return peak !== UNCHANGED && order.terms.peak === 0 ? refuseField(order, 'peak') : undefined;
}

/** The order as the command would leave it, with `quantity` for what would be open. */
export function modified(order: Order, terms: OrderTerms, command: ModifyCommand): OrderRequest {
  const { side, type, condition } = order;
  const price = command.price === UNCHANGED ? order.price : command.price;
  let quantity = command.remaining === UNCHANGED ? order.remaining : command.remaining;
  if (command.quantity !== UNCHANGED) quantity = command.quantity - order.executed;
  if (command.stopPrice !== UNCHANGED && command.stopPrice !== terms.stopPrice) {
    terms = withTerms(terms, { stopPrice: command.stopPrice });
    if (terms.trailIsDerived) terms = deriveTrail(order.instrument, terms);
  }
  if (command.peak !== UNCHANGED) terms = withTerms(terms, { peak: command.peak });
  const { strategy } = order.instrument;
  if (strategy) terms = withTerms(terms, { otherRiskPrice: strategy.valueOfLegs('sell') });
  return { id: command.id, side, type, price, quantity, condition, terms };
}

function checkNewPeak(instrument: Instrument, peak: number, total: number): Rejection | undefined {
  if (peak <= total) return checkLot(instrument, 'peak', peak);
  return new Rejection('invalid-peak', `peak ${peak} must not be above the quantity ${total}`);
}

/** Only what changes is checked, so that an order outlives a change of the instrument's rules. */
function checkChanges(
  instrument: Instrument,
  order: Order,
  command: ModifyCommand,
  request: OrderRequest,
): Rejection | undefined {
  const { ticks } = instrument.rules;
  const total = order.executed + request.quantity;
  if (total > MAX_QUANTITY) {
    return new Rejection(
      'invalid-quantity',
      `the total of ${total}, executions included, must be at most ${MAX_QUANTITY}`,
    );
  }
  return (
    (request.price === order.price ? undefined : ticks.check('price', request.price)) ??
    (command.stopPrice === UNCHANGED ? undefined : ticks.check('stopPrice', command.stopPrice)) ??
    (request.quantity === order.remaining ? undefined : checkQuantity(instrument, total)) ??
    (command.peak === UNCHANGED ? undefined : checkNewPeak(instrument, command.peak, total)) ??
    (request.terms.peak === 0 ? undefined : checkIceberg(instrument, request, total)) ??
    checkRoom(instrument, order.memberBook, request, order) ??
    checkGuards(instrument, order.memberBook, order.trader, request, order)
  );
}

function checkCondition(
  instrument: Instrument,
  order: Order,
  request: OrderRequest,
): Rejection | undefined {
  if (!order.condition) return undefined;
  const draft = order.memberBook.draft(order.trader, order.session, request);
  return instrument.form.checkCondition(instrument, draft);
}

function comeInAgain(instrument: Instrument, order: Order, request: OrderRequest): void {
  lift(instrument, order);
  detach(order);
  count(instrument, order, -1);
  order.price = request.price;
  order.remaining = request.quantity;
  order.hidden = 0;
  order.terms = request.terms;
  order.time = instrument.nextTime();
  order.riskPrice = instrument.riskPriceOf(request);
  count(instrument, order, 1);
  reportState(instrument, order, 'modified');
  enter(instrument, order);
}

function keepPlace(instrument: Instrument, order: Order, request: OrderRequest): void {
  const { quantity, terms } = request;
  count(instrument, order, -1);
  order.riskPrice = instrument.riskPriceOf(request);
  if (instrument.strategy) order.terms = terms;
  count(instrument, order, 1);
  if (quantity < order.remaining) shrink(instrument, order, order.remaining - quantity);
  if (terms.peak < order.terms.peak) {
    count(instrument, order, -1);
    order.terms = terms;
    count(instrument, order, 1);
    show(instrument, order, Math.min(order.visible, terms.peak));
  }
  if (order.type === 'oco' && terms.stopPrice !== order.terms.stopPrice) {
    // Only the stop leg gets a new time: the limit leg harms nobody by staying where it is.
    detach(order);
    order.terms = terms;
    stopsOf(instrument).add(order);
  }
  reportState(instrument, order, 'modified');
}

function takeChanges(instrument: Instrument, order: Order, changes: Partial<OrderTerms>): void {
  const hadOptedIn = order.terms.tradeAtClose;
  order.terms = withTerms(order.terms, changes);
  noteExpiry(instrument, order);
  if (instrument.tradeAtClose && hadOptedIn && !takesPart(instrument, order)) detach(order);
  order.attachment?.refresh?.();
}

export function modifyOrder(
  instrument: Instrument,
  actor: Actor,
  command: ModifyCommand,
): Rejection | undefined {
  const order = findOrder(instrument, actor, command.id);
  if (!order) return checkPhase(instrument) ?? refuseUnknown(command.id);
  const amendment = amendmentOf(command);
  const replacement = amendment?.replacement;
  const unfit =
    (order.user === actor.user ? undefined : checkColleague(instrument, actor, order)) ??
    checkPhase(instrument) ??
    checkFields(order, command) ??
    (replacement && checkReplacement(order, replacement));
  if (unfit) return unfit;

  const changes = amendment && changedTerms(instrument, order, amendment);
  if (changes instanceof Rejection) return changes;
  const terms = currentTerms(instrument, order);
  const changed = changes ? withTerms(terms, changes) : terms;
  const request = modified(
    order,
    replacement ? relabelled(changed, replacement) : changed,
    command,
  );
  if (request.quantity <= 0) {
    cancel(instrument, order, 'requested');
    return undefined;
  }
  const rejection =
    checkChanges(instrument, order, command, request) ??
    checkShares(order.memberBook, actor.session, request, order);
  if (rejection) return rejection;

  const losesPlace =
    request.price !== order.price ||
    request.quantity > order.remaining ||
    request.terms.peak > terms.peak ||
    (instrument.tradeAtClose !== undefined && request.terms.tradeAtClose && !terms.tradeAtClose) ||
    (request.terms.stopPrice !== terms.stopPrice && isStop(order));
  const unmet = losesPlace ? checkCondition(instrument, order, request) : undefined;
  if (unmet) return unmet;
  if (replacement) takeReplacement(order, replacement);
  if (changes) takeChanges(instrument, order, changes);
  if (losesPlace) comeInAgain(instrument, order, request);
  else keepPlace(instrument, order, request);
  return undefined;
}
