import { NO_PRICE, type Side } from '@parkett/schema';

/** One side's levels by price. `NO_PRICE` stands for market orders, which come first. */
export class SortedLevels<Level> {
  // The best is last, because most changes are near it, and so move little. A `Map` would make a new
  // table every few changes, and each table keeps the next alive through a collection.
  private ranks: number[] = [];
  private levels: Level[] = [];

  constructor(private readonly side: Side) {}

  get(price: number): Level | undefined {
    const rank = this.rankOf(price);
    const place = this.placeOf(rank);
    return this.holds(place, rank) ? this.levels[place] : undefined;
  }

  set(price: number, level: Level): void {
    const { ranks, levels } = this;
    const rank = this.rankOf(price);
    const place = this.placeOf(rank);
    if (place === ranks.length) {
      ranks.push(rank);
      levels.push(level);
    } else if (ranks[place] === rank) {
      levels[place] = level;
    } else {
      ranks.splice(place, 0, rank);
      levels.splice(place, 0, level);
    }
  }

  delete(price: number): void {
    const { ranks, levels } = this;
    const rank = this.rankOf(price);
    const place = this.placeOf(rank);
    if (!this.holds(place, rank)) return;
    if (place === ranks.length - 1) {
      ranks.pop();
      levels.pop();
    } else {
      ranks.splice(place, 1);
      levels.splice(place, 1);
    }
  }

  /** Replaces all the levels with these, which come best first. */
  reset(levels: readonly (readonly [price: number, level: Level])[] = []): void {
    this.ranks = levels.map(([price]) => this.rankOf(price)).reverse();
    this.levels = levels.map(([, level]) => level).reverse();
  }

  /** Best first. */
  top(depth = Infinity): Level[] {
    return this.levels.slice(Math.max(this.levels.length - depth, 0)).reverse();
  }

  private rankOf(price: number): number {
    if (price === NO_PRICE) return Infinity;
    return this.side === 'buy' ? price : -price;
  }

  private holds(place: number, rank: number): boolean {
    return place < this.ranks.length && this.ranks[place] === rank;
  }

  private placeOf(rank: number): number {
    const { ranks } = this;
    let low = 0;
    for (let high = ranks.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (ranks[middle]! < rank) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
