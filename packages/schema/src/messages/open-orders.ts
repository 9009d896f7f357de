import * as z from 'zod';
import { idSchema } from '../checks/field-schemas.js';
import { readInteger } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { ROLES } from '../vocabulary.js';
import { defineCommand, envelope } from './declare.js';

const DEFAULT_ROWS = 500;
const MAX_ROWS = 1000;

/** A page of one partition's orders. The gateway settles `partition` and `following`. */
export interface OpenOrdersCommand {
  readonly op: 'open-orders';
  instrument?: string;
  partition: number;
  /** The next partition that has instruments. */
  following?: number;
  /** The last order of the page before, if that was in this partition. */
  readonly after?: [instrument: string, orderId: number];
  readonly limit: number;
}

/** Reads a `next`: a partition, and perhaps an order's number and its instrument. */
function readAfter(text = '0'): Pick<OpenOrdersCommand, 'partition' | 'after'> {
  const [, partition, orderId, instrument] = /^(\d{1,3})(?::(\d{1,16}):(.+))?$/su.exec(text) ?? [];
  if (partition === undefined) {
    throw new Rejection('invalid-page', 'after must be the `next` of a page of open orders');
  }
  const after: OpenOrdersCommand['after'] = instrument ? [instrument, Number(orderId)] : undefined;
  return { partition: Number(partition), after };
}

export const OPEN_ORDERS_COMMANDS = {
  'open-orders': defineCommand({
    summary: 'List open orders and quotes',
    since: 1,
    to: 'partition',
    worksOn: ['instrument', 'partition'],
    roles: ROLES,
    operator: 'member',
    http: ['GET', '/orders'],
    answers: ['open-orders'],
    query: true,
    schema: z.strictObject({
      op: z.literal('open-orders'),
      ...envelope,
      instrument: idSchema.nullish(),
      after: z.string({ error: 'the `next` of the page before' }).max(200).optional(),
      limit: z.number({ error: 'a whole number' }).optional(),
    }),
    read: ({ op, instrument, after, limit = DEFAULT_ROWS }): OpenOrdersCommand => ({
      op,
      instrument: instrument ?? undefined,
      ...readAfter(after),
      limit: readInteger('limit', limit, 1, MAX_ROWS),
    }),
    present: ({ op, instrument, partition, after, limit }) => ({
      op,
      instrument,
      after: after ? `${partition}:${after[1]}:${after[0]}` : String(partition),
      limit,
    }),
  }),
};
