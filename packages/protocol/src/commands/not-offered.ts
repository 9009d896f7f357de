import { Refusal } from '../refusal.js';

// Names from the rulebooks that this venue does not offer. They are told apart from typing errors.

const OPS = ['freeze', 'best-quote'];

/** For each op and field: the values that are not offered, or `any` for the whole field. */
const FIELDS = new Map<unknown, Record<string, readonly unknown[] | 'any'>>([
  ['order', { type: ['market-to-limit', 'hidden', 'on-event'], account: ['I', 'L'], best: [true] }],
  ['quote', { kind: ['matching', 'no-turnover'], account: ['I', 'L'] }],
  ['phase', { phase: ['ipo-auction'] }],
  ['member', { bestExecutor: 'any' }],
  [
    'instrument',
    {
      model: ['mini-auction', 'issuer', 'specialist'],
      allocation: ['pro-rata'],
      best: [true],
      provider: 'any',
      marketOrderRange: 'any',
    },
  ],
]);

export function refuseIfNotOffered(raw: Record<string, unknown>): Refusal | undefined {
  if (OPS.includes(raw.op as string)) {
    return new Refusal('not-supported', `this venue does not offer the command ${raw.op}`);
  }
  for (const [field, values] of Object.entries(FIELDS.get(raw.op) ?? {})) {
    const value = raw[field];
    if (values === 'any' ? value === undefined : !values.includes(value)) continue;
    const what = values === 'any' ? field : `${field} ${value}`;
    return new Refusal('not-supported', `this venue does not offer ${what} for ${raw.op}`);
  }
  return undefined;
}
