import { changedTerms, PLAIN_TERMS, withTerms, type OrderTerms } from '../generated/terms.js';
import type { MarketEvent } from './types.js';

/** An event as plain data, with names: its terms are only those that differ from the defaults. */
export type PlainEvent = { readonly event: MarketEvent['event'] };

function mapTerms(event: PlainEvent, change: (terms: OrderTerms) => object): PlainEvent {
  const mapped = <Holder extends object>(holder: Holder): Holder => {
    const { terms } = holder as { terms?: OrderTerms };
    return terms === undefined ? holder : { ...holder, terms: change(terms) };
  };
  const whole = event as MarketEvent;
  if (whole.event !== 'trade') return mapped(whole);
  return { ...whole, buy: mapped(whole.buy), sell: mapped(whole.sell) } as PlainEvent;
}

export function plainEvent(event: MarketEvent): PlainEvent {
  return mapTerms(event, changedTerms);
}

export function eventOfPlain(plain: PlainEvent): MarketEvent {
  return mapTerms(plain, (changed) => withTerms(PLAIN_TERMS, changed)) as MarketEvent;
}
