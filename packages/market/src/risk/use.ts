import { NO_ROW } from '@parkett/book';
import type { MarketQuestion, Side, SideUse, UsePage, UseRow } from '@parkett/schema';
import { firstWhere } from '../core/age-index.js';
import type { MarketContext } from '../core/context.js';
import type { Firm } from '../core/members.js';
import type { LiveLimit } from '../limits/thresholds.js';
import { formatValue } from '../limits/value.js';
import { limitsIn, type LimitAccounts } from './limit-accounts.js';
import type { Product } from './product.js';
import { riskOf } from './risk.js';

/** A page ends with the product that fills it, which keeps a reply far below its size limit. */
const PAGE_ROWS = 100;

function rowOf(
  accounts: LimitAccounts,
  product: Product,
  firm: Firm,
  pool: number,
  limit?: LiveLimit,
): UseRow {
  const scope = accounts.pools.scopeOf(pool);
  const bought = accounts.boughtIn(product, firm, scope);
  const sideOf = (side: Side, traded: bigint): SideUse => ({
    open: formatValue(accounts.pools.use(pool, side) - traded),
    traded: formatValue(traded),
    use: formatValue(accounts.pools.use(pool, side)),
    limit: limit?.[side],
  });
  return {
    product: product.id,
    currency: scope.currency,
    businessUnit: limit?.unit,
    riskGroup: limit?.riskGroup,
    setBy: limit?.setBy,
    buy: sideOf('buy', bought),
    sell: sideOf('sell', -bought),
  };
}

/** The whole member's use, if it has any. */
function totalRows(
  accounts: LimitAccounts,
  product: Product,
  firm: Firm,
  currency: string,
): UseRow[] {
  const books = product.booksOf(firm, currency);
  if (!books.some((book) => book.hasOrders || book.firstTurnover !== NO_ROW)) return [];
  const pool = accounts.count(product, firm, { currency }, NO_ROW);
  const row = rowOf(accounts, product, firm, pool);
  accounts.pools.free(pool);
  return [row];
}

function rowsOf(accounts: LimitAccounts, product: Product, firm: Firm): UseRow[] {
  const limits = accounts.limitsOf(product, firm);
  const limited = accounts.pools
    .list(accounts.firstPoolOf(product, firm))
    .flatMap((pool) =>
      limitsIn(limits, accounts.pools.scopeOf(pool)).map((limit) =>
        rowOf(accounts, product, firm, pool, limit),
      ),
    );
  const whole = product.currencies.flatMap((one) => totalRows(accounts, product, firm, one));
  return [...whole, ...limited];
}

export function usePage(
  context: MarketContext,
  { member, product: only, after = '' }: Extract<MarketQuestion, { kind: 'use' }>,
): UsePage {
  const risk = riskOf(context);
  const firm = context.members.findFirm(member);
  const rows: UseRow[] = [];
  if (!firm) return { rows, last: null };
  const products = only === undefined ? risk.productsById : [risk.products.get(only) ?? []].flat();
  for (let at = firstWhere(products, ({ id }) => id > after); at < products.length; at++) {
    const product = products[at]!;
    if (rows.length >= PAGE_ROWS) return { rows, last: rows.at(-1)!.product };
    rows.push(...rowsOf(risk.accounts, product, firm));
  }
  return { rows, last: null };
}
