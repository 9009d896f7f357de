import type { FeedLevel, FeedOffer } from '@parkett/feed';
import type { Side } from '@parkett/schema';
import { Exact } from '../lib/format.js';

/** A line of the ladder. */
export interface Rung extends FeedLevel {
  /** Orders in two other books make this price together. */
  synthetic?: true;
  /** The quantity at this price and at all better ones. */
  total: number;
}

/** One side, best first. At one price the book's own orders trade before the synthetic offer. */
export function rungsOf(side: Side, levels: FeedLevel[], offer?: FeedOffer | null): Rung[] {
  const rungs: Omit<Rung, 'total'>[] = [...levels];
  if (offer) {
    const worse = side === 'buy' ? -1 : 1;
    const place = levels.findIndex(
      ({ price }) => price !== null && new Exact(price).cmp(offer.price) === worse,
    );
    rungs.splice(place < 0 ? levels.length : place, 0, { ...offer, orders: null, synthetic: true });
  }
  let total = 0;
  return rungs.map((rung) => ({ ...rung, total: (total += rung.quantity) }));
}
