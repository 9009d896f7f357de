import {
  formatPrice,
  SIDES,
  type CancelReason,
  type ProviderQuoteEvent,
  type QuoteSide,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import type { QuoteSides } from '../core/member-book.js';
import type { Provision } from '../core/model-state.js';
import type { Order } from '../core/order.js';
import { announce } from '../core/reports.js';

const NO_QUOTE = JSON.stringify([null, null]);

export function provisionOf(instrument: Instrument): Provision {
  if (instrument.provision) return instrument.provision;
  instrument.context.provided.add(instrument);
  return (instrument.provision = {
    quote: undefined,
    knockedOut: false,
    announced: NO_QUOTE,
    requested: '',
    waits: false,
    wasQuoted: false,
    held: [],
    lastHeldId: instrument.context.idFloor,
  });
}

/** The quote's sides that are in the book. */
export function sidesOf(instrument: Instrument): QuoteSides | undefined {
  const owner = instrument.provision?.quote?.owner;
  return owner && instrument.findBook(owner.member)?.quoteOf(owner.session);
}

export function ordersIn(sides: QuoteSides | undefined): Order[] {
  return SIDES.flatMap((side) => sides?.[side] ?? []);
}

/** Tells the market of the quote, if it has changed. */
export function announceQuote(instrument: Instrument): void {
  const provision = provisionOf(instrument);
  const shown = (side: QuoteSide | undefined): ProviderQuoteEvent['bid'] =>
    side ? { price: formatPrice(side.price), quantity: side.quantity } : null;
  const bid = shown(provision.quote?.bid);
  const ask = shown(provision.quote?.ask);
  const text = JSON.stringify([bid, ask]);
  if (text === provision.announced) return;
  provision.announced = text;
  announce(instrument, { event: 'provider-quote', instrument: instrument.id, bid, ask });
}

export function withdrawQuote(instrument: Instrument, reason: CancelReason): void {
  if (!instrument.provision?.quote) return;
  cancelAll(instrument, ordersIn(sidesOf(instrument)), reason);
  instrument.provision.quote = undefined;
  announceQuote(instrument);
}

/** A side that has gone without a trade was cancelled like any order, and takes the quote with it. */
export function followCancels(instrument: Instrument): void {
  const quote = instrument.provision?.quote;
  const sides = sidesOf(instrument);
  if ((quote?.bid.quantity && !sides?.buy) || (quote?.ask?.quantity && !sides?.sell)) {
    withdrawQuote(instrument, 'requested');
  }
}
