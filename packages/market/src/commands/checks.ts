import { NO_CROSS_ID, NO_PRICE, Rejection, type OrderTerms, type Text } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { OrderRequest } from '../core/order.js';
import { setsOwnPrice } from '../core/price-ranges.js';
import { checkIceberg } from '../order-types/iceberg.js';

export function checkPhase({ form, phase }: Instrument): Rejection | undefined {
  if (form.takesOrders) return undefined;
  return new Rejection('not-in-this-phase', `the instrument is ${phase}, and takes only cancels`);
}

export function refuseDuplicate(id: Text): Rejection {
  return new Rejection(
    'duplicate-id',
    `id ${id} is in use by a live order or quote; choose another`,
  );
}

export function checkLot(
  { rules: { lot } }: Instrument,
  field: string,
  quantity: number,
): Rejection | undefined {
  if (lot === 1 || quantity % lot === 0) return undefined;
  return new Rejection('off-lot', `${field} ${quantity} must be a multiple of the lot ${lot}`);
}

export function checkQuantity(instrument: Instrument, quantity: number): Rejection | undefined {
  const { minimumQuantity } = instrument.rules;
  if (quantity >= minimumQuantity) return checkLot(instrument, 'quantity', quantity);
  return new Rejection('below-minimum', `quantity ${quantity} must be at least ${minimumQuantity}`);
}

function checkLimit(
  instrument: Instrument,
  { type, price, terms }: OrderRequest,
): Rejection | undefined {
  if (type === 'hidden' && !instrument.rules.definition.hiddenOrders) {
    return new Rejection('not-supported', 'the instrument takes no hidden orders; try an iceberg');
  }
  if (price !== NO_PRICE) return instrument.rules.ticks.check('price', price);
  if (instrument.referencePrice !== NO_PRICE || type === 'stop' || type === 'trailing-stop')
    return undefined;
  const { phase, context } = instrument;
  if (
    type === 'market' &&
    !terms.restriction &&
    setsOwnPrice(instrument, phase) &&
    !context.isFormat1
  )
    return undefined;
  return new Rejection(
    'no-reference-price',
    'the instrument has no reference price yet, so an order needs a limit',
  );
}

function checkPeaks(instrument: Instrument, request: OrderRequest): Rejection | undefined {
  const { peak, peakMin, peakMax } = request.terms;
  return (
    checkLot(instrument, 'peak', peak) ??
    checkLot(instrument, 'peakMin', peakMin) ??
    checkLot(instrument, 'peakMax', peakMax) ??
    checkIceberg(instrument, request, request.quantity)
  );
}

function mayHaveCrossId({ context }: Instrument, member: string, { crossId }: OrderTerms): boolean {
  return crossId === NO_CROSS_ID || context.members.preventsSelfMatch(member);
}

function mayHaveAccount({ rules }: Instrument, { account }: OrderTerms): boolean {
  return (account !== 'I' && account !== 'L') || rules.definition.provider !== undefined;
}

/** Whether the terms are of those that any order may have, and are allowed. */
export function hasUsualTerms(instrument: Instrument, member: string, terms: OrderTerms): boolean {
  return (
    !terms.special && mayHaveCrossId(instrument, member, terms) && mayHaveAccount(instrument, terms)
  );
}

export function checkExpiry(
  instrument: Instrument,
  { expires }: OrderTerms,
): Rejection | undefined {
  if (expires === undefined || expires >= instrument.today) return undefined;
  return new Rejection(
    'invalid-expiry',
    `expires ${expires} has passed; it must be ${instrument.today} or later`,
  );
}

function checkTerms(
  instrument: Instrument,
  member: string,
  request: OrderRequest,
): Rejection | undefined {
  const { type, terms } = request;
  if (!mayHaveCrossId(instrument, member, terms)) {
    return new Rejection(
      'self-match-prevention-off',
      `self-match prevention is off for ${member}; leave out crossId`,
    );
  }
  const expired = checkExpiry(instrument, terms);
  if (expired) return expired;
  if (type === 'trailing-stop' && !terms.trail && instrument.referencePrice === NO_PRICE) {
    return new Rejection(
      'no-reference-price',
      'the instrument has no reference price yet, so a trailing stop needs trail',
    );
  }
  if (!mayHaveAccount(instrument, terms)) {
    return new Rejection(
      'not-permitted',
      `account ${terms.account} is for an issuer or specialist, and the instrument has none`,
    );
  }
  if (terms.eventIndex !== undefined && !instrument.context.indices.has(terms.eventIndex)) {
    return new Rejection('unknown-index', `the operator has entered no index ${terms.eventIndex}`);
  }
  if (terms.stopPrice !== NO_PRICE) {
    const { ticks } = instrument.rules;
    return (
      ticks.check('stopPrice', terms.stopPrice) ??
      ticks.check('stopLimitPrice', terms.stopLimitPrice)
    );
  }
  return terms.peak > 0 ? checkPeaks(instrument, request) : undefined;
}

/** What the instrument asks of each new order and of each side of a quote. */
export function checkRequest(
  instrument: Instrument,
  member: string,
  request: OrderRequest,
): Rejection | undefined {
  return (
    checkLimit(instrument, request) ??
    checkQuantity(instrument, request.quantity) ??
    (hasUsualTerms(instrument, member, request.terms)
      ? undefined
      : checkTerms(instrument, member, request))
  );
}
