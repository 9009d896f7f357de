import { allowedDistance } from '@parkett/market';
import {
  formatPrice,
  NO_PRICE,
  parseAmount,
  Rejection,
  scaleOf,
  type Ask,
  type InstrumentCommand,
  type Phase,
  type Prices,
  type RejectReason,
} from '@parkett/schema';
import type { Trader } from './directory.js';
import { overtaken, type Workflow } from './register.js';

export interface Size {
  readonly quantity: number;
  readonly price: number;
}

const SHUT: readonly Phase[] = ['halted', 'suspended', 'closed'];

export function askPrices(instrument: string): Ask {
  return { instrument, question: { kind: 'prices', instrument } };
}

/** The size limits that a member has set lie in the partition. */
export function askSize(instrument: string, trader: Trader, { quantity, price }: Size): Ask {
  const { member, user } = trader;
  return { instrument, question: { kind: 'size', instrument, member, user, quantity, price } };
}

export function checkSize(reply: unknown): void {
  const excess = reply as { reason: RejectReason; message: string } | null | undefined;
  if (excess) throw new Rejection(excess.reason, excess.message);
}

/** The reply to `askPrices`, if the instrument is open to off-book business. */
export function readPrices(reply: unknown, instrument: string, workflow?: Workflow): Prices {
  const prices = reply as Prices | null;
  if (prices === null) throw new Rejection('unknown-instrument', `${instrument} is not listed yet`);
  if (prices.isStrategy)
    throw new Rejection(
      'not-supported',
      `${instrument} is a strategy, and trades only on the book`,
    );
  // The news of the close or the suspension may still wait behind this command.
  const ending = workflow && overtaken(workflow, prices);
  if (ending) throw new Rejection('already-ended', `${workflow.ref} has ended: ${ending}`);
  if (!SHUT.includes(prices.phase)) return prices;
  throw new Rejection(
    'not-in-this-phase',
    `${instrument} is ${prices.phase}, so it does not trade`,
  );
}

/** How far the value lies above the amount, in a unit that keeps both exact. */
export function valueAbove(amount: string, size: Size, definition: InstrumentCommand): bigint {
  const value = BigInt(size.quantity) * BigInt(size.price) * BigInt(scaleOf(definition));
  return value - parseAmount(amount) * 100n;
}

export function checkMinimum(
  minimum: string | undefined,
  size: Size,
  definition: InstrumentCommand,
): void {
  if (minimum === undefined || size.price === NO_PRICE) return;
  if (valueAbove(minimum, size, definition) >= 0n) return;
  throw new Rejection(
    'below-minimum',
    `${size.quantity} at ${formatPrice(size.price)} is worth less than the minimum of ` +
      `${minimum} ${definition.currency}`,
  );
}

/** The price may lie up to `offBookRange` below `low` and above `high`, both edges included. */
export function checkRange(
  price: number,
  [low, high]: readonly [number, number],
  { offBookRange }: InstrumentCommand,
): void {
  const lowest = Math.max(low - allowedDistance(low, offBookRange), 0);
  const highest = high + allowedDistance(high, offBookRange);
  if (price >= lowest && price <= highest) return;
  throw new Rejection(
    'outside-off-book-range',
    `price ${formatPrice(price)} is too far from the market; it must lie from ` +
      `${formatPrice(lowest)} to ${formatPrice(highest)}`,
  );
}
