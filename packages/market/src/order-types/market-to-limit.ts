import { NO_PRICE, Rejection, SIDES, type OrderCommand, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { cancelAll, lift, rest } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { reportState } from '../core/reports.js';

/** Whether the book is open, so that a market-to-limit order can take its limit from it. */
export function showsLimits(phase: Instrument['phase']): boolean {
  return phase === 'continuous' || phase === 'pre-auction';
}

/** The order with the best visible limit opposite as its own. In other phases it has none yet. */
export function takeLimit(instrument: Instrument, command: OrderCommand): OrderCommand | Rejection {
  if (!showsLimits(instrument.phase)) return command;
  const { marketOrders, bestVisible } = instrument.oppositeOf(command.side);
  if (bestVisible && marketOrders === 0) return { ...command, price: bestVisible.price };
  const cause = marketOrders > 0 ? 'market orders rest' : 'no limit is shown';
  return new Rejection(
    'no-opposite-limit',
    `${cause} on the other side, so there is no limit to take; send a limit or market order`,
  );
}

function withoutLimit(instrument: Instrument, side: Side): Order[] {
  return [...instrument.sideOf(side).market].filter(({ type }) => type === 'market-to-limit');
}

/** They keep their time, so the younger orders at the price queue again behind them. */
function giveLimit(instrument: Instrument, side: Side, price: number): void {
  const orders = withoutLimit(instrument, side);
  if (orders.length === 0) return;
  const level = instrument.sideOf(side).limits.atOrBetter(price);
  const others = level?.price === price ? [...level].filter(({ ranksLast }) => !ranksLast) : [];
  const younger = others.filter(({ time }) => time > orders[0]!.time);
  for (const order of [...orders, ...younger].sort((a, b) => a.time - b.time)) {
    lift(instrument, order);
    order.price = price;
    rest(instrument, order);
  }
  for (const order of orders) reportState(instrument, order, 'modified');
}

/** What an auction leaves of them takes its price, or is cancelled if there is none. */
export function settleMarketToLimit(instrument: Instrument, price = NO_PRICE): void {
  for (const side of SIDES) {
    if (price === NO_PRICE) cancelAll(instrument, withoutLimit(instrument, side), 'auction');
    else giveLimit(instrument, side, price);
  }
}
