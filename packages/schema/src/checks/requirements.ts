import * as z from 'zod';
import { PRICE_SCALE } from '../limits.js';
import { Rejection } from '../rejection.js';
import { formatPrice, toMillionths } from '../values/decimal.js';
import { definedOnly } from '../values/defined-only.js';
import { formatRange, type Range } from '../values/range.js';
import { decimalSchema, durationSchema, quantitySchema, rangeSchema } from './field-schemas.js';
import { ifGiven, readAmount, readDuration, readQuantity, readRange } from './read-values.js';

export const marketMakerRequirementsSchema = z.strictObject({
  minimumQuantity: quantitySchema.optional(),
  maximumSpread: rangeSchema.optional(),
  minimumPresence: z
    .string({ error: 'a percentage like "90%"' })
    .regex(/^\d{1,3}(\.\d{1,6})?%$/)
    .optional(),
});

export const sponsorRequirementsSchema = marketMakerRequirementsSchema.extend({
  maximumResponseTime: durationSchema.optional(),
  minimumRestingTime: durationSchema.optional(),
});

export const providerRequirementsSchema = marketMakerRequirementsSchema.extend({
  minimumValue: decimalSchema.optional(),
});

export type RequirementsInput = z.infer<typeof sponsorRequirementsSchema> &
  z.infer<typeof providerRequirementsSchema>;

/** What an instrument asks of its liquidity providers. What is absent is not asked. */
export interface Requirements {
  readonly minimumQuantity?: number;
  /** For an issuer or specialist: a side that is worth this much will do with less than that quantity. */
  readonly minimumValue?: string;
  readonly maximumSpread?: Range;
  /** In millionths of a percent. */
  readonly minimumPresence?: number;
  readonly maximumResponseMs?: number;
  readonly minimumRestingMs?: number;
}

function readPresence(field: string, value: string): number {
  const presence = toMillionths(value.slice(0, -1));
  if (presence <= 100 * PRICE_SCALE) return presence;
  throw new Rejection('invalid-value', `${field} ${value} is not valid; it must be at most 100%`);
}

export function readRequirements(field: string, input: RequirementsInput): Requirements {
  const { minimumQuantity, maximumSpread, minimumPresence } = input;
  const { maximumResponseTime, minimumRestingTime } = input;
  return definedOnly({
    minimumQuantity: ifGiven(`${field}.minimumQuantity`, minimumQuantity, readQuantity),
    minimumValue: ifGiven(`${field}.minimumValue`, input.minimumValue, readAmount),
    maximumSpread: ifGiven(`${field}.maximumSpread`, maximumSpread, readRange),
    minimumPresence: ifGiven(`${field}.minimumPresence`, minimumPresence, readPresence),
    maximumResponseMs: ifGiven(`${field}.maximumResponseTime`, maximumResponseTime, readDuration),
    minimumRestingMs: ifGiven(`${field}.minimumRestingTime`, minimumRestingTime, readDuration),
  });
}

export function presentRequirements(requirements: Requirements): RequirementsInput {
  const { minimumQuantity, maximumSpread, minimumPresence } = requirements;
  const duration = (ms?: number): string | undefined => (ms === undefined ? ms : `${ms}ms`);
  return definedOnly({
    minimumQuantity,
    minimumValue: requirements.minimumValue,
    maximumSpread: maximumSpread && formatRange(maximumSpread),
    minimumPresence: minimumPresence === undefined ? undefined : `${formatPrice(minimumPresence)}%`,
    maximumResponseTime: duration(requirements.maximumResponseMs),
    minimumRestingTime: duration(requirements.minimumRestingMs),
  });
}
