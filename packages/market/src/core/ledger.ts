import { invariant } from '@parkett/book';
import {
  NO_PRICE,
  refillsIn,
  type CancelReason,
  type Side,
  type TradeKind,
  CANCELLED_AT,
} from '@parkett/schema';
import type { Instrument } from './instrument.js';
import { listOf } from './member-book.js';
import type { Order } from './order.js';
import { reportCancelled, reportTrade } from './reports.js';

// Every change to the book and every fill goes through this file, which knows no trading rules.

/** With an id and an account. */
const USUAL_CANCELLED_BYTES = CANCELLED_AT.end + 64;

/** Adds the order's open quantity to the load and the risk use of its side (1), or takes it off (-1). */
export function count(instrument: Instrument, order: Order, sign: 1 | -1): void {
  const side = instrument.sideOf(order.side);
  const { remaining, terms } = order;
  instrument.liquidity?.touch(order);
  side.openQuantity += sign * remaining;
  side.openOrders += sign;
  invariant(side.openOrders >= 0 && side.openQuantity >= 0, 'a side has less than nothing open');
  if (terms.peak !== 0) {
    const refills = sign * refillsIn(remaining, terms);
    side.openRefills += refills;
    order.memberBook.addRefills(order.side, refills);
  }
  instrument.context.risk.count(instrument, order.row, sign);
}

function isDeletedByCall({ condition }: Order): boolean {
  return condition === 'boc' || condition === 'gtx';
}

export function noteExpiry(instrument: Instrument, { terms: { expires } }: Order): void {
  if (
    expires === undefined ||
    (instrument.firstExpiry !== undefined && instrument.firstExpiry <= expires)
  )
    return;
  instrument.firstExpiry = expires;
  instrument.context.timers.update(instrument);
}

/** Makes an order live. It is not yet in the book. */
export function register(instrument: Instrument, order: Order): void {
  const { orders, members, deletedByCall } = instrument.context;
  orders.register(order.row);
  instrument.context.memberBooks.addOrder(orders.bookOf(order.row), listOf(order), order.row);
  count(instrument, order, 1);
  if (!order.terms.persistent) members.addTransient(order);
  if (order.terms.special) noteExpiry(instrument, order);
  if (isDeletedByCall(order))
    instrument.deletedByCall = deletedByCall.add(instrument.deletedByCall, order.row);
}

/** Puts an order at the back of its level. It must have the latest time of all there. */
export function rest(instrument: Instrument, order: Order): void {
  instrument.liquidity?.touch(order);
  invariant(order.remaining > 0, 'an order rests with no quantity');
  instrument.sideOf(order.side).add(order, order.hidden > 0 && order.ranksLast);
  instrument.levelIndex?.touch(order);
  instrument.feed.rested(order);
}

/** Takes an order out of the book. It stays live, and keeps its attachment. */
export function lift(instrument: Instrument, order: Order): void {
  instrument.liquidity?.touch(order);
  if (order.isInBook) instrument.sideOf(order.side).remove(order);
  instrument.feed.lifted(order);
}

export function detach(order: Order): void {
  const { attachment } = order;
  if (!attachment) return;
  attachment.detach();
  order.attachment = undefined;
}

function retire(instrument: Instrument, order: Order): void {
  const { orders, members, deletedByCall } = instrument.context;
  lift(instrument, order);
  detach(order);
  orders.retire(order.row);
  instrument.context.memberBooks.removeOrder(orders.bookOf(order.row), listOf(order), order.row);
  if (!order.terms.persistent) members.removeTransient(order);
  if (isDeletedByCall(order))
    instrument.deletedByCall = deletedByCall.remove(instrument.deletedByCall, order.row);
}

function requireOpen(order: Order, quantity: number): void {
  if (!(quantity > 0 && quantity <= order.remaining)) {
    throw new Error(
      `cannot take ${quantity} off order ${order.orderId}, which has ${order.remaining}`,
    );
  }
}

function take(
  instrument: Instrument,
  order: Order,
  quantity: number,
  ofHidden: number,
  byTrade: boolean,
): void {
  requireOpen(order, quantity);
  count(instrument, order, -1);
  order.reduce(quantity, ofHidden);
  if (quantity > ofHidden) instrument.feed.reduced(order, byTrade);
  if (order.remaining === 0) return retire(instrument, order);
  count(instrument, order, 1);
  instrument.levelIndex?.touch(order);
  order.attachment?.refresh?.();
}

/** Takes quantity off an order, from the hidden part first. The order keeps its place. */
export function shrink(instrument: Instrument, order: Order, quantity: number): void {
  take(instrument, order, quantity, Math.min(quantity, order.hidden), false);
}

/** Sets how much of an order is visible. The order keeps its place. */
export function show(instrument: Instrument, order: Order, peak: number): void {
  instrument.liquidity?.touch(order);
  const growth = Math.min(peak, order.remaining) - order.visible;
  order.reduce(0, growth);
  const { feed } = instrument;
  if (growth > 0) feed.grew(order);
  else if (growth < 0) feed.reduced(order, false);
  order.attachment?.refresh?.();
}

/** Like shrinking it to nothing, but the most frequent change of all needs fewer steps. */
export function withdraw(instrument: Instrument, order: Order): void {
  requireOpen(order, order.remaining);
  count(instrument, order, -1);
  retire(instrument, order);
  order.remaining = order.hidden = 0;
}

export function cancel(
  instrument: Instrument,
  order: Order,
  reason: CancelReason,
  quantity = order.remaining,
): void {
  if (quantity === order.remaining) withdraw(instrument, order);
  else shrink(instrument, order, quantity);
  reportCancelled(instrument, order, quantity, reason);
}

export function cancelAll(
  instrument: Instrument,
  orders: readonly Order[],
  reason: CancelReason,
): void {
  for (const order of orders) cancel(instrument, order, reason);
}

export function cancelRows(
  instrument: Instrument,
  rows: readonly number[],
  reason: CancelReason,
): void {
  const { orders, output } = instrument.context;
  output.writer.reserve(rows.length * USUAL_CANCELLED_BYTES);
  for (const row of rows) cancel(instrument, orders.entryAt(row), reason);
}

export function fill(
  instrument: Instrument,
  order: Order,
  quantity: number,
  hiddenFirst: boolean,
): void {
  const ofHidden = hiddenFirst
    ? Math.min(quantity, order.hidden)
    : Math.max(quantity - order.visible, 0);
  order.executed += quantity;
  take(instrument, order, quantity, ofHidden, true);
}

/**
 * Makes one trade. An incoming order, the aggressor, meets visible quantity. With no aggressor, as
 * in an auction or at the midpoint, the hidden parts go first.
 */
export function execute(
  instrument: Instrument,
  buy: Order,
  sell: Order,
  price: number,
  quantity: number,
  kind: TradeKind,
  aggressor?: Side,
): void {
  if (!buy.accepts(price) && kind !== 'midpoint')
    throw new Error(`order ${buy.orderId} would buy above its limit`);
  if (!sell.accepts(price) && kind !== 'midpoint')
    throw new Error(`order ${sell.orderId} would sell below its limit`);
  invariant(buy.side === 'buy' && sell.side === 'sell', 'a trade needs a buyer and a seller');
  invariant(price !== NO_PRICE, 'a trade has no price');
  instrument.feed.willTrade();
  fill(instrument, buy, quantity, !aggressor);
  fill(instrument, sell, quantity, !aggressor);
  instrument.context.risk.trade(instrument, buy, quantity, price);
  instrument.context.risk.trade(instrument, sell, quantity, price);
  instrument.lastTradeId++;
  reportTrade(instrument, buy, sell, price, quantity, kind, aggressor);
}

/** An incoming order takes as much as it can of what a resting order shows, or of a hidden one. */
export function executeIncoming(
  instrument: Instrument,
  incoming: Order,
  resting: Order,
  price: number,
  kind: TradeKind,
): void {
  const quantity = Math.min(incoming.remaining, resting.visible || resting.remaining);
  if (incoming.side === 'buy') execute(instrument, incoming, resting, price, quantity, kind, 'buy');
  else execute(instrument, resting, incoming, price, quantity, kind, 'sell');
}
