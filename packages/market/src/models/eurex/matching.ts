import { NO_PRICE } from '@parkett/schema';
import type { Instrument } from '../../core/instrument.js';
import { cancel, execute } from '../../core/ledger.js';
import type { Order } from '../../core/order.js';
import { isInsideRanges, marketOrderDistance, setReferencePrice } from '../../core/price-ranges.js';
import { isSelfMatch } from '../../core/self-match.js';
import type { TradingForm } from '../../core/trading-model.js';
import { continuousTrading, finishIncoming } from '../../forms/continuous.js';
import { executionPrice } from '../../forms/execution-price.js';
import { firstInReach } from '../../forms/reach.js';
import { refillPeak } from '../../order-types/iceberg.js';
import { notePrice } from '../../order-types/stops.js';
import { preventSelfMatch, stopsAtLevel } from '../../safeguards/self-match.js';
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
    if (instrument.strategy) instrument.strategy.execute(buy, sell, price, quantity, incoming.side);
    else execute(instrument, buy, sell, price, quantity, 'continuous', incoming.side);
    if (resting.hidden > 0) refillPeak(instrument, resting);
  }
  notePrice(instrument, price);
}

/** Xetra's matching loop with a choice of allocation, the market order matching range, and synthetic steps. */
function match(instrument: Instrument, incoming: Order, allocation: Allocation): boolean {
  const { synthetic, context } = instrument;
  const distance = marketOrderDistance(instrument);
  let lastPrice = NO_PRICE;
  let onlyPrice = NO_PRICE;
  let atEdge = false;
  while (incoming.remaining > 0) {
    const first = firstInReach(instrument, incoming);
    const price = first ? executionPrice(instrument, incoming, first) : NO_PRICE;
    const stepPrice =
      synthetic && onlyPrice === NO_PRICE ? synthetic.step(incoming, price) : NO_PRICE;
    if (stepPrice !== NO_PRICE) {
      notePrice(instrument, (lastPrice = stepPrice));
      continue;
    }
    if (!first || !incoming.accepts(price) || (onlyPrice !== NO_PRICE && price !== onlyPrice))
      break;
    const unlimited =
      incoming.price === NO_PRICE ? incoming : first.price === NO_PRICE ? first : undefined;
    if (unlimited && Math.abs(price - instrument.referencePrice) > distance) {
      if (!context.isFormat1 && !allocation.cancelsMarketOrders) break;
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
  if (lastPrice !== NO_PRICE && !instrument.strategy) setReferencePrice(instrument, lastPrice);
  return atEdge;
}

export function allocationOf({ rules }: Instrument): Allocation {
  return rules.definition.allocation === 'pro-rata' ? PRO_RATA : BY_TIME;
}

export function enterAllocating(instrument: Instrument, order: Order): void {
  const allocation = allocationOf(instrument);
  const executedBefore = order.executed;
  const atEdge = match(instrument, order, allocation);
  // A triggered stop has no condition, but must not rest without a limit either. Nor may a
  // fill-or-kill that a random peak has brought to a self-match in another book.
  const mayRest =
    order.condition !== 'fok' && !(allocation.cancelsMarketOrders && order.price === NO_PRICE);
  if (order.remaining > 0 && !mayRest) cancel(instrument, order, 'ioc');
  finishIncoming(instrument, order, order.executed - executedBefore, atEdge);
  instrument.synthetic?.finish();
}

export const allocatingTrading: TradingForm = { ...continuousTrading, enter: enterAllocating };
