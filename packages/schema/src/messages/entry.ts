import { orderSchema, quoteSchema } from '../generated/entry-shapes.js';
import { presentOrder, presentQuote } from '../generated/entry-values.js';
import { presentWholeCancel, readCancel, wholeCancelSchema } from './cancel.js';
import { BY_TRADERS, defineCommand, TO_INSTRUMENT } from './declare.js';
import { presentWholeModify, readModify, wholeModifySchema } from './modify.js';
import { readOrder, readQuote } from './read-order.js';

const ENTRY = { since: 1, ...TO_INSTRUMENT, ...BY_TRADERS, frequent: true } as const;

/** In a freeze, orders and their changes are answered by `held`. */
export const ENTRY_COMMANDS = {
  order: defineCommand({
    ...ENTRY,
    summary: 'Enter an order',
    http: ['POST', '/orders'],
    answers: ['accepted', 'held'],
    cost: 'high',
    needsRoom: ['disk', 'memory'],
    schema: orderSchema,
    read: readOrder,
    present: presentOrder,
  }),
  modify: defineCommand({
    ...ENTRY,
    summary: 'Change an order',
    http: ['PATCH', '/orders/:instrument/:id'],
    answers: ['modified', 'cancelled', 'held'],
    cost: 'high',
    needsRoom: ['disk'],
    schema: wholeModifySchema,
    read: readModify,
    present: presentWholeModify,
  }),
  cancel: defineCommand({
    ...ENTRY,
    summary: 'Cancel an order or a quote',
    http: ['DELETE', '/orders/:instrument/:id'],
    // A quote with no quantity is no order, so it gets `done`.
    answers: ['cancelled', 'held', 'done'],
    withdraws: true,
    schema: wholeCancelSchema,
    read: readCancel,
    present: presentWholeCancel,
  }),
  quote: defineCommand({
    ...ENTRY,
    summary: 'Enter or replace a quote',
    http: ['POST', '/quotes'],
    answers: ['accepted', 'cancelled', 'done'],
    cost: 'high',
    needsRoom: ['disk', 'memory'],
    schema: quoteSchema,
    read: readQuote,
    present: presentQuote,
  }),
};
