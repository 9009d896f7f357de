import { NO_PRICE } from '../limits.js';
import type { Range } from '../values/range.js';
import type { Account, EventDirection, Restriction, Validity } from '../vocabulary.js';

export const NO_CROSS_ID = -1;

/** The attributes that most orders leave alone. Never changed in place, so they can be shared. */
export interface OrderTerms {
  readonly validity: Validity;
  readonly expires: string | undefined;
  readonly restriction: Restriction | undefined;
  readonly stopPrice: number;
  readonly trail: Range | undefined;
  /** 0 unless the order hides part of its quantity. */
  readonly peak: number;
  readonly peakMin: number;
  readonly peakMax: number;
  readonly midpointLimit: number;
  readonly crossId: number;
  readonly tradeAtClose: boolean;
  readonly persistent: boolean;
  readonly lean: boolean;
  readonly account: Account | undefined;
  readonly best: boolean;
  /** The limit that a triggered one-cancels-other order takes, in place of none. */
  readonly stopLimitPrice: number;
  /** Whether `trail` was worked out from the stop price, and so follows a new one. */
  readonly trailIsDerived: boolean;
  readonly eventInstrument: string | undefined;
  readonly eventIndex: string | undefined;
  readonly eventPrice: number;
  readonly eventDirection: EventDirection | undefined;
  /** The logs of `eventInstrument` and of the order's own instrument, which the router fills in. */
  readonly eventLog: string | undefined;
  readonly ownLog: string | undefined;
}

/** The one object that all plain orders share, so that `terms === PLAIN_TERMS` skips every check. */
export const PLAIN_TERMS: OrderTerms = {
  validity: 'day',
  expires: undefined,
  restriction: undefined,
  stopPrice: NO_PRICE,
  trail: undefined,
  peak: 0,
  peakMin: 0,
  peakMax: 0,
  midpointLimit: NO_PRICE,
  crossId: NO_CROSS_ID,
  tradeAtClose: false,
  persistent: true,
  lean: false,
  account: undefined,
  best: false,
  stopLimitPrice: NO_PRICE,
  trailIsDerived: false,
  eventInstrument: undefined,
  eventIndex: undefined,
  eventPrice: NO_PRICE,
  eventDirection: undefined,
  eventLog: undefined,
  ownLog: undefined,
};

/** The stored form names a term by its position here, so a new term goes at the end of `PLAIN_TERMS`. */
const TERM_NAMES = Object.keys(PLAIN_TERMS) as (keyof OrderTerms)[];

/** `terms` with some changed. The result is `PLAIN_TERMS` itself if nothing sets it apart. */
export function withTerms(terms: OrderTerms, changes: Partial<OrderTerms>): OrderTerms {
  const changed = { ...terms, ...changes };
  return TERM_NAMES.every((name) => changed[name] === PLAIN_TERMS[name]) ? PLAIN_TERMS : changed;
}

/** Position and value of each term that differs from a plain order's. */
export function encodeTerms(terms: OrderTerms): unknown[] {
  const stored: unknown[] = [];
  TERM_NAMES.forEach((name, position) => {
    const value = terms[name];
    if (value === PLAIN_TERMS[name]) return;
    stored.push(position, typeof value === 'object' ? [value.relative, value.amount] : value);
  });
  return stored;
}

export function decodeTerms(stored: unknown): OrderTerms {
  if (!Array.isArray(stored) || stored.length === 0) return PLAIN_TERMS;
  const terms: Record<keyof OrderTerms, unknown> = { ...PLAIN_TERMS };
  for (let index = 0; index < stored.length; index += 2) {
    const value: unknown = stored[index + 1];
    terms[TERM_NAMES[stored[index] as number]!] = Array.isArray(value)
      ? { relative: value[0], amount: value[1] }
      : value;
  }
  return terms as OrderTerms;
}
