import {
  changesOf,
  NO_PRICE,
  Rejection,
  withTerms,
  type Amendment,
  type OrderTerms,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { checkExpiry } from './checks.js';

function checkValidity(
  instrument: Instrument,
  terms: OrderTerms,
  isDated: boolean,
): Rejection | undefined {
  if (terms.validity === 'gtd' && terms.expires === undefined)
    return new Rejection('missing-field', 'validity gtd needs expires, a date like "2026-01-30"');
  if (terms.validity !== 'gtd' && isDated)
    return new Rejection('field-not-allowed', 'expires goes only with validity gtd');
  return isDated ? checkExpiry(instrument, terms) : undefined;
}

function checkFit({ type, terms: old }: Order, terms: OrderTerms): Rejection | undefined {
  if ((terms.midpointLimit === NO_PRICE) !== (old.midpointLimit === NO_PRICE))
    return new Rejection(
      'field-not-allowed',
      `an order of type ${type} has no midpointLimit to change`,
    );
  const isBasic =
    (type === 'limit' || type === 'market') && old.stopPrice === NO_PRICE && !old.restriction;
  if (isBasic || !terms.tradeAtClose || old.tradeAtClose) return undefined;
  return new Rejection(
    'trade-at-close-not-allowed',
    'only unrestricted market and limit orders can opt in to Trade-at-Close',
  );
}

/** The terms that a modify changes beside its price and size, to be laid over the order's own. */
export function changedTerms(
  instrument: Instrument,
  order: Order,
  amendment: Amendment,
): Partial<OrderTerms> | Rejection {
  const changes = { ...changesOf(amendment) };
  const isDated = changes.expires !== undefined;
  const { validity = order.terms.validity } = changes;
  if (validity !== 'gtd' && !isDated)
    changes.expires = validity === order.terms.validity ? order.terms.expires : amendment.lastDay;
  if (changes.text === '') changes.text = undefined;
  const terms = withTerms(order.terms, changes);
  return checkValidity(instrument, terms, isDated) ?? checkFit(order, terms) ?? changes;
}
