import type { Rows } from '@parkett/book';
import { SMALL, valueOf } from './value.js';

const enum Gauge {
  Recent,
  /** From the base to the level. It may be too low, and is never too high. */
  Headroom,
  Floats,
}

export const FLOATS_PER_GAUGE = Gauge.Floats;

/** Far more than a few steps of floating point can round away, as a share of their operands. */
const ROUNDING = 2 ** -40;

/**
 * Exact running sums of values, each with a level to watch. A gauge is two floats in some rows, and
 * is named by the index of the first.
 *
 * A bigint for each order would cost more than matching it. So a sum is `base + recent`, where
 * `recent` is a whole number that is carried into the base before it could be rounded. The level is
 * only a filter: near it, the caller decides with the exact sum.
 */
export class Gauges {
  /** Most gauges never need one. */
  private readonly bases = new Map<number, bigint>();

  constructor(private readonly rows: Rows) {}

  /** Sets the sum to 0, with no level. */
  reset(gauge: number): void {
    this.bases.delete(gauge);
    this.rows.floats[gauge + Gauge.Recent] = 0;
    this.rows.floats[gauge + Gauge.Headroom] = Infinity;
  }

  value(gauge: number): bigint {
    return this.baseOf(gauge) + BigInt(this.rows.floats[gauge + Gauge.Recent]!);
  }

  setLevel(gauge: number, level: bigint | undefined): void {
    this.rows.floats[gauge + Gauge.Headroom] =
      level === undefined ? Infinity : Number(level - this.baseOf(gauge));
  }

  mayHaveReachedLevel(gauge: number): boolean {
    const { floats } = this.rows;
    return floats[gauge + Gauge.Recent]! >= floats[gauge + Gauge.Headroom]!;
  }

  /** Whether the sum surely stays below its level if one value comes and another goes. */
  staysBelowLevel(gauge: number, added: number, freed: number): boolean {
    const { floats } = this.rows;
    const sum = floats[gauge + Gauge.Recent]! + (added - freed);
    return sum + (added + freed) * ROUNDING < floats[gauge + Gauge.Headroom]!;
  }

  /** A negative quantity takes value off. */
  add(gauge: number, quantity: number, price: number, scale: number): void {
    const { floats } = this.rows;
    const value = quantity * price * scale;
    const sum = floats[gauge + Gauge.Recent]! + value;
    if (Math.abs(value) < SMALL && Math.abs(sum) < SMALL) floats[gauge + Gauge.Recent] = sum;
    else this.carry(gauge, valueOf(quantity, price, scale));
  }

  /** Adds a value of any size. */
  carry(gauge: number, value: bigint): void {
    const { floats } = this.rows;
    const recent = BigInt(floats[gauge + Gauge.Recent]!) + value;
    const rounded = Number(recent);
    if (Math.abs(rounded) < SMALL) {
      floats[gauge + Gauge.Recent] = rounded;
      return;
    }
    this.bases.set(gauge, this.baseOf(gauge) + recent);
    floats[gauge + Gauge.Recent] = 0;
    const headroom = floats[gauge + Gauge.Headroom]!;
    if (headroom === Infinity) return;
    const margin = (Math.abs(headroom) + Math.abs(rounded)) * ROUNDING;
    floats[gauge + Gauge.Headroom] = headroom - rounded - margin;
  }

  private baseOf(gauge: number): bigint {
    return this.bases.get(gauge) ?? 0n;
  }
}
