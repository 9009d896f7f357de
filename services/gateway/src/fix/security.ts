import type { Listing } from '@parkett/reference';
import { Rejection } from '@parkett/schema';
import type { HandlerContext } from './handler-context.js';
import { render } from './wire/encode.js';
import type { Message } from './wire/message.js';

/** What FIX has in Symbol where there is none. */
export const NO_SYMBOL = '[N/A]';

export function namesSecurity(message: Message): boolean {
  return (message.get('SecurityID') ?? message.get('Symbol') ?? NO_SYMBOL) !== NO_SYMBOL;
}

/** Symbol and SecurityID may each be an id or a mnemonic. One that the venue knows is enough. */
export function findSecurity({ listings }: HandlerContext, message: Message): Listing | Rejection {
  const symbol = message.get('Symbol');
  const id = message.get('SecurityID');
  const bySymbol = symbol === undefined ? undefined : listings.find(symbol);
  const listing = (id === undefined ? undefined : listings.find(id)) ?? bySymbol;
  if (listing === undefined) {
    return namesSecurity(message)
      ? new Rejection('unknown-instrument', `no instrument has the id or mnemonic ${id ?? symbol}`)
      : new Rejection('missing-field', 'Symbol (55) or SecurityID (48) must name the instrument');
  }
  if (bySymbol !== undefined && bySymbol !== listing) {
    const text = `Symbol ${symbol} and SecurityID ${id} name different instruments`;
    return new Rejection('unknown-instrument', text);
  }
  return listing;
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
