import { NO_PRICE } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';

/** A resting market order trades at the reference price, unless a limit outbids that. */
function priceAgainstMarketOrder(instrument: Instrument, incoming: Order): number {
  const { limits } = instrument.oppositeOf(incoming.side);
  let price = instrument.rules.ticks.round(instrument.referencePrice);
  if (limits.best && limits.isBetter(limits.best.price, price)) price = limits.best.price;
  return incoming.accepts(price) ? price : incoming.price;
}

/** The price at which two orders would meet in continuous trading, if the incoming one accepts it. */
export function executionPrice(instrument: Instrument, incoming: Order, resting: Order): number {
  return resting.price === NO_PRICE ? priceAgainstMarketOrder(instrument, incoming) : resting.price;
}
