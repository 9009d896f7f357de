import { NO_PRICE } from '@parkett/schema';
import type { Instrument } from '../../core/instrument.js';
import { cancel, execute } from '../../core/ledger.js';
import type { Order } from '../../core/order.js';
import { isInsideRanges, marketOrderDistance, setReferencePrice } from '../../core/price-ranges.js';
import type { TradingForm } from '../../core/trading-model.js';
import { continuousTrading, finishIncoming } from '../../forms/continuous.js';
import { executionPrice } from '../../forms/execution-price.js';
import { refillPeak } from '../../order-types/iceberg.js';
import { notePrice } from '../../order-types/stops.js';
import { isSelfMatch, preventSelfMatch, stopsAtLevel } from '../../safeguards/self-match.js';
import { levelIndexOf } from './level-index.js';
import { shareOut } from './pro-rata.js';

/** Who is served next at the level whose first order this is. */
export interface Allocation {
  /** The member's own order that self-match prevention deals with first. */
  ownOrder(instrument: Instrument, incoming: Order, first: Order): Order | undefined;
  shares(instrument: Instrument, incoming: Order, first: Order): [Order, number][];
  /** Whether what is left of a market order is cancelled. */
  readonly cancelsMarketOrders: boolean;
}

export const BY_TIME: Allocation = {
  ownOrder: (_, incoming, first) => (isSelfMatch(incoming, first) ? first : undefined),
  shares: (_, incoming, first) => [
    [first, Math.min(incoming.remaining, first.visible || first.remaining)],
  ],
  cancelsMarketOrders: false,
};

export const PRO_RATA: Allocation = {
  ownOrder: (instrument, incoming, { level }) =>
    levelIndexOf(instrument).firstSelfMatch(level!, incoming),
  shares: (instrument, incoming, { level }) => shareOut(instrument, level!, incoming.remaining),
  cancelsMarketOrders: true,
};

function serve(
  instrument: Instrument,
  incoming: Order,
  shares: [Order, number][],
  price: number,
): void {
  for (const [resting, quantity] of shares) {
    const [buy, sell] = incoming.side === 'buy' ? [incoming, resting] : [resting, incoming];
    execute(instrument, buy, sell, price, quantity, 'continuous', incoming.side);
    if (resting.hidden > 0) refillPeak(instrument, resting);
  }
  notePrice(instrument, price);
}

/** Xetra's matching loop with a choice of allocation, and with the market order matching range. */
function match(instrument: Instrument, incoming: Order, allocation: Allocation): boolean {
  const opposite = instrument.oppositeOf(incoming.side);
  const distance = marketOrderDistance(instrument);
  let lastPrice = NO_PRICE;
  let onlyPrice = NO_PRICE;
  let atEdge = false;

  for (let first = opposite.first; first && incoming.remaining > 0; first = opposite.first) {
    const price = executionPrice(instrument, incoming, first);
    if (!incoming.accepts(price) || (onlyPrice !== NO_PRICE && price !== onlyPrice)) break;
    const unlimited = [incoming, first].find((order) => order.price === NO_PRICE);
    if (unlimited && Math.abs(price - instrument.referencePrice) > distance) {
      cancel(instrument, unlimited, unlimited.condition === 'ioc' ? 'ioc' : 'market-order-range');
      continue;
    }
    atEdge = !isInsideRanges(instrument, price);
    if (atEdge) break;
    const own = allocation.ownOrder(instrument, incoming, first);
    if (own) {
      preventSelfMatch(instrument, incoming, own);
      if (stopsAtLevel(instrument)) onlyPrice = price;
    } else {
      serve(instrument, incoming, allocation.shares(instrument, incoming, first), price);
      lastPrice = price;
    }
  }

  if (onlyPrice !== NO_PRICE && incoming.remaining > 0) cancel(instrument, incoming, 'self-match');
  if (lastPrice !== NO_PRICE) setReferencePrice(instrument, lastPrice);
  return atEdge;
}

export function continuousTradingBy(allocation: Allocation): TradingForm {
  return {
    ...continuousTrading,

    enter(instrument, order) {
      const executedBefore = order.executed;
      const atEdge = match(instrument, order, allocation);
      // A triggered stop has no condition, but must not rest without a limit either.
      if (allocation.cancelsMarketOrders && order.price === NO_PRICE && order.remaining > 0) {
        cancel(instrument, order, 'ioc');
      }
      finishIncoming(instrument, order, order.executed - executedBefore, atEdge);
    },
  };
}
