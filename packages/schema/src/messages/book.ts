import * as z from 'zod';
import { idSchema, quantitySchema } from '../checks/field-schemas.js';
import { ifGiven, readQuantity } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { SIDES, TRADING_ROLES, type Side } from '../vocabulary.js';
import { BY_TRADERS, defineCommand, onInstrument, onMarket, TO_INSTRUMENT } from './declare.js';

export interface MassCancelCommand {
  readonly op: 'mass-cancel';
  instrument?: string;
  readonly scope: 'member' | 'session';
  readonly side?: Side;
  readonly product?: string;
  readonly only?: 'orders' | 'quotes';
  readonly owner?: string;
  /** With the scope `session`, another than the sender's. Only ETI can name one. */
  readonly session?: number;
}

export interface CrossRequestCommand {
  readonly op: 'cross-request';
  instrument: string;
  readonly id?: string;
  readonly quantity: number;
}

export interface BookCommand {
  readonly op: 'book';
  instrument: string;
  /** Price levels on each side; all of them if absent. */
  readonly depth?: number;
  readonly definition?: boolean;
}

export type MassCancelInput = z.infer<(typeof BOOK_COMMANDS)['mass-cancel']['schema']>;

export const BOOK_COMMANDS = {
  'mass-cancel': defineCommand({
    summary: 'Cancel all orders, or those of an instrument, a product or a side',
    since: 1,
    to: 'partition',
    worksOn: ['instrument', 'product', 'market'],
    ...BY_TRADERS,
    http: ['DELETE', '/orders'],
    answers: ['done', 'held'],
    withdraws: true,
    resend: 'alone',
    schema: z.strictObject({
      op: z.literal('mass-cancel'),
      ...onMarket,
      scope: z.enum(['member', 'session']).optional(),
      side: z.enum(SIDES).optional(),
      product: idSchema.optional(),
      only: z.enum(['orders', 'quotes']).optional(),
      owner: idSchema.optional().describe('The user who entered them'),
    }),
    read({ op, instrument, scope = 'member', side, product, only, owner }): MassCancelCommand {
      if (instrument && product !== undefined) {
        throw new Rejection('field-not-allowed', 'give either instrument or product, not both');
      }
      return { op, instrument: instrument ?? undefined, scope, side, product, only, owner };
    },
  }),
  'cross-request': defineCommand({
    summary: 'Announce a cross',
    since: 1,
    ...TO_INSTRUMENT,
    ...BY_TRADERS,
    answers: ['done'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('cross-request'),
      ...onInstrument,
      id: idSchema.optional(),
      quantity: quantitySchema,
    }),
    read: ({ op, instrument, id, quantity }): CrossRequestCommand => ({
      op,
      instrument,
      id,
      quantity: readQuantity('quantity', quantity),
    }),
  }),
  book: defineCommand({
    summary: "Show an instrument's book, with its members",
    since: 1,
    ...TO_INSTRUMENT,
    // The market shows a book to no member but the instrument's specialist.
    roles: TRADING_ROLES,
    operator: 'itself',
    answers: ['book'],
    query: true,
    cost: 'high',
    schema: z.strictObject({
      op: z.literal('book'),
      ...onInstrument,
      depth: quantitySchema.optional(),
      definition: z.boolean().optional(),
    }),
    read: ({ op, instrument, depth, definition }): BookCommand => ({
      op,
      instrument,
      depth: ifGiven('depth', depth, readQuantity),
      definition,
    }),
  }),
};
