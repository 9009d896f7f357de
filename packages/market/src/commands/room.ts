import { refuseShare } from '@parkett/access';
import { refillsIn, Rejection } from '@parkett/schema';
import { InstrumentSide, type Instrument } from '../core/instrument.js';
import type { MemberBook } from '../core/member-book.js';
import { OPERATOR_SESSION, type Order, type OrderRequest } from '../core/order.js';

// An incoming order trades once with each order and each refill that it meets. So these bounds on a
// book are also the bounds on one command's work, and matching never has to stop half-way.

/** Keeps every sum of quantities below 2^53, where integers stop being exact. */
const MAX_SIDE_QUANTITY = 4_000_000_000_000_000;
const MAX_SIDE_ORDERS = 1_000_000;
const MAX_SIDE_REFILLS = 500_000;
/** Less than half of a side's, so that one member's tiny peaks can't shut out others' icebergs. */
const MAX_MEMBER_REFILLS = 200_000;

function checkRefills(
  instrument: Instrument,
  book: MemberBook,
  { side, quantity, terms }: OrderRequest,
  replaced: Order | undefined,
): Rejection | undefined {
  const freed = replaced ? refillsIn(replaced.remaining, replaced.terms) : 0;
  const added = refillsIn(quantity, terms) - freed;
  const refuse = (whose: string, most: number, open: number): Rejection =>
    new Rejection(
      'too-many-peaks',
      `the ${side} icebergs of ${whose} may have ${most} refills to come, and would have ` +
        `${open + added}; choose a larger peak`,
    );
  if (book.refills(side) + added > MAX_MEMBER_REFILLS) {
    return refuse(book.firm.id, MAX_MEMBER_REFILLS, book.refills(side));
  }
  const { openRefills } = instrument.sideOf(side);
  return openRefills + added > MAX_SIDE_REFILLS
    ? refuse('all members', MAX_SIDE_REFILLS, openRefills)
    : undefined;
}

export function hasRoom({ openQuantity, openOrders }: InstrumentSide, quantity: number): boolean {
  return openQuantity + quantity <= MAX_SIDE_QUANTITY && openOrders < MAX_SIDE_ORDERS;
}

/** Whether the side has room for the request, in the place of the order that it may replace. */
export function checkRoom(
  instrument: Instrument,
  book: MemberBook,
  request: OrderRequest,
  replaced?: Order,
): Rejection | undefined {
  const { side, quantity, terms } = request;
  const { openQuantity, openOrders } = instrument.sideOf(side);
  if (openQuantity + quantity - (replaced?.remaining ?? 0) > MAX_SIDE_QUANTITY) {
    return new Rejection(
      'book-full',
      `the open ${side} orders may add up to at most ${MAX_SIDE_QUANTITY}`,
    );
  }
  if (openOrders >= MAX_SIDE_ORDERS && !replaced) {
    return new Rejection(
      'book-full',
      `there may be at most ${MAX_SIDE_ORDERS} open ${side} orders`,
    );
  }
  return terms.peak === 0 ? undefined : checkRefills(instrument, book, request, replaced);
}

/** Whether the member's share has room for so many more open orders. */
export function checkOpenOrders(
  { firm, instrument }: MemberBook,
  added: number,
): Rejection | undefined {
  const { openOrders } = firm.shares;
  if (added <= 0 || firm.openOrders + added <= openOrders || instrument.context.isFormat1)
    return undefined;
  const use = `it may have ${openOrders} open orders in this partition; cancel some`;
  return refuseShare(firm.id, 'openOrders', use);
}

/** Shares bind what a member sends itself, and not what the operator enters for it. */
export function checkShares(
  book: MemberBook,
  session: number,
  { side, quantity, terms }: OrderRequest,
  replaced?: Order,
): Rejection | undefined {
  if (session === OPERATOR_SESSION) return undefined;
  const rejection = checkOpenOrders(book, replaced ? 0 : 1);
  if (rejection || terms.peak === 0 || book.instrument.context.isFormat1) return rejection;
  const { id, shares } = book.firm;
  const freed = replaced ? refillsIn(replaced.remaining, replaced.terms) : 0;
  const added = refillsIn(quantity, terms) - freed;
  if (added <= 0 || book.refills(side) + added <= shares.refills) return undefined;
  const use = `its ${side} icebergs may have ${shares.refills} refills to come; choose a larger peak`;
  return refuseShare(id, 'refills', use);
}
