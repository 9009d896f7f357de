import {
  describeScope,
  formatValue,
  scaleOf,
  UnitValue,
  type Pool,
  type ValueCap,
} from '@parkett/limits';
import { formatPrice, formatRange, NO_PRICE, Refusal } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order, OrderRequest } from '../core/order.js';
import type { Cap, Seat } from './seat.js';

/** What each unit of an order that is entered or modified now counts against risk limits. */
export function unitValueOf(
  { referencePrice, rules }: Instrument,
  request: OrderRequest,
): UnitValue {
  return rules.unitValueAt(referencePrice || request.price || request.terms.stopPrice);
}

/** What each unit counts against the maximum value of one order. */
export function ownValueOf(instrument: Instrument, price: number, stopPrice = NO_PRICE): UnitValue {
  return new UnitValue(
    price || stopPrice || instrument.referencePrice,
    scaleOf(instrument.rules.definition),
  );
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
  { rules: { definition } }: Instrument,
  cap: Cap<ValueCap> | undefined,
  quantity: number,
  unitValue: UnitValue,
): Refusal | undefined {
  if (!cap || cap.most.allows(quantity, unitValue)) return undefined;
  const value = formatValue(unitValue.times(quantity));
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
  const unitValue = ownValueOf(instrument, request.price, request.terms.stopPrice);
  if (!modified || quantity > modified.remaining) {
    const refusal = checkMaximumQuantity(quantityCap, quantity);
    if (refusal) return refusal;
  }
  const refusal = checkMaximumValue(instrument, valueCap, quantity, unitValue);
  if (!refusal || !modified) return refusal;
  const before = ownValueOf(instrument, modified.price, modified.terms.stopPrice);
  return unitValue.times(quantity) > before.times(modified.remaining) ? refusal : undefined;
}

/** Where the order would trade: at its stop, at the best limit of an open book, or as last time. */
function expectedPrice(instrument: Instrument, { type, side, terms }: OrderRequest): number {
  if (type === 'stop-limit') return terms.stopPrice;
  const best = instrument.phase === 'continuous' && instrument.oppositeOf(side).bestVisible;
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

function checkAlone(
  instrument: Instrument,
  seat: Seat,
  request: OrderRequest,
  old: Order | undefined,
): Refusal | undefined {
  const modified = request.type === 'quote' ? undefined : old;
  return (
    checkSize(instrument, seat, request, modified) ??
    (request.price === modified?.price ? undefined : checkPrice(instrument, request))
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
  seat: Seat,
  request: OrderRequest,
  old: Order | undefined,
): Refusal | undefined {
  const { pools } = seat;
  const { side, quantity } = request;
  const unitValue = unitValueOf(instrument, request);
  const oldValue = old ? old.unitValue : unitValue;
  for (let index = 0; index < pools.length; index++) {
    const pool = pools[index]!;
    const freed = old && (old.seat === seat || old.seat.pools.includes(pool)) ? old.remaining : 0;
    const gauge = side === 'buy' ? pool.buy : pool.sell;
    if (gauge.admits(quantity, unitValue, freed, oldValue)) continue;
    return refuseOverLimit(pool, request, unitValue.times(quantity) - oldValue.times(freed));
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
  return (
    checkStop(seat) ??
    (seat.checksEachOrder ? checkAlone(instrument, seat, request, old) : undefined) ??
    (seat.pools.length > 0 ? checkLimits(instrument, seat, request, old) : undefined)
  );
}
