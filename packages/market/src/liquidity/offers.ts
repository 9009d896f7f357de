import { type Ticket, TicketLadder, Tickets } from '@parkett/book';
import { NO_PRICE, PRICE_SCALE, type QuoteSide, type Requirements } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { parseValue, valueOf } from '../limits/value.js';

/** A two-sided offer that meets the requirements. */
export interface Offer {
  readonly spread: number;
  readonly bidQuantity: number;
  readonly askQuantity: number;
}

export function isSameOffer(a: Offer | null, b: Offer | null): boolean {
  return (
    a?.spread === b?.spread &&
    a?.bidQuantity === b?.bidQuantity &&
    a?.askQuantity === b?.askQuantity
  );
}

/** A ticket's item is how much of its order had been executed when it was written. */
type Copy = Ticket<number>;

const HUNDRED_PERCENT = BigInt(100 * PRICE_SCALE);

/** Clients' orders (accounts A and R) are not the provider's own liquidity. */
function counts({ isInBook, price, visible, terms: { account } }: Order): boolean {
  return isInBook && price !== NO_PRICE && visible > 0 && account !== 'A' && account !== 'R';
}

/** The best price at which the side holds this quantity, better prices included. */
function priceFor(side: TicketLadder<number>, quantity: number): number | undefined {
  return side.after(side.worstWhere((_, through) => through < quantity))?.price;
}

function isNarrowEnough(bid: number, spread: number, { maximumSpread }: Requirements): boolean {
  if (maximumSpread === undefined) return true;
  const { relative, amount } = maximumSpread;
  if (!relative) return spread <= amount;
  return BigInt(spread) * HUNDRED_PERCENT <= BigInt(amount) * BigInt(bid);
}

/** The standing quote of an issuer or specialist, if it meets the requirements. After a knock-out it need only bid. */
export function offerOfQuote(
  { provision, rules }: Instrument,
  requirements: Requirements,
): Offer | null {
  if (!provision?.quote) return null;
  const { bid, ask = bid } = provision.quote;
  const { minimumQuantity = 0, minimumValue } = requirements;
  const isEnough = ({ price, quantity }: QuoteSide): boolean =>
    quantity >= minimumQuantity ||
    (minimumValue !== undefined &&
      valueOf(quantity, price, rules.scale) >= parseValue(minimumValue));
  const spread = ask.price - bid.price;
  if (!isEnough(bid) || !isEnough(ask) || !isNarrowEnough(bid.price, spread, requirements))
    return null;
  return { spread, bidQuantity: bid.quantity, askQuantity: ask.quantity };
}

/**
 * What one provider shows in the book, by price. It is a small book of its own, so that judging the
 * provider after an order takes logarithmic time, however many orders it has.
 */
export class Offers {
  private readonly bids: TicketLadder<number>;
  private readonly asks: TicketLadder<number>;
  /** By the order's row. */
  private readonly copies = new Map<number, Copy>();

  constructor(tickets: Tickets) {
    this.bids = new TicketLadder(tickets, 'highest-first');
    this.asks = new TicketLadder(tickets, 'lowest-first');
  }

  clear(): void {
    for (const side of [this.bids, this.asks]) [...side].forEach((copy) => side.remove(copy));
    this.copies.clear();
  }

  /** Takes over an order's present state. Tells whether it has been executed where it rested. */
  update(order: Order): boolean {
    const side = order.side === 'buy' ? this.bids : this.asks;
    const old = this.copies.get(order.row);
    if (old) side.remove(old);
    if (counts(order)) {
      this.copies.set(order.row, side.add(order.executed, order.price, order.visible));
    } else if (old) {
      this.copies.delete(order.row);
    }
    return old !== undefined && order.executed > old.item;
  }

  /** The narrowest offer with the minimum quantity on each side, if it is narrow enough. */
  best(requirements: Requirements): Offer | null {
    const quantity = requirements.minimumQuantity ?? 1;
    const bid = priceFor(this.bids, quantity);
    const ask = priceFor(this.asks, quantity);
    if (bid === undefined || ask === undefined || ask <= bid) return null;
    if (!isNarrowEnough(bid, ask - bid, requirements)) return null;
    return {
      spread: ask - bid,
      bidQuantity: this.bids.quantityThrough(bid),
      askQuantity: this.asks.quantityThrough(ask),
    };
  }
}
