import { MAX_PRICE, NO_PRICE, type AuctionResult } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';

// As the price rises, demand falls and supply grows. So the most volume and the least surplus are
// found where the surplus changes sides, and only the prices around that point are tried.

export interface Candidate {
  readonly price: number;
  readonly volume: number;
  /** Positive on the bid side, negative on the ask side. */
  readonly surplus: number;
}

/** An end that no limit closes is 0 or infinite. */
interface PriceSpan {
  readonly low: number;
  readonly high: number;
}

/** An order that `sitsOut` must accept the price. */
export function candidateAt({ bids, asks }: Instrument, price: number, sitsOut?: Order): Candidate {
  const demand = bids.quantityThrough(price) - (sitsOut?.side === 'buy' ? sitsOut.remaining : 0);
  const supply = asks.quantityThrough(price) - (sitsOut?.side === 'sell' ? sitsOut.remaining : 0);
  return { price, volume: Math.min(demand, supply), surplus: demand - supply };
}

/** The highest limit with a bid surplus, the lowest limit without, and a tick between the two. */
function pricesAroundBalance({ bids, asks, rules }: Instrument): number[] {
  const lastAskWith = asks.limits.worstWhere(
    (price, supply) => bids.quantityThrough(price) > asks.market.quantity + supply,
  );
  const lastBidWithout = bids.limits.worstWhere(
    (price, demand) => bids.market.quantity + demand <= asks.quantityThrough(price),
  );
  const below = Math.max(lastAskWith?.price ?? 0, bids.limits.after(lastBidWithout)?.price ?? 0);
  const above = Math.min(
    lastBidWithout?.price ?? Infinity,
    asks.limits.after(lastAskWith)?.price ?? Infinity,
  );
  const between = Math.min(rules.ticks.ceil(below + 1), above);
  return [below, between, above].filter((price) => price > 0 && price <= MAX_PRICE);
}

/** The prices around this one at which demand and supply are just the same. */
function spanAround({ bids, asks, rules: { ticks } }: Instrument, price: number): PriceSpan {
  const lastBid = bids.limits.atOrBetter(price);
  const lastAsk = asks.limits.atOrBetter(price);
  const bidBelow = bids.limits.after(lastBid);
  const askAbove = asks.limits.after(lastAsk);
  const low = Math.max(lastAsk?.price ?? 0, bidBelow ? ticks.ceil(bidBelow.price + 1) : 0);
  const high = Math.min(
    lastBid?.price ?? Infinity,
    askAbove ? ticks.floor(askAbove.price - 1) : Infinity,
  );
  // A limit that a change of ticks has left between two of them still belongs to its own span.
  return { low: Math.min(low, price), high: Math.max(high, price) };
}

function nearestToReference(
  { referencePrice, rules }: Instrument,
  { low, high }: PriceSpan,
): number {
  // With no reference price there are no market orders, so both ends are closed.
  const target =
    referencePrice === NO_PRICE
      ? rules.ticks.ceil((low + high) / 2)
      : rules.ticks.round(referencePrice);
  return Math.min(Math.max(target, low), high);
}

/** Chooses among candidates, in rising order, that have the same volume and the same surplus. */
function choosePrice(instrument: Instrument, tied: readonly Candidate[]): number {
  const bidSurplus = tied.findLast(({ surplus }) => surplus > 0);
  const askSurplus = tied.find(({ surplus }) => surplus < 0);
  const span = spanAround(instrument, (bidSurplus ?? tied[0]!).price);
  if (bidSurplus && askSurplus) {
    return nearestToReference(instrument, {
      low: span.high,
      high: spanAround(instrument, askSurplus.price).low,
    });
  }
  if (bidSurplus && span.high !== Infinity) return span.high;
  if (askSurplus && span.low !== 0) return span.low;
  return nearestToReference(instrument, span);
}

export function compareCandidates(a: Candidate, b: Candidate): number {
  return b.volume - a.volume || Math.abs(a.surplus) - Math.abs(b.surplus);
}

/** The result if the call ended now, or undefined if nothing is executable. */
export function determineAuction(instrument: Instrument): AuctionResult | undefined {
  if (!instrument.isCrossed) return undefined;
  const candidates = pricesAroundBalance(instrument).map((price) => candidateAt(instrument, price));
  const best = candidates.reduce((a, b) => (compareCandidates(a, b) <= 0 ? a : b));
  const tied = candidates.filter((candidate) => compareCandidates(candidate, best) === 0);
  return resultOf(candidateAt(instrument, choosePrice(instrument, tied)));
}

export function resultOf({ price, volume, surplus }: Candidate): AuctionResult {
  if (surplus === 0) return { price, quantity: volume, surplus };
  return {
    price,
    quantity: volume,
    surplus: Math.abs(surplus),
    surplusSide: surplus > 0 ? 'buy' : 'sell',
  };
}
