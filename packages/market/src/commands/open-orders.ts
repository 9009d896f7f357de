import {
  ANY_SESSION,
  presentEvent,
  type OpenOrder,
  type OpenOrdersCommand,
  type OpenOrdersEvent,
  type PublicOrderState,
} from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { InstrumentList } from '../core/instrument-list.js';
import type { Instrument } from '../core/instrument.js';
import { byOrderId, OPERATOR_SESSION, type Actor, type Order } from '../core/order.js';
import { currentTerms } from '../core/reports.js';

/** What the user may see of its member's orders, by instrument and then oldest first. */
function* visibleOrders(
  instruments: readonly Instrument[],
  { member, user, session }: Actor,
  [lastInstrument, lastOrderId]: NonNullable<OpenOrdersCommand['after']>,
): Iterable<Order> {
  for (const instrument of instruments) {
    const { id, context } = instrument;
    const book = id < lastInstrument ? undefined : instrument.findBook(member);
    if (!book?.hasOrders) continue;
    const isShown = (order: Order): boolean =>
      (id !== lastInstrument || order.orderId > lastOrderId) &&
      (!order.terms.lean || order.session === session || session === OPERATOR_SESSION) &&
      (order.user === user || context.members.maySee(member, user, order.user));
    yield* byOrderId(book.orders().filter(isShown));
  }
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
  return row;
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
  for (const order of visibleOrders(instruments, actor, after)) {
    if (page.length === limit) {
      const last = page.at(-1)!;
      next = `${partition}:${last.orderId}:${last.instrument.id}`;
      break;
    }
    page.push(order);
  }
  const orders = page.map(present);
  const body: OpenOrdersEvent = { event: 'open-orders', member: actor.member, orders, next };
  context.emit({ event: 'addressed', body, to: [], askerOnly: true });
}
