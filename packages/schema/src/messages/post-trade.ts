import * as z from 'zod';
import { dateSchema, idSchema, referenceSchema } from '../checks/field-schemas.js';
import { readInteger } from '../checks/read-values.js';
import { ROLES } from '../vocabulary.js';
import { defineCommand, envelope } from './declare.js';

const DEFAULT_PAGE_ROWS = 100;
/** Keeps a page below the broker's payload limit, even with the longest ids. */
export const MAX_PAGE_ROWS = 400;

/** A page of what one member did on one day. */
export interface DayQueryCommand {
  readonly op: 'trades' | 'positions';
  instrument?: string;
  /** The member whose record it is, if that is not the asker but its client. */
  readonly of?: string;
  readonly day?: string;
  readonly after?: string;
  readonly limit: number;
}

export interface PublishedTradesCommand {
  readonly op: 'published-trades';
  readonly after: number;
  readonly limit: number;
}

/** With no `day`, it goes through all days. */
export interface OrderHistoryCommand extends Omit<DayQueryCommand, 'op'> {
  readonly op: 'order-history';
  readonly orderId?: string;
  /** The member's own id. */
  readonly id?: string;
}

export type PostTradeCommand = DayQueryCommand | OrderHistoryCommand | PublishedTradesCommand;

const limitSchema = z.number({ error: 'a whole number' }).optional();

const dayQueryFields = {
  ...envelope,
  instrument: idSchema.nullish(),
  of: idSchema.optional(),
  day: dateSchema.optional(),
  after: z.string({ error: 'the `next` of the page before' }).max(8192).optional(),
  limit: limitSchema,
};

const tradesSchema = z.strictObject({ op: z.literal('trades'), ...dayQueryFields });
const positionsSchema = z.strictObject({ op: z.literal('positions'), ...dayQueryFields });

function readLimit(limit = DEFAULT_PAGE_ROWS): number {
  return readInteger('limit', limit, 1, MAX_PAGE_ROWS);
}

function readDayQuery(
  input: z.infer<typeof tradesSchema | typeof positionsSchema>,
): DayQueryCommand {
  const { op, instrument, of, day, after, limit } = input;
  return { op, instrument: instrument ?? undefined, of, day, after, limit: readLimit(limit) };
}

const DAY_QUERY = {
  to: 'post-trade',
  roles: ROLES,
  operator: 'member',
  read: readDayQuery,
} as const;

export const POST_TRADE_COMMANDS = {
  trades: defineCommand({
    summary: "List a day's trades",
    since: 1,
    ...DAY_QUERY,
    http: ['GET', '/trades'],
    answers: ['trades'],
    query: true,
    schema: tradesSchema,
  }),
  positions: defineCommand({
    summary: "List a day's positions",
    since: 1,
    ...DAY_QUERY,
    http: ['GET', '/positions'],
    answers: ['positions'],
    query: true,
    schema: positionsSchema,
  }),
  'order-history': defineCommand({
    summary: 'List what has happened to orders and quotes',
    since: 2,
    to: 'post-trade',
    roles: ROLES,
    operator: 'either',
    http: ['GET', '/order-history'],
    answers: ['order-history'],
    query: true,
    schema: z.strictObject({
      op: z.literal('order-history'),
      ...dayQueryFields,
      orderId: referenceSchema.optional(),
      order: referenceSchema.optional().describe('The same as `orderId`, as in `parkett orders`'),
      id: idSchema.optional(),
    }),
    read({
      op,
      instrument,
      of,
      day,
      after,
      limit,
      order,
      orderId = order,
      id,
    }): OrderHistoryCommand {
      const page = { after, limit: readLimit(limit) };
      return { op, instrument: instrument ?? undefined, of, day, orderId, id, ...page };
    },
  }),
  'published-trades': defineCommand({
    summary: 'List the published off-book trades',
    since: 1,
    to: 'post-trade',
    roles: ROLES,
    operator: 'either',
    answers: ['published-trades'],
    query: true,
    schema: z.strictObject({
      op: z.literal('published-trades'),
      ...envelope,
      after: z.number({ error: 'the `sequence` of the last trade read' }).optional(),
      limit: limitSchema,
    }),
    read: ({ op, after = 0, limit }): PublishedTradesCommand => ({
      op,
      after: readInteger('after', after, 0, Number.MAX_SAFE_INTEGER),
      limit: readLimit(limit),
    }),
  }),
};
