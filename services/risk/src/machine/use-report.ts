import type { PublicControl, PublicSizeLimit, SizeLimit, Stop, UsePage } from '@parkett/schema';

export function presentControl({ member, unit, user, setBy }: Stop): PublicControl {
  return { member, businessUnit: unit, user, setBy };
}

export function presentSizeLimit(limit: SizeLimit): PublicSizeLimit {
  const { product, maximumQuantity, maximumValue } = limit;
  return { ...presentControl(limit), product, maximumQuantity, maximumValue };
}

/** Keeps the page well below the broker's payload limit, however many partitions there are. */
const PAGE_ROWS = 200;

/** Joins the partitions' pages. It ends where the first of them does, so no product is passed over. */
export function mergePages(pages: readonly UsePage[]): UsePage {
  const rows = pages
    .flatMap((page) => page.rows)
    .sort((a, b) => Number(a.product > b.product) - Number(a.product < b.product));
  const ends = pages.flatMap((page) => page.last ?? []);
  const filling = rows[PAGE_ROWS - 1]?.product;
  if (filling !== undefined && filling !== rows.at(-1)!.product) ends.push(filling);
  const [last = null] = ends.sort();
  return { rows: rows.filter(({ product }) => last === null || product <= last), last };
}
