import { allowedDistance } from '@parkett/market';
import {
  formatPrice,
  formatTime,
  NO_PRICE,
  Rejection,
  type InstrumentCommand,
} from '@parkett/schema';
import type { Case } from './case.js';

export function checkWindow(
  { tradeId, trade }: Case,
  { mistradeWindowMs = Infinity }: InstrumentCommand,
  nowMs: number,
): void {
  const dueMs = trade.timeMs + mistradeWindowMs;
  if (nowMs <= dueMs) return;
  throw new Rejection('too-late', `an application for ${tradeId} was due by ${formatTime(dueMs)}`);
}

export function referencePriceOf({ trade }: Case, definition: InstrumentCommand): number {
  const price =
    trade.referencePrice === 'none-before' ? definition.referencePrice : trade.referencePrice;
  return price ?? NO_PRICE;
}

/** A price on the edge of the range is no mistrade. With no range or reference, the operator judges. */
export function checkDeviation(
  price: number,
  reference: number,
  { mistradeRange, legs }: InstrumentCommand,
): void {
  const allowed = allowedDistance(reference, mistradeRange);
  if (allowed === Infinity || Math.abs(price - reference) > allowed) return;
  const below = legs || reference > allowed ? `below ${formatPrice(reference - allowed)} or ` : '';
  throw new Rejection(
    'not-a-mistrade',
    `price ${formatPrice(price)} is close to the reference price ${formatPrice(reference)}; ` +
      `a mistrade lies ${below}above ${formatPrice(reference + allowed)}`,
  );
}
