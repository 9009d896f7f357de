import type { Listing } from '@parkett/reference';
import { Rejection } from '@parkett/schema';
import type { HandlerContext } from './handler-context.js';
import { render } from './wire/encode.js';
import type { Message } from './wire/message.js';

/** What FIX has in Symbol where there is none. */
export const NO_SYMBOL = '[N/A]';

/** The SecurityIDSource of a `securityId`. */
const NUMERIC_ID = 'M';

export function namesSecurity(message: Message): boolean {
  return (message.get('SecurityID') ?? message.get('Symbol') ?? NO_SYMBOL) !== NO_SYMBOL;
}

/** Symbol and SecurityID may each be an id or a mnemonic. One that the venue knows is enough. */
export function findSecurity({ listings }: HandlerContext, message: Message): Listing | Rejection {
  const symbol = message.get('Symbol');
  const id = message.get('SecurityID');
  const bySymbol = symbol === undefined ? undefined : listings.find(symbol);
  if (id !== undefined && message.get('SecurityIDSource') === NUMERIC_ID) {
    const listing = /^\d+$/.test(id) ? listings.withSecurityId(Number(id)) : undefined;
    if (listing === undefined)
      return new Rejection('unknown-instrument', `no instrument has the securityId ${id}`);
    return checkSymbol(listing, bySymbol, message);
  }
  const listing = (id === undefined ? undefined : listings.find(id)) ?? bySymbol;
  if (listing === undefined) {
    return namesSecurity(message)
      ? new Rejection('unknown-instrument', `no instrument has the id or mnemonic ${id ?? symbol}`)
      : new Rejection('missing-field', 'Symbol (55) or SecurityID (48) must name the instrument');
  }
  return checkSymbol(listing, bySymbol, message);
}

function checkSymbol(
  listing: Listing,
  bySymbol: Listing | undefined,
  message: Message,
): Listing | Rejection {
  if (bySymbol === undefined || bySymbol === listing) return listing;
  const text = `Symbol ${message.get('Symbol')} and SecurityID ${message.get('SecurityID')} name different instruments`;
  return new Rejection('unknown-instrument', text);
}

/** The instrument as the member named it. */
export function echoSecurity(message: Message): string {
  const id = message.get('SecurityID');
  return render({
    Symbol: message.get('Symbol') ?? id ?? NO_SYMBOL,
    SecurityID: id,
    SecurityIDSource: message.get('SecurityIDSource'),
  });
}
