import { NO_PRICE, type Side } from '@parkett/schema';

/** One side's levels by price. `NO_PRICE` stands for market orders, which come first. */
export class SortedLevels<Level> {
  private readonly byPrice = new Map<number, Level>();
  /** The best is last, because most changes are near it, and so move little. */
  private prices: number[] = [];

  constructor(private readonly side: Side) {}

  get(price: number): Level | undefined {
    return this.byPrice.get(price);
  }

  set(price: number, level: Level): void {
    if (!this.byPrice.has(price)) this.prices.splice(this.placeOf(price), 0, price);
    this.byPrice.set(price, level);
  }

  delete(price: number): void {
    if (this.byPrice.delete(price)) this.prices.splice(this.placeOf(price), 1);
  }

  /** Replaces all the levels with these, which come best first. */
  reset(levels: readonly (readonly [price: number, level: Level])[] = []): void {
    this.byPrice.clear();
    for (const [price, level] of levels) this.byPrice.set(price, level);
    this.prices = levels.map(([price]) => price).reverse();
  }

  /** Best first. */
  top(depth = Infinity): Level[] {
    const prices = this.prices.slice(Math.max(this.prices.length - depth, 0)).reverse();
    return prices.map((price) => this.byPrice.get(price)!);
  }

  private rankOf(price: number): number {
    if (price === NO_PRICE) return Infinity;
    return this.side === 'buy' ? price : -price;
  }

  private placeOf(price: number): number {
    const rank = this.rankOf(price);
    let low = 0;
    for (let high = this.prices.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.rankOf(this.prices[middle]!) < rank) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
