import type { LiveLimit } from '@parkett/limits';
import type { SizeLimit, Stop } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { byId, compareText } from '../core/text-order.js';
import type { Risk } from '../risk/risk.js';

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
  for (const [member, { tradedQuantity, turnovers }] of byMember(instrument.holdings)) {
    if (tradedQuantity === 0) continue;
    yield [
      member,
      tradedQuantity,
      turnovers.map(({ unit, riskGroup, value }) => [unit, riskGroup ?? null, String(value)]),
    ];
  }
}

export function restoreTrading(instrument: Instrument, stored: StoredTrading): void {
  const [member, tradedQuantity, turnovers] = stored;
  const holdings = instrument.holdingsOf(member);
  holdings.tradedQuantity = tradedQuantity;
  for (const [unit, riskGroup, value] of turnovers) {
    holdings.turnoverOf(unit, riskGroup ?? undefined).carry(BigInt(value));
  }
}

export function* storeControls(risk: Risk): Generator<StoredControls> {
  for (const [member, sizeLimits] of byMember(risk.sizeLimits)) yield { member, sizeLimits };
  for (const [member, stops] of byMember(risk.stops)) yield { member, stops };
  for (const product of byId(risk.products.values())) {
    for (const [member, limits] of byMember(product.limits)) {
      yield { member, product: product.id, limits };
    }
  }
}

export function restoreControls(risk: Risk, stored: StoredControls): void {
  const { member } = stored;
  if ('limits' in stored)
    return risk.setLimits(risk.product(stored.product), member, stored.limits);
  if ('stops' in stored) return risk.setStops(member, stored.stops);
  risk.sizeLimits.set(member, stored.sizeLimits);
  risk.refreshMember(member);
}
