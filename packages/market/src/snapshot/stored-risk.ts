import type { SizeLimit, Stop } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { byId, compareText } from '../core/text-order.js';
import type { LiveLimit } from '../limits/thresholds.js';
import type { Product } from '../risk/product.js';
import { riskOf, type Risk } from '../risk/risk.js';

// The use of open orders is not stored. It is counted again, which is why the limits come last.

type StoredTurnover = [unit: string, riskGroup: string | null, value: string];
export type StoredTrading = [member: string, tradedQuantity: number, turnovers: StoredTurnover[]];
export type StoredControls =
  | { member: string; sizeLimits: SizeLimit[] }
  | { member: string; stops: Stop[] }
  | { member: string; product: string; limits: LiveLimit[] };

function byMember<Value>(map: Map<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

/** What each member has traded in the instrument. */
export function* storeTrading(instrument: Instrument): Generator<StoredTrading> {
  const { turnovers } = riskOf(instrument.context);
  const books = instrument.memberBooks().filter(({ tradedQuantity }) => tradedQuantity > 0);
  for (const book of books.sort((a, b) => compareText(a.firm.id, b.firm.id))) {
    const stored = turnovers
      .of(book)
      .map(({ unit, riskGroup, value }): StoredTurnover => [
        unit,
        riskGroup ?? null,
        String(value),
      ]);
    yield [book.firm.id, book.tradedQuantity, stored];
  }
}

export function restoreTrading(instrument: Instrument, stored: StoredTrading): void {
  const [member, tradedQuantity, turnovers] = stored;
  const { memberBooks, members } = instrument.context;
  const risk = riskOf(instrument.context);
  const book = memberBooks.of(instrument, members.firmOf(member));
  book.tradedQuantity = tradedQuantity;
  for (const [unit, riskGroup, value] of turnovers) {
    risk.turnovers.restore(book, { unit, riskGroup: riskGroup ?? undefined, value: BigInt(value) });
  }
}

export function* storeControls(context: MarketContext): Generator<StoredControls> {
  const risk = riskOf(context);
  for (const [member, sizeLimits] of byMember(risk.sizeLimits)) yield { member, sizeLimits };
  for (const [member, stops] of byMember(risk.stops)) yield { member, stops };
  for (const product of byId(risk.products.values())) yield* storeLimits(risk, product);
}

function* storeLimits({ accounts }: Risk, product: Product): Generator<StoredControls> {
  for (const firm of byId(accounts.firmsIn(product)))
    yield { member: firm.id, product: product.id, limits: accounts.limitsOf(product, firm) };
}

/** The controls of one product, or with none those that hold in every partition. */
export function* storeControlsOf(
  context: MarketContext,
  product: Product | undefined,
): Generator<StoredControls> {
  const risk = riskOf(context);
  for (const [member, all] of byMember(risk.sizeLimits)) {
    const sizeLimits = all.filter((limit) => limit.product === product?.id);
    if (sizeLimits.length > 0) yield { member, sizeLimits };
  }
  if (product) yield* storeLimits(risk, product);
  else for (const [member, stops] of byMember(risk.stops)) yield { member, stops };
}

export function restoreControls(context: MarketContext, stored: StoredControls): void {
  const risk = riskOf(context);
  const { member } = stored;
  if ('limits' in stored)
    risk.setLimits(risk.product(stored.product), context.members.firmOf(member), stored.limits);
  else if ('stops' in stored) risk.setStops(member, stored.stops);
  else risk.setSizeLimits(member, [...(risk.sizeLimits.get(member) ?? []), ...stored.sizeLimits]);
}
