import type { CancelReason, Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { withdrawQuote } from './provision.js';

// A provider's quote and BEST quotes stand beside the book, so cancelling orders does not end them.

type Goes = (owner: Actor) => boolean;

export function withdrawBestQuotes(instrument: Instrument, goes: Goes, side?: Side): void {
  instrument.bestQuotes &&= instrument.bestQuotes.filter(
    (quote) => !goes(quote.enteredBy) || quote.side !== (side ?? quote.side),
  );
}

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
