import { Growth, NO_ROW, PairRows } from '@parkett/book';
import { SIDES, type ThresholdReached } from '@parkett/schema';
import type { Firm, Members } from '../core/members.js';
import { LimitTable } from '../limits/limit-table.js';
import { countsIn, Pools, type PoolScope } from '../limits/pools.js';
import { sameScope } from '../limits/scopes.js';
import { nextLevel, takeWarnings, type LiveLimit } from '../limits/thresholds.js';
import type { Product } from './product.js';
import type { Turnovers } from './turnovers.js';

/** A row's integers, behind the product, the firm and the index's own. */
const enum Field {
  Firm = 1,
  NextInProduct = 3,
  Limits,
  Pools,
  PerRow,
}

export function limitsIn(limits: readonly LiveLimit[], scope: PoolScope): LiveLimit[] {
  return limits.filter(
    ({ unit, riskGroup }) => unit === scope.unit && riskGroup === scope.riskGroup,
  );
}

function scopesOf(product: Product, limits: readonly LiveLimit[]): PoolScope[] {
  const firstOfScopes = limits.filter(
    (limit) => limit === limits.find((other) => sameScope(limit, other)),
  );
  return product.currencies.flatMap((currency) =>
    firstOfScopes.map(({ unit, riskGroup }) => ({ currency, unit, riskGroup })),
  );
}

/** Each member's limits in each product, and its use of them. Without a limit no use is summed up. */
export class LimitAccounts {
  readonly pools = new Pools();
  private readonly rows = new PairRows(4 * Field.PerRow, Growth.Sparing);
  private readonly table = new LimitTable();

  constructor(
    private readonly members: Members,
    private readonly turnovers: Turnovers,
  ) {}

  limitsOf(product: Product, firm: Firm): LiveLimit[] {
    const first = this.get(product, firm, Field.Limits);
    return this.table.read(first, firm.id, product.id, product.usualInstrument);
  }

  firstPoolOf(product: Product, firm: Firm): number {
    return this.get(product, firm, Field.Pools);
  }

  /** The members that have limits in the product, in no fixed order. */
  firmsIn(product: Product): Firm[] {
    const { ints } = this.rows;
    const firms: Firm[] = [];
    for (let row = product.firstAccount; row !== NO_ROW;) {
      const at = row * Field.PerRow;
      if (ints[at + Field.Limits] !== NO_ROW)
        firms.push(this.members.firmAt(ints[at + Field.Firm]!));
      row = ints[at + Field.NextInProduct]!;
    }
    return firms;
  }

  /** The pools stay as they are until `recount`. */
  setLimits(product: Product, firm: Firm, limits: readonly LiveLimit[]): void {
    const old = this.get(product, firm, Field.Limits);
    product.usualInstrument ||= limits[0]?.instrument ?? '';
    this.set(product, firm, Field.Limits, this.table.store(limits, product.usualInstrument));
    this.table.free(old);
  }

  /** Follows new amounts with no need to sum up. False if a scope has gained or lost its only limit. */
  adjustLevels(product: Product, firm: Firm): boolean {
    const limits = this.limitsOf(product, firm);
    const pools = this.pools.list(this.firstPoolOf(product, firm));
    const scopes = scopesOf(product, limits);
    const isKept = (pool: number, index: number): boolean => {
      const [old, scope] = [this.pools.scopeOf(pool), scopes[index]!];
      return (
        old.currency === scope.currency &&
        old.unit === scope.unit &&
        old.riskGroup === scope.riskGroup
      );
    };
    if (pools.length !== scopes.length || !pools.every(isKept)) return false;
    for (const pool of pools) this.setLevels(pool, limits);
    return true;
  }

  /** Sums up the member's use afresh, for each scope that has a limit. */
  recount(product: Product, firm: Firm): void {
    const limits = this.limitsOf(product, firm);
    const old = this.firstPoolOf(product, firm);
    if (limits.length === 0 && old === NO_ROW) return;
    this.pools.free(old);
    let first = NO_ROW;
    for (const scope of scopesOf(product, limits).reverse()) {
      first = this.count(product, firm, scope, first);
      this.setLevels(first, limits);
    }
    this.set(product, firm, Field.Pools, first);
    for (const book of product.booksOf(firm)) book.firstPool = first;
  }

  /** A new pool in front of `next`, with the scope's present use. */
  count(product: Product, firm: Firm, scope: PoolScope, next: number): number {
    const { pools } = this;
    const pool = pools.add(scope, next);
    const bought = this.boughtIn(product, firm, scope);
    pools.gauges.carry(pools.gaugeOf(pool, 'buy'), bought);
    pools.gauges.carry(pools.gaugeOf(pool, 'sell'), -bought);
    for (const book of product.booksOf(firm, scope.currency)) {
      const { scale } = book.instrument.rules;
      for (const { trader, side, remaining, riskPrice, terms } of book.orders()) {
        if (!countsIn(scope, trader)) continue;
        pools.gauges.add(pools.gaugeOf(pool, side), remaining, riskPrice, scale);
        const other = pools.gaugeOf(pool, side === 'buy' ? 'sell' : 'buy');
        if (terms.otherRiskPrice) pools.gauges.add(other, remaining, terms.otherRiskPrice, scale);
      }
    }
    return pool;
  }

  /** The value bought today, less the value sold. */
  boughtIn(product: Product, firm: Firm, scope: PoolScope): bigint {
    return product
      .booksOf(firm, scope.currency)
      .flatMap((book) => this.turnovers.of(book))
      .filter((turnover) => countsIn(scope, turnover))
      .reduce((sum, { value }) => sum + value, 0n);
  }

  mayHaveReachedLevel(product: Product, firm: Firm): boolean {
    const { pools } = this;
    return pools
      .list(this.firstPoolOf(product, firm))
      .some((pool) =>
        SIDES.some((side) => pools.gauges.mayHaveReachedLevel(pools.gaugeOf(pool, side))),
      );
  }

  /** The thresholds that the member's use has newly reached. */
  takeWarnings(product: Product, firm: Firm): ThresholdReached[] {
    const limits = this.limitsOf(product, firm);
    const pools = this.pools.list(this.firstPoolOf(product, firm));
    const warnings = pools.flatMap((pool) => {
      const scope = this.pools.scopeOf(pool);
      return SIDES.flatMap((side) =>
        takeWarnings(limitsIn(limits, scope), scope.currency, side, this.pools.use(pool, side)),
      );
    });
    if (warnings.length > 0) this.setLimits(product, firm, limits);
    for (const pool of pools) this.setLevels(pool, limits);
    return warnings;
  }

  private setLevels(pool: number, limits: readonly LiveLimit[]): void {
    const { pools } = this;
    const own = limitsIn(limits, pools.scopeOf(pool));
    for (const side of SIDES)
      pools.gauges.setLevel(pools.gaugeOf(pool, side), nextLevel(own, side));
  }

  /** The row that stands for none is blank, so a member with no account has no limits or pools. */
  private get(product: Product, firm: Firm, field: Field): number {
    return this.rows.ints[this.rows.find(product.index, firm.index) * Field.PerRow + field]!;
  }

  private set(product: Product, firm: Firm, field: Field, value: number): void {
    let row = this.rows.find(product.index, firm.index);
    if (row === NO_ROW) {
      row = this.rows.addPair(product.index, firm.index);
      this.rows.ints[row * Field.PerRow + Field.NextInProduct] = product.firstAccount;
      product.firstAccount = row;
    }
    this.rows.ints[row * Field.PerRow + field] = value;
  }
}
