import * as z from 'zod';
import { decimalSchema, idSchema, quantitySchema } from '../checks/field-schemas.js';
import { ifGiven, readAmount, readInteger, readQuantity } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { ADMINISTERING_ROLES, ROLES, SETTERS, type Setter } from '../vocabulary.js';
import { defineCommand, envelope } from './declare.js';

const DEFAULT_WARNINGS = [80, 95];

/** In these commands `member` and `user` say whom a control is for, and not who gives it. */
const ABOUT_A_MEMBER = {
  to: 'risk',
  roles: ADMINISTERING_ROLES,
  operator: 'itself',
  namesSubject: true,
} as const;

const subject = { requestId: envelope.requestId, member: idSchema.optional() };
const control = {
  ...subject,
  businessUnit: idSchema.optional(),
  setBy: z.enum(SETTERS).optional(),
};
const target = { ...control, user: idSchema.optional() };

/** What a member's own command leaves out follows from who gives it. */
interface Subject {
  readonly member?: string | undefined;
  readonly unit?: string | undefined;
  readonly user?: string | undefined;
  readonly setBy?: Setter | undefined;
}

export interface LimitCommand extends Subject {
  readonly op: 'limit';
  instrument: string;
  readonly riskGroup?: string | undefined;
  readonly buy?: string | undefined;
  readonly sell?: string | undefined;
  readonly warnAt: readonly number[];
}

export interface SizeLimitCommand extends Subject {
  readonly op: 'size-limit';
  instrument?: string | undefined;
  readonly maximumQuantity?: number | undefined;
  readonly maximumValue?: string | undefined;
}

export interface KillSwitchCommand extends Subject {
  readonly op: 'stop' | 'release';
}

export interface RiskUseCommand {
  readonly op: 'risk-use';
  instrument?: string | undefined;
  readonly member?: string | undefined;
  /** The last product of the page before. */
  readonly after?: string | undefined;
}

export type RiskCommand = LimitCommand | SizeLimitCommand | KillSwitchCommand | RiskUseCommand;

export interface StopListCommand {
  readonly op: 'stop-list';
  /** The last member of the page before. */
  readonly after?: string;
}

function readSubject(input: z.infer<z.ZodObject<typeof target>>): Subject {
  const { member, businessUnit, user, setBy } = input;
  if (businessUnit !== undefined && user !== undefined) {
    throw new Rejection('field-not-allowed', 'give either businessUnit or user, not both');
  }
  return { member, unit: businessUnit, user, setBy };
}

function presentSubject<Command extends Subject>({
  unit,
  ...same
}: Command): Omit<Command, 'unit'> & { businessUnit?: string } {
  return { ...same, businessUnit: unit };
}

function readWarnings(given: readonly number[] = DEFAULT_WARNINGS): number[] {
  const percents = given.map((percent) => readInteger('warnAt', percent, 1, 100));
  return [...new Set(percents)].sort((a, b) => a - b);
}

export const RISK_COMMANDS = {
  limit: defineCommand({
    summary: 'Set or remove a limit',
    since: 1,
    ...ABOUT_A_MEMBER,
    http: ['POST', '/limits'],
    answers: ['limit-set'],
    schema: z.strictObject({
      op: z.literal('limit'),
      ...control,
      instrument: idSchema,
      riskGroup: idSchema.optional(),
      buy: decimalSchema.optional(),
      sell: decimalSchema.optional(),
      warnAt: z
        .array(quantitySchema, { error: 'a list of up to 5 percentages, like [80, 95]' })
        .max(5)
        .optional(),
    }),
    read: (input): LimitCommand => ({
      op: 'limit',
      instrument: input.instrument,
      ...readSubject(input),
      riskGroup: input.riskGroup,
      buy: ifGiven('buy', input.buy, readAmount),
      sell: ifGiven('sell', input.sell, readAmount),
      warnAt: readWarnings(input.warnAt),
    }),
    present: (command) => ({ ...presentSubject(command), warnAt: [...command.warnAt] }),
  }),
  'size-limit': defineCommand({
    summary: 'Set or remove a bound on single orders',
    since: 1,
    ...ABOUT_A_MEMBER,
    answers: ['size-limit-set'],
    schema: z.strictObject({
      op: z.literal('size-limit'),
      ...target,
      instrument: idSchema.nullish(),
      maximumQuantity: quantitySchema.optional(),
      maximumValue: decimalSchema.optional(),
    }),
    read: (input): SizeLimitCommand => ({
      op: 'size-limit',
      instrument: input.instrument ?? undefined,
      ...readSubject(input),
      maximumQuantity: ifGiven('maximumQuantity', input.maximumQuantity, readQuantity),
      maximumValue: ifGiven('maximumValue', input.maximumValue, readAmount),
    }),
    present: (command) => presentSubject(command),
  }),
  stop: defineCommand({
    summary: 'Stop a member, a business unit or a user',
    since: 1,
    ...ABOUT_A_MEMBER,
    roles: ['supervisor', ...ADMINISTERING_ROLES],
    answers: ['stopped'],
    withdraws: true,
    schema: z.strictObject({ op: z.literal('stop'), ...target }),
    read: (input): KillSwitchCommand => ({ op: 'stop', ...readSubject(input) }),
    present: (command) => ({ ...presentSubject(command), op: 'stop' as const }),
  }),
  release: defineCommand({
    summary: 'Release a stop',
    since: 1,
    ...ABOUT_A_MEMBER,
    answers: ['released'],
    schema: z.strictObject({ op: z.literal('release'), ...target }),
    read: (input): KillSwitchCommand => ({ op: 'release', ...readSubject(input) }),
    present: (command) => ({ ...presentSubject(command), op: 'release' as const }),
  }),
  'stop-list': defineCommand({
    summary: 'List the kill switches that hold the asking user, or for the operator all',
    since: 2,
    to: 'risk',
    roles: ROLES,
    operator: 'either',
    answers: ['stop-list'],
    query: true,
    schema: z.strictObject({ op: z.literal('stop-list'), ...envelope, after: idSchema.optional() }),
    read: ({ op, after }): StopListCommand => ({ op, after }),
  }),
  'risk-use': defineCommand({
    summary: 'List limits and their use',
    since: 1,
    ...ABOUT_A_MEMBER,
    http: ['GET', '/limits'],
    answers: ['risk-use'],
    query: true,
    schema: z.strictObject({
      op: z.literal('risk-use'),
      ...subject,
      instrument: idSchema.nullish(),
      after: idSchema.optional(),
    }),
    read: ({ instrument, member, after }): RiskUseCommand => ({
      op: 'risk-use',
      instrument: instrument ?? undefined,
      member,
      after,
    }),
  }),
};
