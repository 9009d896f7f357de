import { NO_ROW } from '@parkett/book';
import { formatPrice, formatRange, NO_PRICE, Rejection, SIDES, type Side } from '@parkett/schema';
import { firstPrice } from '../core/first-price.js';
import type { Instrument } from '../core/instrument.js';
import type { MemberBook } from '../core/member-book.js';
import type { Trader } from '../core/members.js';
import type { Order, OrderRequest } from '../core/order.js';
import { describeScope } from '../limits/scopes.js';
import { NO_CAPS, tighterCaps, type Cap } from '../limits/size-caps.js';
import { tightestLimit } from '../limits/thresholds.js';
import { formatValue, parseValue, valueOf, type ValueCap } from '../limits/value.js';
import { limitsIn } from './limit-accounts.js';
import { riskOf } from './risk.js';

/** The price at which an order counts against the maximum value of one order. */
export function ownPriceOf(instrument: Instrument, price: number, stopPrice = NO_PRICE): number {
  const { strategy } = instrument;
  if (strategy) return Math.max(strategy.valueOfLegs('buy'), strategy.valueOfLegs('sell'));
  return firstPrice(price, stopPrice, instrument.referencePrice);
}

export function checkStop({ stop }: Trader): Rejection | undefined {
  if (!stop) return undefined;
  return new Rejection(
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
): Rejection | undefined {
  if (!cap || quantity <= cap.most) return undefined;
  return new Rejection(
    'above-maximum',
    `quantity ${quantity} is too large; ${sourceOf(cap)} at most ${cap.most} in one order`,
  );
}

export function checkMaximumValue(
  { rules: { definition, scale } }: Instrument,
  cap: Cap<ValueCap> | undefined,
  quantity: number,
  price: number,
): Rejection | undefined {
  if (!cap || cap.most.allows(quantity, price, scale)) return undefined;
  const value = formatValue(valueOf(quantity, price, scale));
  return new Rejection(
    'above-maximum',
    `the value ${value} ${definition.currency} is too large; ${sourceOf(cap)} at most ${formatValue(cap.most.value)} in one order`,
  );
}

/** A change that makes the order no larger passes, so that a lowered maximum traps nobody. */
function checkSize(
  instrument: Instrument,
  { sizeCaps }: Trader,
  request: OrderRequest,
  modified: Order | undefined,
): Rejection | undefined {
  const { rules } = instrument;
  const { quantity } = request;
  const caps = tighterCaps(rules.caps, sizeCaps?.in(rules.definition.product) ?? NO_CAPS);
  const price = ownPriceOf(instrument, request.price, request.terms.stopPrice);
  if (!modified || quantity > modified.remaining) {
    const rejection = checkMaximumQuantity(caps.quantity, quantity);
    if (rejection) return rejection;
  }
  const rejection = checkMaximumValue(instrument, caps.value, quantity, price);
  if (!rejection || !modified) return rejection;
  const before = ownPriceOf(instrument, modified.price, modified.terms.stopPrice);
  return valueOf(quantity, price, 1) > valueOf(modified.remaining, before, 1)
    ? rejection
    : undefined;
}

/** Where the order would trade: at its stop, at the best limit of an open book, or as last time. */
function expectedPrice(instrument: Instrument, { type, side, terms }: OrderRequest): number {
  if (type === 'stop-limit') return terms.stopPrice;
  const best = instrument.phase === 'continuous' && instrument.oppositeOf(side).bestVisible;
  return best ? best.price : instrument.referencePrice;
}

/** Only a limit that gives too much away is a slip. One far from trading does no harm. */
function checkPrice(instrument: Instrument, request: OrderRequest): Rejection | undefined {
  const { rules } = instrument;
  const range = rules.definition.priceCheck;
  if (!range || request.price === NO_PRICE) return undefined;
  const expected = expectedPrice(instrument, request);
  const excess = request.side === 'buy' ? request.price - expected : expected - request.price;
  if (excess <= 0 || excess <= rules.priceCheckDistance(expected)) return undefined;
  const sign = request.side === 'buy' ? 1 : -1;
  const edge = formatPrice(expected + sign * rules.priceCheckDistance(expected));
  return new Rejection(
    'price-check',
    `price ${formatPrice(request.price)} is more than ${formatRange(range)} ${sign > 0 ? 'above' : 'below'} ${formatPrice(expected)}; it must be at ${sign > 0 ? 'most' : 'least'} ${edge}`,
  );
}

/** The checks that need no other order: the maximum size, and the price check. */
export function checkAlone(
  instrument: Instrument,
  trader: Trader,
  request: OrderRequest,
  old: Order | undefined,
): Rejection | undefined {
  const modified = request.type === 'quote' ? undefined : old;
  return (
    checkSize(instrument, trader, request, modified) ??
    (request.price === modified?.price ? undefined : checkPrice(instrument, request))
  );
}

/** The exact check, for a pool that is near a threshold or a limit. */
function checkPool(
  instrument: Instrument,
  { firm }: Trader,
  pool: number,
  side: Side,
  rise: bigint,
): Rejection | undefined {
  const risk = riskOf(instrument.context);
  const scope = risk.accounts.pools.scopeOf(pool);
  const limits = limitsIn(risk.accounts.limitsOf(risk.productOf(instrument), firm), scope);
  const limit = tightestLimit(limits, side);
  const use = risk.accounts.pools.use(pool, side);
  if (!limit || rise <= 0n || use + rise <= parseValue(limit[side]!)) return undefined;
  return new Rejection(
    'risk-limit',
    `the ${side} use of ${describeScope(limit)} in ${limit.product} would rise from ${formatValue(use)} to ${formatValue(use + rise)} ${scope.currency}; the ${limit.setBy}'s limit is ${limit[side]}`,
  );
}

const UNVALUED = new Rejection(
  'no-reference-price',
  'with no price or quote yet, a risk limit could not count the order; give it a limit',
);

/** A strategy order counts on both sides, so the two sides of a quote are checked together. */
export function checkStrategyLimits(
  instrument: Instrument,
  trader: Trader,
  changes: readonly [OrderRequest, Order | undefined][],
): Rejection | undefined {
  const { pools } = riskOf(instrument.context).accounts;
  const { currencyCode, scale } = instrument.rules;
  for (let pool = instrument.bookOf(trader).firstPool; pool !== NO_ROW; pool = pools.next(pool)) {
    if (!pools.counts(pool, currencyCode, trader)) continue;
    for (const side of SIDES) {
      const priceOf = (request: OrderRequest): number =>
        request.side === side ? instrument.riskPriceOf(request) : request.terms.otherRiskPrice!;
      let added = 0;
      for (const [request] of changes) added += request.quantity * priceOf(request) * scale;
      if (pools.gauges.staysBelowLevel(pools.gaugeOf(pool, side), added, 0)) continue;
      let rise = 0n;
      for (const [request, old] of changes) {
        const isOwn = request.side === side;
        rise += valueOf(request.quantity, priceOf(request), scale);
        if (old && pools.counts(pool, currencyCode, old.trader))
          rise -= valueOf(old.remaining, isOwn ? old.riskPrice : old.terms.otherRiskPrice!, scale);
      }
      const rejection = checkPool(instrument, trader, pool, side, rise);
      if (rejection) return rejection;
    }
  }
  return undefined;
}

function checkLimits(
  instrument: Instrument,
  book: MemberBook,
  trader: Trader,
  request: OrderRequest,
  old: Order | undefined,
): Rejection | undefined {
  if (instrument.strategy)
    return request.type === 'quote'
      ? undefined
      : checkStrategyLimits(instrument, trader, [[request, old]]);
  const { pools } = riskOf(instrument.context).accounts;
  const { currencyCode, scale } = instrument.rules;
  const { side, quantity } = request;
  const price = instrument.riskPriceOf(request);
  const oldPrice = old ? old.riskPrice : 0;
  for (let pool = book.firstPool; pool !== NO_ROW; pool = pools.next(pool)) {
    if (!pools.counts(pool, currencyCode, trader)) continue;
    if (price === 0) return UNVALUED;
    const freed =
      old?.trader.firm === trader.firm && pools.counts(pool, currencyCode, old.trader)
        ? old.remaining
        : 0;
    const gauge = pools.gaugeOf(pool, side);
    if (pools.gauges.staysBelowLevel(gauge, quantity * price * scale, freed * oldPrice * scale))
      continue;
    const rise = valueOf(quantity, price, scale) - valueOf(freed, oldPrice, scale);
    const rejection = checkPool(instrument, trader, pool, side, rise);
    if (rejection) return rejection;
  }
  return undefined;
}

/** The pre-trade checks of an order or a quote's side. `old` is what it modifies or replaces. */
export function checkGuards(
  instrument: Instrument,
  book: MemberBook,
  trader: Trader,
  request: OrderRequest,
  old?: Order,
): Rejection | undefined {
  const checksEachOrder = instrument.rules.checksEachOrder || trader.sizeCaps !== undefined;
  return (
    checkStop(trader) ??
    (checksEachOrder ? checkAlone(instrument, trader, request, old) : undefined) ??
    checkLimits(instrument, book, trader, request, old)
  );
}
