import { SIDES, type Phase } from '@parkett/schema';
import type { MarketContext } from './core/context.js';
import type { Firm } from './core/members.js';
import { tightestLimit, type LiveLimit } from './limits/thresholds.js';
import { parseValue } from './limits/value.js';
import { LimitAccounts, limitsIn } from './risk/limit-accounts.js';
import type { Product } from './risk/product.js';
import { riskOf } from './risk/risk.js';

/** A market in figures, for metrics. Taking it changes nothing. */
export interface Census {
  /** The number of instruments in each. */
  phases: Map<Phase, number>;
  orders: number;
  /** As a share of its limit, and 0 if there are no limits. */
  highestLimitUse: number;
}

function highestUseOf(accounts: LimitAccounts, product: Product, firm: Firm): number {
  const { pools } = accounts;
  let limits: LiveLimit[] | undefined;
  let highest = 0;
  for (const pool of pools.list(accounts.firstPoolOf(product, firm))) {
    for (const side of SIDES) {
      const use = pools.use(pool, side);
      if (use <= 0n) continue;
      limits ??= accounts.limitsOf(product, firm);
      const amount = tightestLimit(limitsIn(limits, pools.scopeOf(pool)), side)?.[side];
      // Any use fills a limit of 0.
      if (amount) highest = Math.max(highest, Number(use) / Number(parseValue(amount) || use));
    }
  }
  return highest;
}

export function takeCensus(context: MarketContext): Census {
  const { instruments, orders } = context;
  const risk = riskOf(context);
  const census: Census = { phases: new Map(), orders: orders.size, highestLimitUse: 0 };
  for (const { phase } of instruments.filter(({ hasLeft }) => !hasLeft))
    census.phases.set(phase, (census.phases.get(phase) ?? 0) + 1);
  for (const product of risk.products.values()) {
    for (const firm of risk.accounts.firmsIn(product)) {
      const use = highestUseOf(risk.accounts, product, firm);
      census.highestLimitUse = Math.max(census.highestLimitUse, use);
    }
  }
  return census;
}

/** The commands in each product since the last call. A product that has had none is left out. */
export function takeCommandCounts(context: MarketContext): Map<string, number> {
  const counts = new Map<string, number>();
  for (const instrument of context.instruments) {
    if (instrument.commands === 0) continue;
    const { product } = instrument.rules.definition;
    if (!instrument.hasLeft) counts.set(product, (counts.get(product) ?? 0) + instrument.commands);
    instrument.commands = 0;
  }
  return counts;
}
