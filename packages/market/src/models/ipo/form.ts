import { formatPrice } from '@parkett/schema';
import { beginCall } from '../../auction/call.js';
import { determineWithin } from '../../auction/price-within.js';
import { uncross } from '../../auction/uncross.js';
import type { Instrument } from '../../core/instrument.js';
import { ipoRangeOf } from '../../core/price-ranges.js';
import { announce } from '../../core/reports.js';
import type { TradingForm } from '../../core/trading-model.js';
import { leaveAuction } from '../../day/phases.js';
import { callPhase } from '../../forms/no-matching.js';
import { settleMarketToLimit } from '../../order-types/market-to-limit.js';

function announceRange(instrument: Instrument): void {
  const { low, high } = ipoRangeOf(instrument);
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
      const result = determineWithin(instrument, ipoRangeOf(instrument));
      instrument.ipoRange = undefined;
      if (result) uncross(instrument, result);
      settleMarketToLimit(instrument, result?.price);
      leaveAuction(instrument, result?.price, next);
    },
  },
};
