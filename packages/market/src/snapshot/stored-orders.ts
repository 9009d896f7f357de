import {
  changedTerms,
  NO_PRICE,
  PLAIN_TERMS,
  withTerms,
  type Condition,
  type EntryType,
  type Side,
  type TermValues,
  type OrderTerms,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { register } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { isStop, midpointOf, restrictedOf } from '../order-types/entry.js';
import { EventWait } from '../order-types/on-event.js';
import { RestrictedEntry } from '../order-types/restricted.js';
import { StopLeg, stopsOf } from '../order-types/stops.js';

export type StoredOrder = [
  id: string,
  member: string,
  user: string,
  session: number,
  orderId: number,
  side: Side,
  type: EntryType,
  condition: Condition | null,
  /** Null if they are those of the order before it in its chunk. */
  terms: Partial<TermValues> | null,
  price: number,
  remaining: number,
  hidden: number,
  executed: number,
  /** 0 for an order that is not in the book. */
  bookTime: number,
  /** 0 for an order with no attachment. */
  attachedTime: number,
  trailingMark: number,
  riskPrice: number,
  publicId: number,
  /** The time of an order that is not in the book. */
  waitingTime?: number,
  /** Only if a trailing stop has been reported as moved. */
  reportedStopPrice?: number,
];

export const TERMS_AT = 8;

function attachedTimeOf({ attachment, time, orderId }: Order): number {
  if (attachment instanceof EventWait) return orderId;
  if (attachment instanceof StopLeg) return attachment.time;
  if (attachment instanceof RestrictedEntry) return attachment.ticket.key;
  return attachment ? time : 0;
}

/** `repeatsTerms` leaves them out. */
export function storeOrder(order: Order, repeatsTerms: boolean): StoredOrder {
  const { attachment } = order;
  const stored: StoredOrder = [
    order.id,
    order.member,
    order.user,
    order.session,
    order.orderId,
    order.side,
    order.type,
    order.condition ?? null,
    repeatsTerms ? null : changedTerms(order.terms),
    order.price,
    order.remaining,
    order.hidden,
    order.executed,
    order.isInBook ? order.time : 0,
    attachedTimeOf(order),
    (attachment instanceof StopLeg ? attachment.trailer?.mark : undefined) ?? NO_PRICE,
    order.riskPrice,
    order.publicId,
    order.isInBook ? 0 : order.time,
  ];
  if (attachment instanceof StopLeg && attachment.reportedPrice !== order.terms.stopPrice)
    stored.push(attachment.reportedPrice);
  return stored;
}

function attach(instrument: Instrument, order: Order, time: number, mark: number): void {
  if (isStop(order) || order.type === 'oco') stopsOf(instrument).add(order, time, mark);
  else if (order.type === 'on-event') order.attachment = new EventWait(instrument, order);
  else if (order.terms.restriction) restrictedOf(instrument).add(order, time);
  else if (order.type === 'volume-discovery') midpointOf(instrument).add(order);
  else instrument.tradeAtClose!.add(order);
}

/** The orders of a level must come in the order of their queue. */
export function restoreOrders(instrument: Instrument, rows: Iterable<StoredOrder>): void {
  let terms = PLAIN_TERMS;
  for (const stored of rows) {
    const changed = stored[TERMS_AT];
    if (changed) terms = withTerms(PLAIN_TERMS, changed);
    restoreOrder(instrument, stored, terms);
  }
}

function restoreOrder(instrument: Instrument, stored: StoredOrder, terms: OrderTerms): void {
  const [
    id,
    member,
    user,
    session,
    orderId,
    side,
    type,
    condition,
    ,
    price,
    quantity,
    hidden,
    executed,
    bookTime,
    attachedTime,
    mark,
    riskPrice,
    publicId,
    waitingTime = 0,
    reportedStopPrice,
  ] = stored;
  const order = instrument.draft(
    { member, user, session },
    {
      id,
      side,
      type,
      price,
      quantity,
      condition: condition ?? undefined,
      terms,
    },
  );
  order.orderId = orderId;
  order.hidden = hidden;
  order.executed = executed;
  order.time = bookTime || waitingTime;
  order.publicId = publicId;
  order.riskPrice = riskPrice;
  register(instrument, order);
  if (bookTime > 0) instrument.sideOf(side).add(order, order.ranksLast);
  if (attachedTime > 0) attach(instrument, order, attachedTime, mark);
  if (reportedStopPrice !== undefined)
    (order.attachment as StopLeg).reportedPrice = reportedStopPrice;
}
