import { z } from 'zod';
import { FEATURE_OPS } from '../desks/features.js';
import { DESKS } from '../desks/names.js';
import {
  ACCOUNTS,
  ALLOCATIONS,
  CONDITIONS,
  DAY_PHASES,
  EVENT_DIRECTIONS,
  GUARDED_PHASES,
  MODELS,
  ORDER_TYPES,
  PHASE_REQUESTS,
  QUOTE_KINDS,
  RESTRICTIONS,
  ROLES,
  SIDES,
  VALIDITIES,
  WEEKDAYS,
} from '../vocabulary.js';
import {
  dateSchema,
  decimalSchema,
  durationSchema,
  holidaySchema,
  idSchema,
  nameSchema,
  quantitySchema,
  rangeSchema,
  timeSchema,
} from './field-schemas.js';
import { envelope, onInstrument, onMarket, type OpSpec } from './op-spec.js';
import { marketMakerRequirementsSchema, sponsorRequirementsSchema } from './requirements.js';

// These schemas say what is well-formed. Whether the values keep the rules is checked afterwards.

/** With `onBehalfOf`, a specialist gives the command for another member. */
const onEntry = { ...onInstrument, id: idSchema, onBehalfOf: idSchema.optional() };

const order = z.strictObject({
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

const modify = z.strictObject({
  op: z.literal('modify'),
  ...onEntry,
  price: decimalSchema.optional(),
  stopPrice: decimalSchema.optional(),
  peak: quantitySchema.optional(),
  quantity: quantitySchema.optional(),
  remaining: quantitySchema.optional(),
});

const cancel = z.strictObject({ op: z.literal('cancel'), ...onEntry });

const quoteSide = z.strictObject({ price: decimalSchema, quantity: quantitySchema });

const quote = z.strictObject({
  op: z.literal('quote'),
  ...onEntry,
  bid: quoteSide.optional(),
  ask: quoteSide.optional(),
  kind: z.enum(QUOTE_KINDS).optional(),
  crossId: quantitySchema.optional(),
  account: z.enum(ACCOUNTS).optional(),
});

const massCancel = z.strictObject({
  op: z.literal('mass-cancel'),
  ...onMarket,
  scope: z.enum(['member', 'session']).optional(),
  side: z.enum(SIDES).optional(),
});

const crossRequest = z.strictObject({
  op: z.literal('cross-request'),
  ...onInstrument,
  id: idSchema.optional(),
  quantity: quantitySchema,
});

const book = z.strictObject({
  op: z.literal('book'),
  ...onInstrument,
  depth: quantitySchema.optional(),
  definition: z.boolean().optional(),
});

const instrument = z.strictObject({
  op: z.literal('instrument'),
  ...envelope,
  id: idSchema,
  check: z.boolean().optional(),
  mnemonic: idSchema.optional(),
  name: nameSchema.optional(),
  product: idSchema.optional(),
  currency: z
    .string({ error: 'a currency code like "EUR"' })
    .regex(/^[A-Za-z]{3}$/)
    .optional(),
  tick: decimalSchema.optional(),
  tickBand: quantitySchema.optional(),
  ticks: z
    .array(z.tuple([decimalSchema.nullable(), decimalSchema]))
    .min(1)
    .max(100)
    .optional(),
  referencePrice: decimalSchema.optional(),
  lot: quantitySchema.optional(),
  minimumQuantity: quantitySchema.optional(),
  quotation: z.enum(['unit', 'percent']).optional(),
  model: z.enum(MODELS).optional(),
  allocation: z.enum(ALLOCATIONS).optional(),
  best: z.boolean().optional(),
  provider: idSchema.optional(),
  maximumCall: durationSchema.optional(),
  marketOrderRange: rangeSchema.optional(),
  hiddenOrders: z.boolean().optional(),
  openBook: z.boolean().optional(),
  marketBalancing: z
    .strictObject({
      duration: durationSchema,
      sponsorsFirst: durationSchema.optional(),
      sponsorMultiple: quantitySchema.optional(),
    })
    .optional(),
  crossRequests: z
    .strictObject({
      from: durationSchema.optional(),
      until: durationSchema.optional(),
      minimumQuantity: quantitySchema.optional(),
      maximumQuantity: quantitySchema.optional(),
    })
    .optional(),
  dynamicRange: rangeSchema.optional(),
  staticRange: rangeSchema.optional(),
  extendedRange: rangeSchema.optional(),
  aceRanges: z.array(rangeSchema).min(1).max(20).optional(),
  acePhases: z.array(z.enum(GUARDED_PHASES)).max(GUARDED_PHASES.length).optional(),
  interruption: durationSchema.optional(),
  randomEnd: durationSchema.optional(),
  priceWithoutTurnover: z.boolean().optional(),
  minimumMidpointValue: decimalSchema.optional(),
  minimumIcebergValue: decimalSchema.optional(),
  minimumPeakValue: decimalSchema.optional(),
  largeInScale: decimalSchema.optional(),
  offBookRange: rangeSchema.optional(),
  mistradeRange: rangeSchema.optional(),
  mistradeWindow: durationSchema.optional(),
  respondents: z.array(idSchema).max(100).optional(),
  smartRespondents: z.array(idSchema).max(100).optional(),
  minimumRfqValue: decimalSchema.optional(),
  maximumRfqDuration: durationSchema.optional(),
  maximumQuantity: quantitySchema.optional(),
  maximumValue: decimalSchema.optional(),
  priceCheck: rangeSchema.optional(),
  settlementDays: quantitySchema.optional(),
  selfMatch: z.enum(['continue', 'stop-at-level']).optional(),
  designatedSponsors: z.array(idSchema).max(100).optional(),
  marketMakers: z.array(idSchema).max(100).optional(),
  sponsorRequirements: sponsorRequirementsSchema.optional(),
  marketMakerRequirements: marketMakerRequirementsSchema.optional(),
  schedule: idSchema.optional(),
  subscriptionRight: z
    .strictObject({
      lastTradingDay: dateSchema,
      endsAt: timeSchema.optional(),
      firstTradingDay: dateSchema.optional(),
      ipoRange: z.strictObject({ low: decimalSchema, high: decimalSchema }).optional(),
    })
    .optional(),
});

const phase = z.strictObject({
  op: z.literal('phase'),
  ...onMarket,
  phase: z.enum(PHASE_REQUESTS),
  low: decimalSchema.optional(),
  high: decimalSchema.optional(),
});

const corporateAction = z.strictObject({
  op: z.literal('corporate-action'),
  ...onInstrument,
  exDay: dateSchema.optional(),
  referencePrice: decimalSchema.optional(),
});

const schedule = z.strictObject({
  op: z.literal('schedule'),
  ...envelope,
  id: idSchema,
  timeZone: idSchema.optional(),
  weekdays: z.array(z.enum(WEEKDAYS)).min(1).max(WEEKDAYS.length).optional(),
  holidays: z.array(holidaySchema).max(1000).optional(),
  randomEnd: durationSchema.optional(),
  phases: z
    .array(z.strictObject({ at: timeSchema, phase: z.enum(DAY_PHASES) }))
    .min(2)
    .max(200),
});

const user = z.strictObject({
  id: idSchema,
  role: z.enum(ROLES).optional(),
  businessUnit: idSchema.optional(),
  traderGroup: idSchema.nullish(),
  riskGroup: idSchema.nullish(),
  highFrequency: z.boolean().optional(),
  tradeAtClose: z.boolean().optional(),
  remove: z.boolean().optional(),
});

const member = z.strictObject({
  op: z.literal('member'),
  ...envelope,
  id: idSchema,
  selfMatchPrevention: z.boolean().optional(),
  clearer: idSchema.nullish(),
  bestExecutor: idSchema.nullish(),
  users: z.array(user).max(1000).optional(),
});

const members = z.strictObject({
  op: z.literal('members'),
  ...envelope,
  id: idSchema.optional(),
  after: idSchema.optional(),
});

const token = z.strictObject({
  op: z.literal('token'),
  ...envelope,
  id: idSchema,
  replace: z.boolean().optional(),
  revoke: z.boolean().optional(),
});

const sync = z.strictObject({ op: z.literal('sync'), ...envelope, desk: z.enum(DESKS).optional() });

function schemasOf<Ops extends Record<string, OpSpec>>(
  ops: Ops,
): { [Name in keyof Ops]: Ops[Name]['schema'] } {
  const schemas = Object.entries(ops).map(([op, { schema }]) => [op, schema]);
  return Object.fromEntries(schemas);
}

export const CORE_SCHEMAS = {
  order,
  modify,
  cancel,
  quote,
  'mass-cancel': massCancel,
  'cross-request': crossRequest,
  book,
  instrument,
  phase,
  'corporate-action': corporateAction,
  schedule,
  member,
  members,
  token,
  sync,
};

export const COMMAND_SCHEMAS = { ...CORE_SCHEMAS, ...schemasOf(FEATURE_OPS) };

export type CoreOp = keyof typeof CORE_SCHEMAS;

export type Op = keyof typeof COMMAND_SCHEMAS;

export type OrderInput = z.infer<typeof order>;
export type ModifyInput = z.infer<typeof modify>;
export type CancelInput = z.infer<typeof cancel>;
export type QuoteInput = z.infer<typeof quote>;
export type MassCancelInput = z.infer<typeof massCancel>;
export type InstrumentInput = z.infer<typeof instrument>;
export type PhaseInput = z.infer<typeof phase>;
export type ScheduleInput = z.infer<typeof schedule>;
export type MemberInput = z.infer<typeof member>;
export type UserInput = z.infer<typeof user>;

export type CoreInput = z.infer<(typeof CORE_SCHEMAS)[CoreOp]>;

/** A command as a member or the operator writes it. */
export type CommandInput = z.infer<(typeof COMMAND_SCHEMAS)[Op]>;
