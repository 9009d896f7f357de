import type { AuctionResult, PriceRange } from '@parkett/schema';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { candidateAt, compareCandidates, resultOf, type Candidate } from './auction-price.js';

// The modified principle of most executable volume, for the issuer, the specialist and an IPO.

function limitsWithin({ limits }: InstrumentSide, { low, high }: PriceRange): number[] {
  const [best, worst] = limits.isBetter(high, low) ? [high, low] : [low, high];
  const prices: number[] = [];
  let level = limits.after(limits.atOrBetter(best));
  for (; level && limits.isBetter(level.price, worst); level = level.worse)
    prices.push(level.price);
  return prices;
}

function choosePrice({ rules }: Instrument, tied: readonly Candidate[]): number {
  const lowest = tied[0]!.price;
  const highest = tied.at(-1)!.price;
  if (tied.every(({ surplus }) => surplus > 0)) return highest;
  if (tied.every(({ surplus }) => surplus < 0)) return lowest;
  // A change of ticks can have left the highest limit between two of them.
  return Math.min(rules.ticks.ceil((lowest + highest) / 2), highest);
}

/**
 * The result among the limits inside the range and its two ends, or undefined if nothing is
 * executable there. An order that `sitsOut` counts for nothing.
 */
export function determineWithin(
  instrument: Instrument,
  range: PriceRange,
  sitsOut?: Order,
): AuctionResult | undefined {
  if (!instrument.isCrossed) return undefined;
  const { bids, asks } = instrument;
  const candidates = [
    range.low,
    range.high,
    ...limitsWithin(bids, range),
    ...limitsWithin(asks, range),
  ]
    .sort((a, b) => a - b)
    .map((price) => candidateAt(instrument, price, sitsOut));
  const best = candidates.reduce((a, b) => (compareCandidates(a, b) <= 0 ? a : b));
  if (best.volume === 0) return undefined;
  const tied = candidates.filter((candidate) => compareCandidates(candidate, best) === 0);
  return resultOf(candidateAt(instrument, choosePrice(instrument, tied), sitsOut));
}
