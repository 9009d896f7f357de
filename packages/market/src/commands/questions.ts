import { NO_PRICE, type MarketQuestion, type Prices } from '@parkett/protocol';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import type { Listing } from '../core/listing.js';

function pricesOf({ phase, today, referencePrice, bids, asks }: Instrument): Prices {
  const best = ({ limits }: InstrumentSide): number =>
    phase === 'continuous' ? (limits.best?.price ?? NO_PRICE) : NO_PRICE;
  return { phase, day: today, referencePrice, bid: best(bids), ask: best(asks) };
}

export function answerQuestion(listing: Listing, question: MarketQuestion): unknown {
  const instrument = listing.find(question.instrument);
  return instrument ? pricesOf(instrument) : null;
}
