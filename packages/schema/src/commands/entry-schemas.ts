import { z } from 'zod';
import { onInstrument } from '../messages/declare.js';
import {
  ACCOUNTS,
  CONDITIONS,
  EVENT_DIRECTIONS,
  ORDER_TYPES,
  QUOTE_KINDS,
  RESTRICTIONS,
  SIDES,
  VALIDITIES,
} from '../vocabulary.js';
import {
  dateSchema,
  decimalSchema,
  idSchema,
  quantitySchema,
  rangeSchema,
} from './field-schemas.js';

/** With `onBehalfOf`, a specialist gives the command for another member. */
const onEntry = { ...onInstrument, id: idSchema, onBehalfOf: idSchema.optional() };

export const orderSchema = z.strictObject({
  op: z.literal('order'),
  ...onEntry,
  side: z.enum(SIDES),
  quantity: quantitySchema,
  price: decimalSchema.nullish(),
  type: z.enum(ORDER_TYPES).optional(),
  validity: z.enum(VALIDITIES).optional(),
  expires: dateSchema.optional(),
  condition: z.enum(CONDITIONS).optional(),
  restriction: z.enum(RESTRICTIONS).optional(),
  stopPrice: decimalSchema.optional(),
  stopLimitPrice: decimalSchema.optional(),
  trail: rangeSchema.optional(),
  peak: quantitySchema.optional(),
  peakMin: quantitySchema.optional(),
  peakMax: quantitySchema.optional(),
  midpointLimit: decimalSchema.optional(),
  eventInstrument: idSchema.optional(),
  eventIndex: idSchema.optional(),
  eventPrice: decimalSchema.optional(),
  eventDirection: z.enum(EVENT_DIRECTIONS).optional(),
  crossId: quantitySchema.optional(),
  tradeAtClose: z.boolean().optional(),
  persistent: z.boolean().optional(),
  lean: z.boolean().optional(),
  best: z.boolean().optional(),
  account: z.enum(ACCOUNTS).optional(),
});

export const modifySchema = z.strictObject({
  op: z.literal('modify'),
  ...onEntry,
  price: decimalSchema.optional(),
  stopPrice: decimalSchema.optional(),
  peak: quantitySchema.optional(),
  quantity: quantitySchema.optional(),
  remaining: quantitySchema.optional(),
});

export const cancelSchema = z.strictObject({ op: z.literal('cancel'), ...onEntry });

const quoteSide = z.strictObject({ price: decimalSchema, quantity: quantitySchema });

export const quoteSchema = z.strictObject({
  op: z.literal('quote'),
  ...onEntry,
  bid: quoteSide.optional(),
  ask: quoteSide.optional(),
  kind: z.enum(QUOTE_KINDS).optional(),
  crossId: quantitySchema.optional(),
  account: z.enum(ACCOUNTS).optional(),
});

export type OrderInput = z.infer<typeof orderSchema>;
export type ModifyInput = z.infer<typeof modifySchema>;
export type CancelInput = z.infer<typeof cancelSchema>;
export type QuoteInput = z.infer<typeof quoteSchema>;
