import { Pool, sameScope, type LiveLimit } from '@parkett/limits';
import type { Holdings } from '../core/holdings.js';
import type { Instrument } from '../core/instrument.js';
import { compareText } from '../core/text-order.js';

/** The instruments that share their risk limits. */
export class Product {
  readonly instruments = new Set<Instrument>();
  /** By member. */
  readonly limits = new Map<string, LiveLimit[]>();
  /** By member. Open orders are only summed up for the members that have limits. */
  readonly pools = new Map<string, Pool[]>();

  constructor(readonly id: string) {}

  get currencies(): string[] {
    const all = [...this.instruments].map(({ rules }) => rules.definition.currency);
    return [...new Set(all)].sort(compareText);
  }

  holdingsOf(member: string, currency?: string): Holdings[] {
    return [...this.instruments]
      .filter(({ rules }) => currency === undefined || rules.definition.currency === currency)
      .flatMap(({ holdings }) => holdings.get(member) ?? []);
  }

  /** Sums up the member's use afresh, for each scope that has a limit. */
  recount(member: string): Pool[] {
    const limits = this.limits.get(member) ?? [];
    const scopes = limits
      .map((limit) => limits.filter((other) => sameScope(limit, other)))
      .filter(([first], index) => first === limits[index]);
    const pools = this.currencies.flatMap((currency) =>
      scopes.map((scope) => new Pool(currency, scope)),
    );
    for (const pool of pools) {
      const traded = this.boughtIn(pool, member);
      pool.buy.carry(traded);
      pool.sell.carry(-traded);
      this.addOpenOrders(pool, member);
    }
    if (pools.length > 0) this.pools.set(member, pools);
    else this.pools.delete(member);
    return pools;
  }

  /** The value bought today, less the value sold. */
  boughtIn(pool: Pool, member: string): bigint {
    return this.holdingsOf(member, pool.currency)
      .flatMap(({ turnovers }) => turnovers)
      .filter(({ unit, riskGroup }) => pool.counts(unit, riskGroup))
      .reduce((sum, { value }) => sum + value, 0n);
  }

  addOpenOrders(pool: Pool, member: string): void {
    for (const { orders } of this.holdingsOf(member, pool.currency)) {
      for (const { seat, side, remaining, unitValue } of orders.toArray()) {
        if (!pool.counts(seat.unit, seat.riskGroup)) continue;
        pool[side].add(remaining, unitValue);
      }
    }
  }
}
