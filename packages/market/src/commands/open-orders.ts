import {
  ANY_SESSION,
  NO_PRICE,
  presentEvent,
  type OpenOrder,
  type OpenOrdersCommand,
  type OpenOrdersEvent,
  type OrderType,
  type PublicOrderState,
} from '@parkett/schema';
import { firstWhere } from '../core/age-index.js';
import type { MarketContext } from '../core/context.js';
import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument } from '../core/instrument.js';
import { OPERATOR_SESSION, type Actor, type Order } from '../core/order.js';
import { currentTerms } from '../core/reports.js';

/** A page ends after so many orders that the user may not see, even if it is short. */
const MAX_PASSED_OVER = 10_000;

/** The member's orders, by instrument and then oldest first. */
function* ordersAfter(
  context: MarketContext,
  instruments: readonly Instrument[],
  member: string,
  [lastInstrument, lastOrderId]: NonNullable<OpenOrdersCommand['after']>,
): Iterable<Order> {
  if (!context.members.findFirm(member)?.openOrders) return;
  const start = firstWhere(instruments, ({ id }) => id >= lastInstrument);
  for (let at = start; at < instruments.length; at++) {
    const instrument = instruments[at]!;
    const book = instrument.findBook(member);
    if (!book?.hasOrders) continue;
    yield* context.ages.after(book, instrument.id === lastInstrument ? lastOrderId : 0);
  }
}

function isShown(context: MarketContext, { member, user, session }: Actor, order: Order): boolean {
  return (
    (!order.terms.lean || order.session === session || session === OPERATOR_SESSION) &&
    (order.user === user || context.members.maySee(member, user, order.user))
  );
}

/** A triggered order is a limit or a market order that still has the terms for which it waited. */
function typeBeforeTrigger({ type, terms }: Order): OrderType | undefined {
  if (type !== 'limit' && type !== 'market') return undefined;
  if (terms.eventPrice !== NO_PRICE) return 'on-event';
  if (terms.stopPrice === NO_PRICE) return undefined;
  if (terms.wasOco || terms.stopLimitPrice !== NO_PRICE) return 'oco';
  if (terms.trail) return 'trailing-stop';
  return type === 'limit' ? 'stop-limit' : 'stop';
}

function present(order: Order): OpenOrder {
  const {
    instrument,
    id,
    member,
    user,
    orderId,
    side,
    type,
    condition,
    price,
    remaining,
    executed,
  } = order;
  const terms = currentTerms(instrument, order);
  const state = presentEvent(
    {
      event: 'restated',
      instrument: instrument.id,
      onlySession: ANY_SESSION,
      terms,
      id,
      member,
      user,
      orderId,
      side,
      type,
      condition,
      price,
      remaining,
      executed,
    },
    0,
  );
  const { event: _event, time: _time, ...row } = state as PublicOrderState;
  if (instrument.context.isFormat1) return row;
  const enteredAs = typeBeforeTrigger(order);
  return { ...row, ...(!order.isInBook && { waiting: true }), ...(enteredAs && { enteredAs }) };
}

export function showOpenOrders(
  context: MarketContext,
  listing: InstrumentList,
  actor: Actor,
  { instrument, partition, following, after = ['', 0], limit }: OpenOrdersCommand,
): void {
  const instruments =
    instrument === undefined ? listing.all() : [listing.find(instrument) ?? []].flat();
  const page: Order[] = [];
  let next = following?.toString();
  const placeOf = (last: Order): string => `${partition}:${last.orderId}:${last.instrument.id}`;
  let passedOver = 0;
  for (const order of ordersAfter(context, instruments, actor.member, after)) {
    if (!isShown(context, actor, order)) {
      if (++passedOver < MAX_PASSED_OVER || context.isFormat1) continue;
      next = placeOf(order);
      break;
    }
    if (page.length === limit) {
      next = placeOf(page.at(-1)!);
      break;
    }
    page.push(order);
  }
  const orders = page.map(present);
  const body: OpenOrdersEvent = { event: 'open-orders', member: actor.member, orders, next };
  context.emit({ event: 'addressed', body, to: [], askerOnly: true });
}
