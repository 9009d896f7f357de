import * as z from 'zod';
import { dateSchema, idSchema, quantitySchema } from '../checks/field-schemas.js';
import { ifGiven, readQuantity } from '../checks/read-values.js';
import { ROLES, SIDES, type Side } from '../vocabulary.js';
import {
  BY_OPERATOR,
  BY_TRADERS,
  defineCommand,
  onInstrument,
  onMarket,
  TO_INSTRUMENT,
  TO_MARKET,
} from './declare.js';

/** Who is told of a request for quote. `providers` are the market makers and the sponsors. */
export const QUOTE_AUDIENCES = ['all', 'providers', 'sponsors'] as const;
export type QuoteAudience = (typeof QUOTE_AUDIENCES)[number];

export const MARKET_CONDITIONS = ['normal', 'stressed', 'exceptional'] as const;
export type MarketConditions = (typeof MARKET_CONDITIONS)[number];

export interface QuoteRequestCommand {
  readonly op: 'quote-request';
  instrument: string;
  readonly id?: string;
  readonly side?: Side;
  readonly quantity?: number;
  readonly audience: QuoteAudience;
  readonly disclose: boolean;
}

export interface MarketConditionsCommand {
  readonly op: 'market-conditions';
  instrument?: string;
  readonly conditions: MarketConditions;
}

export interface ProviderReportCommand {
  readonly op: 'provider-report';
  instrument: string;
  readonly day?: string;
}

export const LIQUIDITY_COMMANDS = {
  'quote-request': defineCommand({
    summary: 'Ask for quotes in the book',
    since: 1,
    ...TO_INSTRUMENT,
    ...BY_TRADERS,
    answers: ['quote-request'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('quote-request'),
      ...onInstrument,
      id: idSchema.optional(),
      side: z.enum(SIDES).optional(),
      quantity: quantitySchema.optional(),
      audience: z.enum(QUOTE_AUDIENCES).optional(),
      disclose: z.boolean().optional(),
    }),
    read: ({ op, instrument, id, side, quantity, audience, disclose }): QuoteRequestCommand => ({
      op,
      instrument,
      id,
      side,
      quantity: ifGiven('quantity', quantity, readQuantity),
      audience: audience ?? 'all',
      disclose: disclose ?? false,
    }),
  }),
  'market-conditions': defineCommand({
    summary: 'Declare normal, stressed or exceptional market conditions',
    since: 1,
    ...TO_MARKET,
    ...BY_OPERATOR,
    answers: ['done'],
    resend: 'alone',
    schema: z.strictObject({
      op: z.literal('market-conditions'),
      ...onMarket,
      conditions: z.enum(MARKET_CONDITIONS),
    }),
    read: ({ op, instrument, conditions }): MarketConditionsCommand => ({
      op,
      instrument: instrument ?? undefined,
      conditions,
    }),
  }),
  'provider-report': defineCommand({
    summary: 'Show how the liquidity providers have met their duties',
    since: 1,
    ...TO_INSTRUMENT,
    roles: ROLES,
    operator: 'either',
    answers: ['provider-report'],
    query: true,
    schema: z.strictObject({
      op: z.literal('provider-report'),
      ...onInstrument,
      day: dateSchema.optional(),
    }),
    read: ({ op, instrument, day }): ProviderReportCommand => ({ op, instrument, day }),
  }),
};
