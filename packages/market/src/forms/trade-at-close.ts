import { TicketLadder } from '@parkett/book';
import { NO_CROSS_ID, NO_PRICE, type Side } from '@parkett/schema';
import type { TradeAtCloseHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { cancel, cancelAll, detach, executeIncoming, rest } from '../core/ledger.js';
import { byOrderId, type Order } from '../core/order.js';
import { isSelfMatch } from '../core/self-match.js';
import type { TradingForm } from '../core/trading-model.js';
import { preventSelfMatch, stopsAtLevel } from '../safeguards/self-match.js';
import { checkFillOrKill, refuseBookOrCancel } from './conditions.js';
import { orderEntry } from './no-matching.js';

type Queue = TicketLadder<Order>;

/** The participants of Trade-at-Close, by time alone. They keep their places in the book too. */
export class TradeAtClose implements TradeAtCloseHooks {
  private readonly buys: Queue;
  private readonly sells: Queue;

  constructor({ context }: Instrument) {
    this.buys = new TicketLadder(context.tickets, 'lowest-first');
    this.sells = new TicketLadder(context.tickets, 'lowest-first');
  }

  add(order: Order): void {
    const queue = order.side === 'buy' ? this.buys : this.sells;
    const ticket = queue.add(order, order.time, order.remaining);
    order.attachment = {
      refresh: () => queue.setQuantity(ticket, order.remaining),
      detach: () => queue.remove(ticket),
    };
  }

  oppositeOf(side: Side): Queue {
    return side === 'buy' ? this.sells : this.buys;
  }

  orders(): Order[] {
    return byOrderId([...this.buys.items(), ...this.sells.items()]);
  }
}

export function takesPart(instrument: Instrument, order: Order): boolean {
  const { type, terms } = order;
  if ((type !== 'limit' && type !== 'market') || terms.restriction) return false;
  const wasTriggered = terms.stopPrice !== NO_PRICE || terms.eventPrice !== NO_PRICE;
  if (wasTriggered && !instrument.context.isFormat1) return false;
  if (!order.accepts(instrument.closingPrice)) return false;
  return terms.tradeAtClose || instrument.context.members.tradesAtClose(order.member, order.user);
}

/** Rolls over what the closing auction left of the orders that have opted in. */
export function beginTradeAtClose(instrument: Instrument): void {
  const participants = (instrument.tradeAtClose = new TradeAtClose(instrument));
  for (const side of [instrument.bids, instrument.asks]) {
    for (const order of side) {
      if (!order.accepts(instrument.closingPrice)) break;
      if (takesPart(instrument, order)) participants.add(order);
    }
  }
}

/** Lets the participants go. Unless trading is only halted, their day orders end here. */
export function endTradeAtClose(instrument: Instrument, forGood: boolean): void {
  const orders = instrument.tradeAtClose?.orders() ?? [];
  orders.forEach(detach);
  instrument.tradeAtClose = undefined;
  if (forGood)
    cancelAll(
      instrument,
      orders.filter(({ terms }) => terms.validity === 'day'),
      'expired',
    );
}

function executableQuantity(order: Order, opposite: Queue): number {
  if (order.terms.crossId === NO_CROSS_ID || opposite.quantity < order.remaining)
    return opposite.quantity;
  let quantity = 0;
  for (const { item: resting } of opposite) {
    if (quantity >= order.remaining || isSelfMatch(order, resting)) break;
    quantity += resting.remaining;
  }
  return quantity;
}

function match(instrument: Instrument, incoming: Order, opposite: Queue): void {
  let metOwnOrder = false;
  while (opposite.best && incoming.remaining > 0) {
    const resting = opposite.first!.item;
    if (isSelfMatch(incoming, resting)) {
      preventSelfMatch(instrument, incoming, resting);
      metOwnOrder = true;
    } else {
      executeIncoming(instrument, incoming, resting, instrument.closingPrice, 'trade-at-close');
    }
  }
  if (metOwnOrder && incoming.remaining > 0 && stopsAtLevel(instrument)) {
    cancel(instrument, incoming, 'self-match');
  }
}

export const tradeAtClose: TradingForm = {
  takesOrders: true,

  checkCondition(instrument, order) {
    if (!takesPart(instrument, order)) return orderEntry.checkCondition(instrument, order);
    const opposite = instrument.tradeAtClose!.oppositeOf(order.side);
    if (order.condition === 'fok')
      return checkFillOrKill(order, executableQuantity(order, opposite));
    return order.condition === 'boc' && opposite.best
      ? refuseBookOrCancel(instrument.closingPrice)
      : undefined;
  },

  enter(instrument, order) {
    if (!takesPart(instrument, order)) return orderEntry.enter(instrument, order);
    const participants = instrument.tradeAtClose!;
    match(instrument, order, participants.oppositeOf(order.side));
    if (order.remaining === 0) return;
    if (order.condition === 'ioc') return cancel(instrument, order, 'ioc');
    rest(instrument, order);
    participants.add(order);
  },

  settle() {},
};
