import { Growth, NO_ROW, Rows, SharedValues } from '@parkett/book';
import { SIDES, type Side } from '@parkett/schema';
import { FLOATS_PER_GAUGE, Gauges } from './gauges.js';
import type { Place } from './scopes.js';

/** Whose use a pool sums up: a whole member's, or that of one business unit or risk group. */
export interface PoolScope {
  readonly currency: string;
  readonly unit?: string | undefined;
  readonly riskGroup?: string | undefined;
}

/** The integers behind the gauges of the two sides. */
const enum Field {
  Next = 8,
  Scope,
  PerRow,
}

/** Whether the orders and trades of that unit and risk group count in the scope. */
export function countsIn(scope: PoolScope, { unit, riskGroup }: Omit<Place, 'user'>): boolean {
  return (
    (scope.unit === undefined || scope.unit === unit) &&
    (scope.riskGroup === undefined || scope.riskGroup === riskGroup)
  );
}

/** Three letters as one number, which compares faster than text. */
export function currencyCode(currency: string): number {
  return (currency.charCodeAt(0) << 16) | (currency.charCodeAt(1) << 8) | currency.charCodeAt(2);
}

/** Lists of pools. A pool is the use of one scope in one product and currency. */
export class Pools {
  private readonly rows = new Rows(4 * Field.PerRow, Growth.Sparing);
  private readonly scopes = new SharedValues<PoolScope & { code: number }>();
  readonly gauges = new Gauges(this.rows);

  /** A pool with no use, in front of `next`. */
  add({ currency, unit, riskGroup }: PoolScope, next: number): number {
    const pool = this.rows.add();
    const scope = this.scopes.share({ currency, code: currencyCode(currency), unit, riskGroup });
    this.rows.ints[pool * Field.PerRow + Field.Next] = next;
    this.rows.ints[pool * Field.PerRow + Field.Scope] = scope;
    for (const side of SIDES) this.gauges.reset(this.gaugeOf(pool, side));
    return pool;
  }

  next(pool: number): number {
    return this.rows.ints[pool * Field.PerRow + Field.Next]!;
  }

  list(first: number): number[] {
    const pools: number[] = [];
    for (let pool = first; pool !== NO_ROW; pool = this.next(pool)) pools.push(pool);
    return pools;
  }

  scopeOf(pool: number): PoolScope {
    return this.scopes.get(this.rows.ints[pool * Field.PerRow + Field.Scope]!);
  }

  /** Whether the orders and trades of that place, in that currency, count in the pool. */
  counts(pool: number, currency: number, place: Omit<Place, 'user'>): boolean {
    const scope = this.scopes.get(this.rows.ints[pool * Field.PerRow + Field.Scope]!);
    return scope.code === currency && countsIn(scope, place);
  }

  gaugeOf(pool: number, side: Side): number {
    return ((pool * Field.PerRow) >> 1) + (side === 'buy' ? 0 : FLOATS_PER_GAUGE);
  }

  use(pool: number, side: Side): bigint {
    return this.gauges.value(this.gaugeOf(pool, side));
  }

  /** Frees a whole list. */
  free(first: number): void {
    for (const pool of this.list(first)) {
      for (const side of SIDES) this.gauges.reset(this.gaugeOf(pool, side));
      this.scopes.release(this.rows.ints[pool * Field.PerRow + Field.Scope]!);
      this.rows.free(pool);
    }
  }
}
