import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import { byOrderId, type Actor } from '../core/order.js';
import type { Protection } from '../risk/quote-protection.js';
import { hasStanding, withdrawStanding } from '../standing-quotes/standing.js';

export function hasQuotesOf(instrument: Instrument, { member }: Protection): boolean {
  const isOwn = (owner: Actor): boolean => owner.member === member;
  return Boolean(instrument.findBook(member)?.quotes().length) || hasStanding(instrument, isOwn);
}

/** Ends all the quotes that a triggered protection covers in this instrument. */
export function pullQuotes(instrument: Instrument, { member }: Protection): void {
  cancelAll(instrument, byOrderId(instrument.findBook(member)?.quotes() ?? []), 'quote-protection');
  withdrawStanding(instrument, 'quote-protection', (owner) => owner.member === member);
}
