import { invariant } from '@parkett/book';
import { NO_PRICE } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { cancel, executeIncoming } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { isInsideRanges, setReferencePrice } from '../core/price-ranges.js';
import { isSelfMatch } from '../core/self-match.js';
import type { TradingForm } from '../core/trading-model.js';
import { book } from '../order-types/hidden.js';
import { refillPeak } from '../order-types/iceberg.js';
import { notePrice, testNotedPrices } from '../order-types/stops.js';
import { beginInterruption } from '../safeguards/interruption.js';
import { preventSelfMatch, stopsAtLevel } from '../safeguards/self-match.js';
import { checkContinuousCondition } from './conditions.js';
import { executionPrice } from './execution-price.js';

/** The matching loop. Returns whether it stopped at the edge of a price range. */
function match(instrument: Instrument, incoming: Order): boolean {
  const opposite = instrument.oppositeOf(incoming.side);
  let lastPrice = NO_PRICE;
  let onlyPrice = NO_PRICE;
  let atEdge = false;

  for (let resting = opposite.first; resting && incoming.remaining > 0; resting = opposite.first) {
    const price = executionPrice(instrument, incoming, resting);
    if (!incoming.accepts(price) || (onlyPrice !== NO_PRICE && price !== onlyPrice)) break;
    atEdge = !isInsideRanges(instrument, price);
    if (atEdge) break;
    if (isSelfMatch(incoming, resting)) {
      preventSelfMatch(instrument, incoming, resting);
      if (stopsAtLevel(instrument)) onlyPrice = price;
      continue;
    }
    executeIncoming(instrument, incoming, resting, price, 'continuous');
    if (resting.hidden > 0) refillPeak(instrument, resting);
    notePrice(instrument, price);
    lastPrice = price;
  }

  if (onlyPrice !== NO_PRICE && incoming.remaining > 0) cancel(instrument, incoming, 'self-match');
  if (lastPrice !== NO_PRICE) setReferencePrice(instrument, lastPrice);
  return atEdge;
}

/** Books or cancels what an incoming order has left, and does what its executions have set off. */
export function finishIncoming(
  instrument: Instrument,
  order: Order,
  executed: number,
  atEdge: boolean,
): void {
  if (order.remaining > 0 && order.condition === 'ioc') cancel(instrument, order, 'ioc');
  else if (order.remaining > 0) book(instrument, order, executed);
  testNotedPrices(instrument);
  if (atEdge) beginInterruption(instrument, 'continuous', 'continuous');
}

export const continuousTrading: TradingForm = {
  takesOrders: true,
  checkCondition: checkContinuousCondition,

  enter(instrument, order) {
    if (instrument.synthetic) return instrument.synthetic.enter(order);
    const executedBefore = order.executed;
    const atEdge = match(instrument, order);
    finishIncoming(instrument, order, order.executed - executedBefore, atEdge);
  },

  settle(instrument) {
    invariant(!instrument.isExecutable, 'the book is crossed in continuous trading');
    instrument.midpoint?.match();
  },
};
