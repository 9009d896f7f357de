import { formatValue, Pool, type LiveLimit } from '@parkett/limits';
import type { MarketQuestion, Side, SideUse, UsePage, UseRow } from '@parkett/schema';
import { byId } from '../core/text-order.js';
import type { Product } from './product.js';
import type { Risk } from './risk.js';

/** A page ends with the product that fills it, which keeps a reply far below its size limit. */
const PAGE_ROWS = 100;

function rowOf(product: Product, pool: Pool, bought: bigint, limit?: LiveLimit): UseRow {
  const sideOf = (side: Side, traded: bigint): SideUse => ({
    open: formatValue(pool[side].value - traded),
    traded: formatValue(traded),
    use: formatValue(pool[side].value),
    limit: limit?.[side],
  });
  return {
    product: product.id,
    currency: pool.currency,
    businessUnit: limit?.unit,
    riskGroup: limit?.riskGroup,
    setBy: limit?.setBy,
    buy: sideOf('buy', bought),
    sell: sideOf('sell', -bought),
  };
}

/** The whole member's use, if it has any. */
function totalRows(product: Product, member: string, currency: string): UseRow[] {
  const active = product
    .holdingsOf(member, currency)
    .some(({ orders, turnovers }) => orders.size > 0 || turnovers.length > 0);
  if (!active) return [];
  const pool = new Pool(currency, []);
  const bought = product.boughtIn(pool, member);
  pool.buy.carry(bought);
  pool.sell.carry(-bought);
  product.addOpenOrders(pool, member);
  return [rowOf(product, pool, bought)];
}

function rowsOf(product: Product, member: string): UseRow[] {
  const limited = (product.pools.get(member) ?? []).flatMap((pool) =>
    pool.limits.map((limit) => rowOf(product, pool, product.boughtIn(pool, member), limit)),
  );
  const whole = product.currencies.flatMap((currency) => totalRows(product, member, currency));
  return [...whole, ...limited];
}

export function usePage(
  { products }: Risk,
  { member, product: only, after = '' }: Extract<MarketQuestion, { kind: 'use' }>,
): UsePage {
  const rows: UseRow[] = [];
  for (const product of byId(products.values())) {
    if (product.id <= after || (only ?? product.id) !== product.id) continue;
    if (rows.length >= PAGE_ROWS) return { rows, last: rows.at(-1)!.product };
    rows.push(...rowsOf(product, member));
  }
  return { rows, last: null };
}
