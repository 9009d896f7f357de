import type { FeedInstrument } from '@parkett/feed';
import { ALLOCATIONS, MODELS, type Leg } from '@parkett/schema';
import { FieldError, type Field, type Values } from '../ui/fields.js';

/** What the feed publishes of a definition, so a change can start from the present values. */
const PUBLIC: Field[] = [
  { name: 'mnemonic', label: 'Symbol' },
  { name: 'name', label: 'Name', wide: true },
  { name: 'tick', label: 'Tick', kind: 'decimal' },
  { name: 'schedule', label: 'Schedule', hint: 'None, or xetra' },
  { name: 'product', label: 'Product', hint: 'Its own', rare: true },
  { name: 'currency', label: 'Currency', hint: 'EUR', rare: true },
  { name: 'model', label: 'Model', choices: MODELS, hint: 'Default', rare: true },
  { name: 'lot', label: 'Lot', kind: 'integer', hint: '1', rare: true },
  { name: 'minimumQuantity', label: 'Least quantity', kind: 'integer', rare: true },
  { name: 'multiplier', label: 'Multiplier', kind: 'decimal', hint: '1', rare: true },
  { name: 'lastTradingDay', label: 'Last trading day', kind: 'date', rare: true },
];

const UNPUBLISHED: Field[] = [
  { name: 'referencePrice', label: 'Reference price', kind: 'decimal' },
  { name: 'tickBand', label: 'Tick band', kind: 'integer' },
  { name: 'dynamicRange', label: 'Dynamic range', hint: 'Like 2%', rare: true },
  { name: 'staticRange', label: 'Static range', hint: 'Like 5%', rare: true },
  { name: 'extendedRange', label: 'Extended range', hint: 'Like 10%', rare: true },
  { name: 'mistradeRange', label: 'Mistrade range', hint: 'Like 5%', rare: true },
  { name: 'provider', label: 'Issuer or specialist', rare: true },
  { name: 'allocation', label: 'Allocation', choices: ALLOCATIONS, hint: 'Default', rare: true },
];

export const LISTING_FIELDS: Field[] = [
  { name: 'id', label: 'Id or ISIN', required: true },
  ...PUBLIC,
  ...UNPUBLISHED,
  {
    name: 'legs',
    label: 'Legs of a strategy',
    kind: 'list',
    hint: 'Like: buy 1 MAR, sell 1 JUN',
    wide: true,
    rare: true,
  },
];

export const CHANGE_FIELDS: Field[] = [
  ...PUBLIC,
  ...UNPUBLISHED.map((field) => ({ ...field, hint: 'Unchanged' })),
];

export function readLeg(text: string): Leg {
  const [, side, ratio = '1', instrument] = /^(buy|sell)\s+(?:(\d+)\s+)?(.+)$/i.exec(text) ?? [];
  if (!side || !instrument) {
    throw new FieldError(
      'legs',
      `A leg is a side, a ratio and an instrument, like "buy 1 MAR", not "${text}"`,
    );
  }
  return { instrument, side: side.toLowerCase() as Leg['side'], ratio: Number(ratio) };
}

export function valuesOf(instrument: FeedInstrument): Values {
  return Object.fromEntries(
    PUBLIC.map(({ name }) => [name, String(instrument[name as keyof FeedInstrument] ?? '')]),
  );
}

/** Only what differs from the form's first values, and null for what was emptied. */
export function changesOf(before: Values, read: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    CHANGE_FIELDS.filter(({ name }) => String(read[name] ?? '') !== (before[name] ?? '')).map(
      ({ name }) => [name, read[name] ?? null],
    ),
  );
}
