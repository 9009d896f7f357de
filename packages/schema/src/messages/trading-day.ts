import * as z from 'zod';
import {
  dateSchema,
  decimalSchema,
  durationSchema,
  holidaySchema,
  idSchema,
} from '../checks/field-schemas.js';
import { priceText } from '../checks/present-values.js';
import { ifGiven, readPrice } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import type { ZoneOffsets } from '../values/zone-offsets.js';
import {
  DAY_PHASES,
  PHASE_REQUESTS,
  ROLES,
  WEEKDAYS,
  type DayPhase,
  type PhaseRequest,
} from '../vocabulary.js';
import {
  BY_OPERATOR,
  defineCommand,
  envelope,
  onInstrument,
  onMarket,
  TO_INSTRUMENT,
  TO_MARKET,
} from './declare.js';
import type { PriceRange } from './instrument-types.js';
import { readPhase } from './read-models.js';
import { presentSchedule, readSchedule } from './read-schedule.js';

export interface PhaseCommand {
  readonly op: 'phase';
  instrument?: string;
  readonly phase: PhaseRequest;
  /** For an IPO auction. */
  readonly range?: PriceRange;
}

export interface InterruptCommand {
  readonly op: 'interrupt';
  instrument: string;
}

export interface CorporateActionCommand {
  readonly op: 'corporate-action';
  instrument: string;
  readonly exDay?: string;
  readonly referencePrice?: number;
  readonly withdraw?: true;
}

export interface AuctionPlanCommand {
  readonly op: 'auction-plan';
  instrument: string;
  readonly day?: string;
}

export interface ScheduleCommand {
  readonly op: 'schedule';
  readonly id: string;
  readonly timeZone: string;
  /** 1 is Monday and 7 is Sunday. */
  readonly weekdays: readonly number[];
  readonly holidays: readonly string[];
  readonly randomEndMs: number;
  /** `at` is a local time, as `HH:mm:ss.SSS`. */
  readonly phases: readonly { readonly at: string; readonly phase: DayPhase }[];
  /** `date` is written like a holiday, or is `last-of-year`. The first that fits counts. */
  readonly specialDays?: readonly {
    readonly date: string;
    readonly phases: ScheduleCommand['phases'];
  }[];
  /** Those of `timeZone`, as the gateway knew them. A machine goes by these alone. */
  readonly offsets: ZoneOffsets;
}

const phaseSchema = z.strictObject({
  op: z.literal('phase'),
  ...onMarket,
  phase: z.enum(PHASE_REQUESTS),
  low: decimalSchema.optional(),
  high: decimalSchema.optional(),
});

const atSchema = z
  .string({ error: 'a time of day like "09:00", "09:00:30.500" or "24:00"' })
  .regex(/^(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{3})?)?|24:00(:00(\.000)?)?)$/);
const phasesSchema = z
  .array(z.strictObject({ at: atSchema, phase: z.enum(DAY_PHASES) }))
  .min(2)
  .max(200);
const specialDaySchema = z
  .string({ error: 'a day like "2026-12-30", "12-24", "easter-3" or "last-of-year"' })
  .regex(/^((\d{4}-)?\d\d-\d\d|easter([+-]\d{1,2})?|last-of-year)$/);

const scheduleSchema = z.strictObject({
  op: z.literal('schedule'),
  ...envelope,
  id: idSchema,
  timeZone: idSchema.optional(),
  weekdays: z.array(z.enum(WEEKDAYS)).min(1).max(WEEKDAYS.length).optional(),
  holidays: z.array(holidaySchema).max(1000).optional(),
  randomEnd: durationSchema.optional(),
  phases: phasesSchema,
  specialDays: z
    .array(z.strictObject({ date: specialDaySchema, phases: phasesSchema }))
    .max(100)
    .optional(),
});

export type PhaseInput = z.infer<typeof phaseSchema>;
export type ScheduleInput = z.infer<typeof scheduleSchema>;

export const TRADING_DAY_COMMANDS = {
  phase: defineCommand({
    summary: 'Change the phase of an instrument, or of all',
    since: 1,
    ...TO_MARKET,
    ...BY_OPERATOR,
    answers: ['done'],
    resend: 'alone',
    schema: phaseSchema,
    read: readPhase,
    present: ({ range, ...same }) => ({
      ...same,
      low: priceText(range?.low),
      high: priceText(range?.high),
    }),
  }),
  interrupt: defineCommand({
    summary: 'Begin a volatility interruption in continuous trading',
    since: 2,
    ...TO_INSTRUMENT,
    ...BY_OPERATOR,
    answers: ['done'],
    schema: z.strictObject({ op: z.literal('interrupt'), ...onInstrument }),
    read: ({ op, instrument }): InterruptCommand => ({ op, instrument }),
  }),

  'corporate-action': defineCommand({
    summary: "Clear an instrument's book for a corporate action, or withdraw one",
    since: 1,
    ...TO_INSTRUMENT,
    ...BY_OPERATOR,
    answers: ['done'],
    schema: z.strictObject({
      op: z.literal('corporate-action'),
      ...onInstrument,
      exDay: dateSchema.optional(),
      referencePrice: decimalSchema.optional(),
      withdraw: z.boolean().optional(),
    }),
    read({ op, instrument, exDay, referencePrice, withdraw }): CorporateActionCommand {
      if (withdraw && exDay === undefined)
        throw new Rejection('missing-field', 'withdraw needs the exDay');
      return {
        op,
        instrument,
        exDay,
        referencePrice: ifGiven('referencePrice', referencePrice, readPrice),
        withdraw: withdraw || undefined,
      };
    },
    present: (command) => ({ ...command, referencePrice: priceText(command.referencePrice) }),
  }),
  'auction-plan': defineCommand({
    summary: "Show an instrument's phases of a day, its ACE corridors and its coming ex-days",
    since: 2,
    ...TO_INSTRUMENT,
    roles: ROLES,
    operator: 'itself',
    answers: ['auction-plan'],
    query: true,
    schema: z.strictObject({
      op: z.literal('auction-plan'),
      ...onInstrument,
      day: dateSchema.optional(),
    }),
    read: ({ op, instrument, day }): AuctionPlanCommand => ({ op, instrument, day }),
  }),

  schedule: defineCommand({
    summary: 'Define a trading day and its calendar, or change them',
    since: 1,
    to: 'control',
    ...BY_OPERATOR,
    answers: ['done'],
    resend: 'alone',
    schema: scheduleSchema,
    read: readSchedule,
    present: presentSchedule,
  }),
};
