import type { Instrument } from '../core/instrument.js';
import { isInsideRanges, setBothReferencePrices } from '../core/price-ranges.js';

function isInBook(instrument: Instrument, member: string): boolean {
  const orders = instrument.findBook(member)?.orders() ?? [];
  return orders.some((order) => order.isInBook);
}

/** A scheduled auction with nothing executable may still set the reference price, at the midpoint. */
export function determinePriceWithoutTurnover(instrument: Instrument): void {
  const { priceWithoutTurnover, designatedSponsors } = instrument.rules.definition;
  const bid = instrument.bids.bestVisible;
  const ask = instrument.asks.bestVisible;
  if (!priceWithoutTurnover || !bid || !ask) return;
  const price = (bid.price + ask.price) / 2;
  const sponsored =
    designatedSponsors.length === 0 ||
    designatedSponsors.some((member) => isInBook(instrument, member));
  if (!sponsored || !isInsideRanges(instrument, price)) return;
  setPriceWithoutTurnover(instrument, price);
}

export function setPriceWithoutTurnover(instrument: Instrument, price: number): void {
  setBothReferencePrices(instrument, price);
  instrument.context.emit({ event: 'price-without-turnover', instrument: instrument.id, price });
}
