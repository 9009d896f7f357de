import type { Side } from '@parkett/schema';
import type { MarketContext } from './context.js';
import type { Instrument } from './instrument.js';
import { byOrderId, type Order } from './order.js';
import { OwnerIndex, type Choice } from './owner-index.js';

/** So many steps beyond what a search finds are cheaper than an index. */
const FREE_STEPS = 500;

/**
 * Some of a member's orders, oldest first. Its books are simply gone through until that has once
 * been in vain. From then on an index makes the cost follow what is found.
 */
export function chooseOrders(context: MarketContext, member: string, choice: Choice): Order[] {
  const firm = context.members.findFirm(member);
  if (!firm?.openOrders) return [];
  const isOfKind = ({ type }: Order): boolean =>
    choice.only === undefined || (type === 'quote') === (choice.only === 'quotes');
  // A book lists its quotes apart, so looking for them never goes through its orders.
  const wantsQuotes = choice.only === 'quotes';
  if (firm.byOwner && !wantsQuotes) {
    const rows = [...firm.byOwner.rowsOf(choice)];
    return byOrderId(rows.map((row) => context.orders.entryAt(row)).filter(isOfKind));
  }
  const ordersIn = (instruments: readonly Instrument[], side?: Side): Order[] => {
    const orders: Order[] = [];
    for (const instrument of instruments) {
      const book = context.memberBooks.find(instrument, firm);
      const found = wantsQuotes ? book?.quotes() : side ? book?.ordersOn(side) : book?.orders();
      for (const order of found ?? []) orders.push(order);
    }
    return orders;
  };
  const instruments = choice.instruments ? [...choice.instruments] : context.instruments;
  const all = ordersIn(instruments, choice.side);
  const chosen = all.filter(
    (order) =>
      order.session === (choice.session ?? order.session) &&
      order.side === (choice.side ?? order.side) &&
      isOfKind(order) &&
      choice.isOwner(order.trader),
  );
  if (!wantsQuotes && instruments.length + all.length > 2 * chosen.length + FREE_STEPS) {
    const cost = context.instruments.length + firm.openOrders;
    firm.byOwner = new OwnerIndex(ordersIn(context.instruments), cost);
  }
  return byOrderId(chosen);
}

/** The orders of each instrument stay in their order. */
export function byInstrument(orders: readonly Order[]): Map<Instrument, Order[]> {
  const groups = new Map<Instrument, Order[]>();
  for (const order of orders) {
    const { instrument } = order;
    const group = groups.get(instrument);
    if (group) group.push(order);
    else groups.set(instrument, [order]);
  }
  return groups;
}
