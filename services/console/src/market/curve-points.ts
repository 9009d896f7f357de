import { Exact } from '../lib/format.js';

/** An order or a level. A null price is that of a market order. */
export interface Interest {
  price: string | null;
  quantity: number;
  /** An iceberg takes part in an auction with its whole volume. */
  hidden?: number;
}

export interface CurvePoint {
  price: string;
  /** What would be bought, and sold, if this were the auction price. */
  demand: number;
  supply: number;
}

function cumulate(interests: Interest[], prices: string[]): number[] {
  const byPrice = new Map<string | null, number>();
  for (const { price, quantity, hidden = 0 } of interests) {
    byPrice.set(price, (byPrice.get(price) ?? 0) + quantity + hidden);
  }
  let total = byPrice.get(null) ?? 0;
  return prices.map((price) => (total += byPrice.get(price) ?? 0));
}

/** Demand and supply at each limit and at the indicative price, by rising price. */
export function curvePoints(bids: Interest[], asks: Interest[], indicative?: string): CurvePoint[] {
  const named = [...bids, ...asks, { price: indicative }].flatMap(({ price }) => price ?? []);
  const prices = [...new Set(named)].sort((a, b) => new Exact(a).cmp(b));
  const demand = cumulate(bids, prices.toReversed()).reverse();
  const supply = cumulate(asks, prices);
  return prices.map((price, index) => ({ price, demand: demand[index]!, supply: supply[index]! }));
}

/** The points nearest to where the curves cross, so that a far limit does not flatten the picture. */
export function aroundCrossing(points: CurvePoint[], eachSide: number): CurvePoint[] {
  const found = points.findIndex(({ demand, supply }) => supply >= demand);
  const crossing = found < 0 ? points.length - 1 : found;
  return points.slice(Math.max(crossing - eachSide, 0), crossing + eachSide + 1);
}
