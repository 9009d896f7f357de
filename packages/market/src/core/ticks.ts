import {
  formatPrice,
  MAX_PRICE,
  NO_PRICE,
  refusePrice,
  Rejection,
  type TickRow,
} from '@parkett/schema';

/** The valid prices of an instrument: in each row of its table, the multiples of that row's tick. */
export class Ticks {
  /** For a table of one row, its tick, and otherwise 0. */
  readonly onlyTick: number;

  /** No valid price is this low. */
  readonly lowest: number;

  /** With `isSigned`, the first row also holds for zero and below. */
  constructor(
    private readonly rows: readonly TickRow[],
    isSigned = false,
  ) {
    this.lowest = isSigned ? -Infinity : 0;
    this.onlyTick = rows.length === 1 ? rows[0]![1] : 0;
  }

  /** The highest valid price at or below this one, or 0 if there is none. */
  floor(price: number): number {
    for (let index = this.rowOf(price); ; index--) {
      const row = this.rows[index]!;
      const floor = Math.floor(price / row[1]) * row[1];
      if (floor >= row[0] || index === 0) return Math.max(floor, 0);
      price = row[0] - 1;
    }
  }

  /** The lowest valid price at or above this one. */
  ceil(price: number): number {
    for (let index = this.rowOf(price); ; index++) {
      const tick = this.rows[index]![1];
      const ceil = Math.max(Math.ceil(price / tick), 1) * tick;
      const next = this.rows[index + 1];
      if (!next || ceil < next[0]) return ceil;
      price = next[0];
    }
  }

  /** The nearest valid price, and the higher one of two that are as near. */
  round(price: number): number {
    const below = this.floor(price);
    const above = this.ceil(price);
    return below > 0 && (price - below < above - price || above > MAX_PRICE) ? below : above;
  }

  /** Where no price is given, there is none to refuse. */
  check(field: string, price: number): Rejection | undefined {
    return price === NO_PRICE || this.isOnTick(price) ? undefined : this.refuse(field, price);
  }

  isOnTick(price: number): boolean {
    const tick = this.tickAt(price);
    return Math.floor(price / tick) * tick === price && price > this.lowest;
  }

  tickAt(price: number): number {
    return this.onlyTick || this.rows[this.rowOf(price)]![1];
  }

  private refuse(field: string, price: number): Rejection {
    if (price <= this.lowest) return refusePrice(field, formatPrice(price));
    const tick = this.tickAt(price);
    const below = Math.floor(price / tick) * tick;
    const nearest = (price < 0 ? [below, below + tick] : [this.floor(price), this.ceil(price)])
      .filter((valid) => valid > this.lowest && Math.abs(valid) <= MAX_PRICE)
      .map(formatPrice);
    const hint = nearest.length === 1 ? 'price is' : 'prices are';
    return new Rejection(
      'off-tick',
      `${field} ${formatPrice(price)} is off the tick; the nearest valid ${hint} ${nearest.join(' and ')}`,
    );
  }

  private rowOf(price: number): number {
    let index = this.rows.length - 1;
    while (index > 0 && price < this.rows[index]![0]) index--;
    return index;
  }
}
