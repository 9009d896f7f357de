import { formatPrice, type PriceRange } from '@parkett/schema';
import { beginCall } from '../../auction/call.js';
import { determineWithin } from '../../auction/price-within.js';
import { uncross } from '../../auction/uncross.js';
import type { Instrument } from '../../core/instrument.js';
import { announce } from '../../core/reports.js';
import { leaveAuction } from '../../day/phases.js';
import { callPhase } from '../../forms/no-matching.js';
import { settleMarketToLimit } from '../../order-types/market-to-limit.js';
import type { TradingForm } from '../trading-model.js';

/** A subscription right's range, or the ticks, may have been defined without regard to the other. */
export function rangeOf({ ipoRange, rules: { ticks } }: Instrument): PriceRange {
  const onTicks = { low: ticks.ceil(ipoRange!.low), high: ticks.floor(ipoRange!.high) };
  return onTicks.low <= onTicks.high ? onTicks : ipoRange!;
}

function announceRange(instrument: Instrument): void {
  const { low, high } = rangeOf(instrument);
  announce(instrument, {
    event: 'ipo-range',
    instrument: instrument.id,
    low: formatPrice(low),
    high: formatPrice(high),
  });
}

/** The book is closed, and the range takes the place of the safeguards. */
export const ipoAuction: TradingForm = {
  ...callPhase,
  settle() {},

  course: {
    begin(instrument) {
      beginCall(instrument);
      announceRange(instrument);
    },

    request(instrument, next) {
      if (next === 'ipo-auction') return announceRange(instrument);
      const result = determineWithin(instrument, rangeOf(instrument));
      instrument.ipoRange = undefined;
      if (result) uncross(instrument, result);
      settleMarketToLimit(instrument, result?.price);
      leaveAuction(instrument, result?.price, next);
    },
  },
};
