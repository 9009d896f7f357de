import { describeScope, formatValue, valueOf, type Pool, type ValueCap } from '@parkett/limits';
import { formatPrice, formatRange, NO_PRICE, Refusal } from '@parkett/protocol';
import type { Instrument } from '../core/instrument.js';
import type { Order, OrderRequest } from '../core/order.js';
import type { Cap, Seat } from './seat.js';

/** The price at which an order that is entered or modified now counts against risk limits. */
export function riskPriceOf({ referencePrice }: Instrument, request: OrderRequest): number {
  return referencePrice === NO_PRICE ? request.price || request.terms.stopPrice : referencePrice;
}

/** The price at which one order is held against a maximum value. */
function ownPriceOf(instrument: Instrument, { price, terms }: OrderRequest | Order): number {
  return price || terms.stopPrice || instrument.referencePrice;
}

export function checkStop({ stop }: Seat): Refusal | undefined {
  if (!stop) return undefined;
  return new Refusal(
    'stopped',
    `the ${stop.setBy} has stopped ${describeScope(stop)}, which can't trade until it is released`,
  );
}

function sourceOf({ limit }: Cap<unknown>): string {
  return limit ? `the ${limit.setBy} allows ${describeScope(limit)}` : 'the instrument allows';
}

export function checkMaximumQuantity(
  cap: Cap<number> | undefined,
  quantity: number,
): Refusal | undefined {
  if (!cap || quantity <= cap.most) return undefined;
  return new Refusal(
    'above-maximum',
    `quantity ${quantity} is too large; ${sourceOf(cap)} at most ${cap.most} in one order`,
  );
}

export function checkMaximumValue(
  { rules: { valueScale, definition } }: Instrument,
  cap: Cap<ValueCap> | undefined,
  quantity: number,
  price: number,
): Refusal | undefined {
  if (!cap || cap.most.allows(quantity, price, valueScale)) return undefined;
  const value = formatValue(valueOf(quantity, price, valueScale));
  return new Refusal(
    'above-maximum',
    `the value ${value} ${definition.currency} is too large; ${sourceOf(cap)} at most ${formatValue(cap.most.value)} in one order`,
  );
}

/** A change that makes the order no larger passes, so that a lowered maximum traps nobody. */
function checkSize(
  instrument: Instrument,
  { quantityCap, valueCap }: Seat,
  request: OrderRequest,
  modified: Order | undefined,
): Refusal | undefined {
  const { quantity } = request;
  const price = ownPriceOf(instrument, request);
  if (!modified || quantity > modified.remaining) {
    const refusal = checkMaximumQuantity(quantityCap, quantity);
    if (refusal) return refusal;
  }
  const refusal = checkMaximumValue(instrument, valueCap, quantity, price);
  if (!refusal || !modified) return refusal;
  const before = valueOf(modified.remaining, ownPriceOf(instrument, modified), 1);
  return valueOf(quantity, price, 1) > before ? refusal : undefined;
}

/** Where the order would trade: at its stop, at the best limit of an open book, or as last time. */
function expectedPrice(instrument: Instrument, { type, side, terms }: OrderRequest): number {
  if (type === 'stop-limit') return terms.stopPrice;
  const best = instrument.phase === 'continuous' && instrument.oppositeOf(side).limits.best;
  return best ? best.price : instrument.referencePrice;
}

/** Only a limit that gives too much away is a slip. One far from trading does no harm. */
function checkPrice(instrument: Instrument, request: OrderRequest): Refusal | undefined {
  const { rules } = instrument;
  const range = rules.definition.priceCheck;
  if (!range || request.price === NO_PRICE) return undefined;
  const expected = expectedPrice(instrument, request);
  const excess = request.side === 'buy' ? request.price - expected : expected - request.price;
  if (excess <= 0 || excess <= rules.priceCheckDistance(expected)) return undefined;
  const sign = request.side === 'buy' ? 1 : -1;
  const edge = formatPrice(expected + sign * rules.priceCheckDistance(expected));
  return new Refusal(
    'price-check',
    `price ${formatPrice(request.price)} is more than ${formatRange(range)} ${sign > 0 ? 'above' : 'below'} ${formatPrice(expected)}; it must be at ${sign > 0 ? 'most' : 'least'} ${edge}`,
  );
}

function refuseOverLimit(pool: Pool, { side }: OrderRequest, rise: bigint): Refusal {
  const limit = pool.tightest(side);
  const use = pool[side].value;
  return new Refusal(
    'risk-limit',
    `the ${side} use of ${describeScope(limit)} in ${limit.product} would rise from ${formatValue(use)} to ${formatValue(use + rise)} ${pool.currency}; the ${limit.setBy}'s limit is ${limit[side]}`,
  );
}

function checkLimits(
  instrument: Instrument,
  { pools }: Seat,
  request: OrderRequest,
  old: Order | undefined,
): Refusal | undefined {
  const price = riskPriceOf(instrument, request);
  const scale = instrument.rules.valueScale;
  for (let index = 0; index < pools.length; index++) {
    const pool = pools[index]!;
    const freed = old?.seat.pools.includes(pool) ? old.remaining : 0;
    const oldPrice = old ? old.riskPrice : 0;
    const gauge = request.side === 'buy' ? pool.buy : pool.sell;
    if (gauge.admits(request.quantity, price, freed, oldPrice, scale)) continue;
    const rise = valueOf(request.quantity, price, scale) - valueOf(freed, oldPrice, scale);
    return refuseOverLimit(pool, request, rise);
  }
  return undefined;
}

/** The pre-trade checks of an order or a quote's side. `old` is what it modifies or replaces. */
export function checkGuards(
  instrument: Instrument,
  seat: Seat,
  request: OrderRequest,
  old?: Order,
): Refusal | undefined {
  if (!seat.guarded) return undefined;
  const modified = request.type === 'quote' ? undefined : old;
  return (
    (seat.quantityCap || seat.valueCap
      ? checkSize(instrument, seat, request, modified)
      : undefined) ??
    (request.price === modified?.price ? undefined : checkPrice(instrument, request)) ??
    checkLimits(instrument, seat, request, old)
  );
}
