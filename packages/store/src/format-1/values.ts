import { NO_PRICE, PLAIN_TERMS, withTerms, type OrderTerms } from '@parkett/schema';

// Format 1 stored a value from a list as its position, from 1. These are its lists, which never change.

export const SIDES = ['buy', 'sell'] as const;
export const ORDER_TYPES = [
  'limit',
  'market',
  'stop',
  'stop-limit',
  'trailing-stop',
  'oco',
  'iceberg',
  'volume-discovery',
  'market-to-limit',
  'hidden',
  'on-event',
] as const;
export const ENTRY_TYPES = ['quote', ...ORDER_TYPES] as const;
export const CONDITIONS = ['ioc', 'fok', 'boc', 'gtx'] as const;
export const QUOTE_KINDS = ['standard', 'matching', 'no-turnover'] as const;
export const TRADE_KINDS = [
  'continuous',
  'auction',
  'midpoint',
  'trade-at-close',
  'lis',
  'otc',
  'enlight',
  'best',
] as const;
export const CANCEL_REASONS = [
  'requested',
  'ioc',
  'self-match',
  'expired',
  'mass-cancel',
  'replaced',
  'auction',
  'disconnected',
  'halted',
  'suspended',
  'corporate-action',
  'subscription-right',
  'stopped',
  'market-order-range',
] as const;

/** Terms count from 0. */
export const TERM_NAMES = [
  'validity',
  'expires',
  'restriction',
  'stopPrice',
  'trail',
  'peak',
  'peakMin',
  'peakMax',
  'midpointLimit',
  'crossId',
  'tradeAtClose',
  'persistent',
  'lean',
  'account',
  'best',
  'stopLimitPrice',
  'trailIsDerived',
  'eventInstrument',
  'eventIndex',
  'eventPrice',
  'eventDirection',
  'eventLog',
  'ownLog',
] as const;

/** The fields that held 0 for "no price". No real price was 0, and no key was a user's text. */
const PRICE_FIELDS = new Set([
  'price',
  'stopPrice',
  'stopLimitPrice',
  'midpointLimit',
  'eventPrice',
  'referencePrice',
  'staticReferencePrice',
  'closingPrice',
  'boundary',
  'bid',
  'ask',
  // A day's statistics
  'previousClose',
  'open',
  'high',
  'low',
  'last',
  'close',
]);

/** Code 0 stands for none. */
export function nameOf<Name>(names: readonly Name[], code: unknown): Name | undefined {
  return names[(code as number) - 1];
}

export function readPrice(stored: unknown): number {
  return stored === 0 ? NO_PRICE : (stored as number);
}

/** A copy of plain data, in which each price field that held 0 holds `NO_PRICE`. */
export function readPrices<Value>(stored: Value): Value {
  if (typeof stored !== 'object' || stored === null) {
    return stored;
  }
  if (Array.isArray(stored)) {
    return stored.map(readPrices) as Value;
  }
  const fields = Object.entries(stored).map(([name, value]) => [
    name,
    value === 0 && PRICE_FIELDS.has(name) ? NO_PRICE : readPrices(value),
  ]);
  return Object.fromEntries(fields) as Value;
}

export function readJson<Value>(text: unknown): Value {
  return readPrices(JSON.parse(text as string) as Value);
}

/** From the position and the value of each term that differed from a plain order's. */
export function readTerms(stored: unknown): OrderTerms {
  if (!Array.isArray(stored) || stored.length === 0) {
    return PLAIN_TERMS;
  }
  const changed: Record<string, unknown> = {};
  for (let index = 0; index < stored.length; index += 2) {
    const value: unknown = stored[index + 1];
    changed[TERM_NAMES[stored[index] as number]!] = Array.isArray(value)
      ? { relative: value[0], amount: value[1] }
      : value;
  }
  return withTerms(PLAIN_TERMS, changed);
}
