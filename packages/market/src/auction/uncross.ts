import { invariant } from '@parkett/book';
import type { AuctionResult } from '@parkett/schema';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import { execute } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { setBothReferencePrices } from '../core/price-ranges.js';
import { showNextPeak } from '../order-types/iceberg.js';

function firstBut(side: InstrumentSide, sitsOut: Order | undefined): Order {
  const { first } = side;
  if (!first!.is(sitsOut)) return first!;
  return first!.next ?? first!.level!.worse!.first!;
}

/** Pairs off both sides in priority order. An iceberg takes part whole, in the place of its peak. */
export function uncross(
  instrument: Instrument,
  { price, quantity }: AuctionResult,
  sitsOut?: Order,
): void {
  let lastPair: Order[] = [];
  for (let open = quantity; open > 0;) {
    const buy = firstBut(instrument.bids, sitsOut);
    const sell = firstBut(instrument.asks, sitsOut);
    const traded = Math.min(buy.remaining, sell.remaining);
    invariant(traded <= open, 'an auction trades more than its price determination gave');
    execute(instrument, buy, sell, price, traded, 'auction');
    open -= traded;
    lastPair = [buy, sell];
  }
  for (const order of lastPair) {
    if (order.remaining > 0 && order.terms.peak > 0) showNextPeak(instrument, order);
  }
  setBothReferencePrices(instrument, price);
}
