import { NO_ROW } from '@parkett/book';
import { SIDES } from '@parkett/schema';
import type { MarketContext } from './context.js';
import type { Instrument } from './instrument.js';
import type { OrderStore } from './order-store.js';
import { OwnerIndex, type Choice } from './owner-index.js';

/** So many steps beyond what a search finds are cheaper than an index. */
const FREE_STEPS = 500;

/**
 * The rows of some of a member's orders, oldest first. They may be so many that views would keep the
 * collector busy. Its books are simply gone through until that has once been in vain. From then on
 * an index makes the cost follow what is found.
 */
export function chooseOrders(context: MarketContext, member: string, choice: Choice): number[] {
  const { orders, members, memberBooks } = context;
  const firm = members.findFirm(member);
  if (!firm?.openOrders) return [];
  const isOfKind = (row: number): boolean =>
    choice.only === undefined ||
    (orders.entryAt(row).type === 'quote') === (choice.only === 'quotes');
  // A book lists its quotes apart, so looking for them never goes through its orders.
  const wantsQuotes = choice.only === 'quotes';
  if (firm.byOwner && !wantsQuotes)
    return oldestFirst(orders, [...firm.byOwner.rowsOf(choice)].filter(isOfKind));

  const instruments = choice.instruments ? [...choice.instruments] : context.instruments;
  const chosen: number[] = [];
  let steps = instruments.length;
  const consider = (row: number): void => {
    const order = orders.entryAt(row);
    steps++;
    const isMeant =
      order.session === (choice.session ?? order.session) &&
      order.side === (choice.side ?? order.side);
    if (isMeant && isOfKind(row) && choice.isOwner(order.trader)) chosen.push(row);
  };
  const sides = wantsQuotes ? [] : choice.side ? [choice.side] : SIDES;
  for (const instrument of instruments) memberBooks.find(instrument, firm)?.visit(sides, consider);
  if (!wantsQuotes && steps > 2 * chosen.length + FREE_STEPS) {
    const all = context.instruments.flatMap((one) => memberBooks.find(one, firm)?.orders() ?? []);
    firm.byOwner = new OwnerIndex(all, context.instruments.length + firm.openOrders);
  }
  return oldestFirst(orders, chosen);
}

/** Like `byOrderId`, for rows. */
export function oldestFirst(orders: OrderStore, rows: number[]): number[] {
  return rows.sort((a, b) => orders.orderIdOf(a) - orders.orderIdOf(b));
}

/** The rows of each instrument stay in their order. */
export function byInstrument(
  orders: OrderStore,
  rows: readonly number[],
): Map<Instrument, number[]> {
  const groups = new Map<Instrument, number[]>();
  let book = NO_ROW;
  let group: number[] = [];
  for (const row of rows) {
    if (orders.bookOf(row) !== book) {
      book = orders.bookOf(row);
      const { instrument } = orders.entryAt(row);
      group = groups.get(instrument) ?? [];
      groups.set(instrument, group);
    }
    group.push(row);
  }
  return groups;
}
