import type { CancelReason, Side } from '@parkett/schema';
import { withdrawBestQuotes } from '../models/best/best-quotes.js';
import { withdrawQuote } from '../models/continuous-auction/provision.js';
import type { Instrument } from './instrument.js';
import type { Actor } from './order.js';

// A provider's quote and BEST quotes stand beside the book, so cancelling orders does not end them.

type Goes = (owner: Actor) => boolean;

export function hasStanding({ provision, bestQuotes }: Instrument, goes: Goes): boolean {
  if (provision?.quote && goes(provision.quote.enteredBy)) return true;
  return bestQuotes?.some(({ enteredBy }) => goes(enteredBy)) ?? false;
}

/** A provider's quote needs both its sides, so it goes whole even if only one `side` is named. */
export function withdrawStanding(
  instrument: Instrument,
  reason: CancelReason,
  goes: Goes = () => true,
  side?: Side,
): void {
  const quote = instrument.provision?.quote;
  if (quote && goes(quote.enteredBy)) withdrawQuote(instrument, reason);
  withdrawBestQuotes(instrument, goes, side);
}
