import type { AuctionResult, QuoteKind, QuoteSide } from '@parkett/schema';
import { candidateAt } from '../../auction/auction-price.js';
import { determineWithin } from '../../auction/price-within.js';
import { setPriceWithoutTurnover } from '../../auction/price-without-turnover.js';
import { uncross } from '../../auction/uncross.js';
import { ringAlarms } from '../../core/alarms.js';
import type { Instrument } from '../../core/instrument.js';
import type { ProviderQuote } from '../../core/model-state.js';
import type { Order } from '../../core/order.js';
import { enterTriggered } from '../../order-types/entry.js';
import { provisionOf, sidesOf } from '../../standing-quotes/provision.js';

/** A quote that only bids allows only that price. */
export function askOf({ bid, ask }: ProviderQuote): QuoteSide {
  return ask ?? { price: bid.price, quantity: 0 };
}

/** What the orders alone would buy at this price, less what they would sell. */
export function surplusOfOrders(
  instrument: Instrument,
  quote: ProviderQuote,
  price: number,
): number {
  const { bid } = quote;
  const ask = askOf(quote);
  const quoted = (price <= bid.price ? bid.quantity : 0) - (price >= ask.price ? ask.quantity : 0);
  return candidateAt(instrument, price).surplus - quoted;
}

/** A quote with one price for both sides must not trade with itself, so the one not needed sits out. */
function idleSide(instrument: Instrument, quote: ProviderQuote): Order | undefined {
  if (quote.bid.price !== askOf(quote).price) return undefined;
  const buyersOutweigh = surplusOfOrders(instrument, quote, quote.bid.price) >= 0;
  return sidesOf(instrument)?.[buyersOutweigh ? 'buy' : 'sell'];
}

/** What a price determination within the quote would give now. */
export function resultWithin(
  instrument: Instrument,
  quote: ProviderQuote,
): AuctionResult | undefined {
  const range = { low: quote.bid.price, high: askOf(quote).price };
  return determineWithin(instrument, range, idleSide(instrument, quote));
}

/** Enters the stops that the quote reaches, and tells whether there were any. */
export function triggerStops(instrument: Instrument): boolean {
  const { quote } = provisionOf(instrument);
  if (!quote || !instrument.stops?.testQuote(quote.bid.price, askOf(quote).price)) return false;
  enterTriggered(instrument);
  return true;
}

/** Determines a price within the quote, if there is one, and tells whether anything was traded. */
export function determinePrice(instrument: Instrument, kind: QuoteKind = 'standard'): boolean {
  const provision = provisionOf(instrument);
  const { quote } = provision;
  if (!quote) return false;
  triggerStops(instrument);
  const result = resultWithin(instrument, quote);
  if (!result) {
    if (kind === 'no-turnover') setPriceWithoutTurnover(instrument, quote.bid.price);
    return false;
  }
  uncross(instrument, result, idleSide(instrument, quote));
  ringAlarms(instrument, [result.price]);
  const sides = sidesOf(instrument);
  provision.quote = {
    ...quote,
    bid: { ...quote.bid, quantity: sides?.buy?.remaining ?? 0 },
    ask: quote.ask && { ...quote.ask, quantity: sides?.sell?.remaining ?? 0 },
  };
  return true;
}
