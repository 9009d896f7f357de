import * as z from 'zod';
import {
  dateSchema,
  decimalSchema,
  durationSchema,
  idSchema,
  nameSchema,
  quantitySchema,
  rangeSchema,
  timeSchema,
} from '../checks/field-schemas.js';
import { priceText } from '../checks/present-values.js';
import { readInteger } from '../checks/read-values.js';
import {
  marketMakerRequirementsSchema,
  providerRequirementsSchema,
  sponsorRequirementsSchema,
} from '../checks/requirements.js';
import { Rejection } from '../rejection.js';
import { definedOnly } from '../values/defined-only.js';
import { ALLOCATIONS, GUARDED_PHASES, MODELS, ROLES, SIDES } from '../vocabulary.js';
import { BY_OPERATOR, defineCommand, envelope } from './declare.js';
import { defineEvent, next, side, text, whole, type BodyOf } from './event-fields.js';
import type { InstrumentCommand } from './instrument-types.js';
import { presentInstrument } from './present-instrument.js';
import { readInstrument } from './read-instrument.js';
import { MAX_LEGS } from './read-strategy.js';

export const instrumentSchema = z.strictObject({
  op: z.literal('instrument'),
  ...envelope,
  id: idSchema,
  check: z.boolean().optional(),
  mnemonic: idSchema.optional(),
  name: nameSchema.optional(),
  product: idSchema.optional(),
  securityId: quantitySchema.optional(),
  marketSegmentId: quantitySchema.optional(),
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
  aceDurations: z.array(durationSchema).min(1).max(20).optional(),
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
  providerRequirements: providerRequirementsSchema.optional(),
  multiplier: decimalSchema.optional(),
  lastTradingDay: dateSchema.optional(),
  legs: z
    .array(
      z.strictObject({
        instrument: idSchema,
        side: z.enum(SIDES),
        ratio: quantitySchema.optional(),
      }),
    )
    .min(2)
    .max(MAX_LEGS)
    .optional(),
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

export type InstrumentInput = z.infer<typeof instrumentSchema>;

const MAX_IMPORT_PART = 1000;
const MAX_IMPORT_ROWS = 2_000_000;

/** The rows from `from` on of the import `id`, which is loaded once it has `total` rows. */
export interface ImportCommand {
  readonly op: 'import';
  readonly id: string;
  readonly from: number;
  readonly total: number;
  readonly instruments: readonly InstrumentCommand[];
}

export interface InstrumentsCommand {
  readonly op: 'instruments';
  /** The last instrument of the page before. */
  readonly after?: string;
}

export const instrumentsEvent = defineEvent(
  'instruments',
  { summary: 'A page of the instruments, in the order of their listing', since: 2 },
  {
    instruments: z.array(
      z.object({
        id: text,
        mnemonic: text.nullable(),
        product: text,
        currency: text,
        securityId: whole,
        marketSegmentId: whole,
        partition: whole,
        legs: z
          .array(z.object({ instrument: text, side, ratio: whole }))
          .exactOptional()
          .describe('Of a strategy'),
      }),
    ),
    next,
  },
);

export type InstrumentList = BodyOf<typeof instrumentsEvent>;

function readRow(input: InstrumentInput): InstrumentCommand {
  try {
    return readInstrument(input);
  } catch (error) {
    throw error instanceof Rejection
      ? new Rejection(error.reason, `${input.id}: ${error.message}`)
      : error;
  }
}

function presentWhole(command: InstrumentCommand): InstrumentInput {
  return { ...presentInstrument(command), referencePrice: priceText(command.referencePrice) };
}

const {
  op: _op,
  id: _id,
  requestId: _requestId,
  member: _member,
  user: _user,
  check: _check,
  ...definitionShape
} = instrumentSchema.shape;

const changeSchema = z.strictObject({
  op: z.literal('instrument-change'),
  ...envelope,
  id: idSchema,
  ...(Object.fromEntries(
    Object.entries(definitionShape).map(([name, schema]) => [name, schema.nullable()]),
  ) as {
    [Name in keyof typeof definitionShape]: z.ZodNullable<(typeof definitionShape)[Name]>;
  }),
});

/** The fields stay as they were written, since they are read together with those that they leave. */
export interface InstrumentChangeCommand {
  readonly op: 'instrument-change';
  readonly id: string;
  readonly changes: Omit<z.infer<typeof changeSchema>, 'op' | 'id' | keyof typeof envelope>;
}

export interface DelistCommand {
  readonly op: 'delist';
  readonly id: string;
}

export const INSTRUMENT_COMMANDS = {
  instrument: defineCommand({
    summary: 'List an instrument, or replace its whole definition',
    since: 1,
    to: 'control',
    ...BY_OPERATOR,
    http: ['POST', '/instruments'],
    answers: ['done'],
    schema: instrumentSchema,
    read: readInstrument,
    present: presentWhole,
  }),
  'instrument-change': defineCommand({
    summary: 'Change some fields of an instrument, and keep the others',
    since: 2,
    to: 'control',
    ...BY_OPERATOR,
    http: ['PATCH', '/instruments/:id'],
    answers: ['done'],
    schema: changeSchema,
    read({
      op,
      id,
      requestId: _requestId,
      member: _member,
      user: _user,
      ...given
    }): InstrumentChangeCommand {
      const changes = definedOnly(given);
      if (Object.keys(changes).length > 0) return { op, id, changes };
      throw new Rejection('missing-field', 'instrument-change needs a field to change');
    },
    present: ({ op, id, changes }) => ({ op, id, ...changes }),
  }),

  delist: defineCommand({
    summary: "Delete an instrument's orders, and take it off the lists",
    since: 2,
    to: 'control',
    ...BY_OPERATOR,
    http: ['DELETE', '/instruments/:id'],
    answers: ['done'],
    resend: 'never',
    schema: z.strictObject({
      op: z.literal('delist'),
      ...envelope,
      id: idSchema.optional(),
      instrument: idSchema.optional(),
    }),
    read({ op, instrument, id = instrument }): DelistCommand {
      if (id !== undefined) return { op, id };
      throw new Rejection('malformed', 'delist needs the id of an instrument');
    },
  }),

  instruments: defineCommand({
    summary: 'List the instruments, with their numeric ids',
    since: 2,
    to: 'control',
    roles: ROLES,
    operator: 'itself',
    http: ['GET', '/instruments'],
    answers: ['instruments'],
    query: true,
    schema: z.strictObject({
      op: z.literal('instruments'),
      ...envelope,
      after: idSchema.optional(),
    }),
    read: ({ op, after }): InstrumentsCommand => ({ op, after }),
  }),
  import: defineCommand({
    summary: 'List or change many instruments, all or none, in one part or several',
    since: 2,
    to: 'control',
    ...BY_OPERATOR,
    answers: ['done'],
    schema: z.strictObject({
      op: z.literal('import'),
      ...envelope,
      id: idSchema,
      from: quantitySchema.optional(),
      total: quantitySchema.optional(),
      instruments: z.array(instrumentSchema).min(1).max(MAX_IMPORT_PART),
    }),
    read({ op, id, from = 0, instruments, total = from + instruments.length }): ImportCommand {
      return {
        op,
        id,
        from: readInteger('from', from, 0, MAX_IMPORT_ROWS),
        total: readInteger('total', total, from + instruments.length, MAX_IMPORT_ROWS),
        instruments: instruments.map(readRow),
      };
    },
    present: (command) => ({ ...command, instruments: command.instruments.map(presentWhole) }),
  }),
};
