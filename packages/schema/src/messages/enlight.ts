import * as z from 'zod';
import {
  decimalSchema,
  durationSchema,
  idSchema,
  nameSchema,
  quantitySchema,
  referenceSchema,
} from '../checks/field-schemas.js';
import { durationText, priceText } from '../checks/present-values.js';
import { ifGiven, readDuration, readPrice, readQuantity } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { formatPrice } from '../values/decimal.js';
import { ROLES, SIDES, TRADING_ROLES, type Side } from '../vocabulary.js';
import { defineCommand, onInstrument } from './declare.js';
import {
  listSchema,
  onRef,
  readList,
  readRef,
  readSettlementDays,
  settlementDaysSchema,
  type ListCommand,
  type OnRef,
  labelsSchema,
  readTradeLabels,
  type Labels,
} from './off-book.js';

export const PEGS = ['best-bid', 'best-ask', 'midpoint'] as const;
export type Peg = (typeof PEGS)[number];
export const MAX_RESPONDENTS = 100;

const TRADERS = { to: 'enlight', roles: TRADING_ROLES, operator: 'member' } as const;

export interface AutoEx {
  /** How long quotes are collected. By default that is the RFQ's duration. */
  readonly afterMs?: number;
  readonly limit?: number | Peg;
  readonly minimumQuotes: number;
}

export interface RfqCommand {
  readonly op: 'rfq';
  instrument: string;
  readonly id?: string;
  readonly side?: Side;
  readonly quantity: number;
  readonly respondents?: readonly string[];
  readonly smart: boolean;
  readonly durationMs?: number;
  readonly settlementDays?: number;
  readonly client?: string;
  readonly autoEx?: AutoEx;
  readonly labels?: Labels;
}

export interface RfqQuoteCommand extends OnRef<'rfq-quote'> {
  readonly id?: string;
  readonly bid?: number;
  readonly ask?: number;
  readonly quantity?: number;
  readonly validMs?: number;
  readonly labels?: Labels;
}

export interface RfqAcceptCommand extends OnRef<'rfq-accept'> {
  readonly side?: Side;
  readonly limit?: number;
  readonly quote?: string;
  readonly labels?: Labels;
}

export interface RfqChangeCommand extends OnRef<'rfq-change'> {
  readonly limit: number;
  readonly labels?: Labels;
}

export type EnlightCommand =
  | RfqCommand
  | RfqQuoteCommand
  | RfqAcceptCommand
  | RfqChangeCommand
  | OnRef<'rfq-decline'>
  | OnRef<'rfq-cancel'>
  | ListCommand<'rfq-list'>;

const autoExSchema = z.strictObject({
  after: durationSchema.optional(),
  limit: z
    .union([decimalSchema, z.enum(PEGS)], { error: `a price, or one of ${PEGS.join(', ')}` })
    .optional(),
  minimumQuotes: quantitySchema.optional(),
});

function readSpan(field: string, value: string): number {
  return readDuration(field, value, 1);
}

function readAutoEx({ after, limit, minimumQuotes = 1 }: z.infer<typeof autoExSchema>): AutoEx {
  return {
    afterMs: ifGiven('autoEx.after', after, readSpan),
    limit: PEGS.find((peg) => peg === limit) ?? ifGiven('autoEx.limit', limit, readPrice),
    minimumQuotes: readQuantity('autoEx.minimumQuotes', minimumQuotes, 0),
  };
}

function presentAutoEx({ afterMs, limit, minimumQuotes }: AutoEx): z.infer<typeof autoExSchema> {
  const shown = typeof limit === 'string' ? limit : priceText(limit);
  return { after: durationText(afterMs), limit: shown, minimumQuotes };
}

export const ENLIGHT_COMMANDS = {
  rfq: defineCommand({
    summary: 'Request quotes',
    since: 1,
    ...TRADERS,
    http: ['POST', '/rfqs'],
    answers: ['rfq'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('rfq'),
      ...onInstrument,
      id: idSchema.optional(),
      side: z.enum(SIDES).optional(),
      quantity: quantitySchema,
      respondents: z.array(idSchema).max(MAX_RESPONDENTS).optional(),
      smart: z.boolean().optional(),
      duration: durationSchema.optional(),
      settlementDays: settlementDaysSchema,
      client: nameSchema.optional(),
      autoEx: autoExSchema.optional(),
      labels: labelsSchema,
    }),
    read({ op, instrument, id, side, client, ...input }): RfqCommand {
      if (input.autoEx && side === undefined) {
        throw new Rejection('missing-field', 'an rfq with autoEx needs a side');
      }
      return {
        op,
        instrument,
        id,
        side,
        client,
        quantity: readQuantity('quantity', input.quantity),
        respondents: input.respondents && [...new Set(input.respondents)],
        smart: input.smart ?? false,
        durationMs: ifGiven('duration', input.duration, readSpan),
        settlementDays: readSettlementDays(input.settlementDays),
        autoEx: input.autoEx && readAutoEx(input.autoEx),
        labels: readTradeLabels(input.labels),
      };
    },
    present: ({ respondents, durationMs, autoEx, ...same }) => ({
      ...same,
      respondents: respondents && [...respondents],
      duration: durationText(durationMs),
      autoEx: autoEx && presentAutoEx(autoEx),
    }),
  }),
  'rfq-quote': defineCommand({
    summary: 'Answer a request with a quote',
    since: 1,
    ...TRADERS,
    http: ['POST', '/rfqs/:ref/quotes'],
    answers: ['rfq-quote'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('rfq-quote'),
      ...onRef,
      id: idSchema.optional(),
      bid: decimalSchema.optional(),
      ask: decimalSchema.optional(),
      quantity: quantitySchema.optional(),
      validFor: durationSchema.optional(),
      labels: labelsSchema,
    }),
    read(input): RfqQuoteCommand {
      const bid = ifGiven('bid', input.bid, readPrice);
      const ask = ifGiven('ask', input.ask, readPrice);
      if (bid === undefined && ask === undefined) {
        throw new Rejection('missing-field', 'rfq-quote needs a bid, an ask or both');
      }
      if (bid !== undefined && ask !== undefined && bid >= ask) {
        throw new Rejection('crossed-quote', `bid ${input.bid} must be below ask ${input.ask}`);
      }
      const quantity = ifGiven('quantity', input.quantity, readQuantity);
      const validMs = ifGiven('validFor', input.validFor, readSpan);
      const labels = readTradeLabels(input.labels);
      return { ...readRef(input), id: input.id, bid, ask, quantity, validMs, labels };
    },
    present: ({ bid, ask, validMs, ...same }) => ({
      ...same,
      bid: priceText(bid),
      ask: priceText(ask),
      validFor: durationText(validMs),
    }),
  }),
  'rfq-decline': defineCommand({
    summary: 'Decline a request',
    since: 1,
    ...TRADERS,
    http: ['POST', '/rfqs/:ref/decline'],
    answers: ['rfq-declined'],
    withdraws: true,
    schema: z.strictObject({ op: z.literal('rfq-decline'), ...onRef }),
    read: (input): OnRef<'rfq-decline'> => readRef(input),
  }),
  'rfq-accept': defineCommand({
    summary: 'Accept a quote',
    since: 1,
    ...TRADERS,
    http: ['POST', '/rfqs/:ref/accept'],
    answers: ['rfq'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('rfq-accept'),
      ...onRef,
      side: z.enum(SIDES).optional(),
      limit: decimalSchema.optional(),
      quote: referenceSchema.optional(),
      labels: labelsSchema,
    }),
    read: (input): RfqAcceptCommand => ({
      ...readRef(input),
      side: input.side,
      limit: ifGiven('limit', input.limit, readPrice),
      quote: input.quote,
      labels: readTradeLabels(input.labels),
    }),
    present: (command) => ({ ...command, limit: priceText(command.limit) }),
  }),
  'rfq-change': defineCommand({
    summary: "Change a request's limit",
    since: 1,
    ...TRADERS,
    http: ['PATCH', '/rfqs/:ref'],
    answers: ['rfq'],
    schema: z.strictObject({
      op: z.literal('rfq-change'),
      ...onRef,
      limit: decimalSchema,
      labels: labelsSchema,
    }),
    read: (input): RfqChangeCommand => ({
      ...readRef(input),
      limit: readPrice('limit', input.limit),
      labels: readTradeLabels(input.labels),
    }),
    present: (command) => ({ ...command, limit: formatPrice(command.limit) }),
  }),
  'rfq-cancel': defineCommand({
    summary: 'Cancel a request',
    since: 1,
    ...TRADERS,
    http: ['DELETE', '/rfqs/:ref'],
    answers: ['rfq'],
    withdraws: true,
    schema: z.strictObject({ op: z.literal('rfq-cancel'), ...onRef }),
    read: (input): OnRef<'rfq-cancel'> => readRef(input),
  }),
  'rfq-list': defineCommand({
    summary: 'List open requests for quote',
    since: 1,
    to: 'enlight',
    roles: ROLES,
    operator: 'either',
    http: ['GET', '/rfqs'],
    answers: ['rfq-list'],
    query: true,
    schema: listSchema.extend({ op: z.literal('rfq-list') }),
    read: (input): ListCommand<'rfq-list'> => readList(input),
  }),
};
