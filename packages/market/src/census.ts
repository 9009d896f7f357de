import { parseValue, type Pool } from '@parkett/limits';
import { SIDES, type Phase } from '@parkett/schema';
import type { Instrument } from './core/instrument.js';
import type { Risk } from './risk/risk.js';

/** A market in figures, for metrics. Taking it changes nothing. */
export interface Census {
  /** The number of instruments in each. */
  phases: Map<Phase, number>;
  orders: number;
  /** As a share of its limit, and 0 if there are no limits. */
  highestLimitUse: number;
}

function highestUseOf(pool: Pool): number {
  const shares = pool.limits.flatMap((limit) =>
    SIDES.map((side) => {
      const use = pool[side].value;
      const amount = limit[side];
      if (amount === undefined || use <= 0n) return 0;
      // Any use fills a limit of 0.
      return Number(use) / Number(parseValue(amount) || use);
    }),
  );
  return Math.max(0, ...shares);
}

export function takeCensus(instruments: readonly Instrument[], { products }: Risk): Census {
  const census: Census = { phases: new Map(), orders: 0, highestLimitUse: 0 };
  for (const { phase, holdings } of instruments) {
    census.phases.set(phase, (census.phases.get(phase) ?? 0) + 1);
    for (const { orders } of holdings.values()) census.orders += orders.size;
  }
  for (const product of products.values()) {
    for (const pools of product.pools.values()) {
      census.highestLimitUse = Math.max(census.highestLimitUse, ...pools.map(highestUseOf));
    }
  }
  return census;
}
