import { cancelSchema, modifySchema, orderSchema, quoteSchema } from '../commands/entry-schemas.js';
import { readModify, readOrder, readQuote } from '../commands/read-order.js';
import type { CancelCommand, EntryCommand } from '../commands/types.js';
import { BY_TRADERS, defineCommand, TO_INSTRUMENT } from './declare.js';

const ENTRY = { since: 1, ...TO_INSTRUMENT, ...BY_TRADERS, frequent: true } as const;

function onBehalf<Entry extends EntryCommand>(command: Entry, onBehalfOf?: string): Entry {
  return onBehalfOf === undefined ? command : { ...command, onBehalfOf };
}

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
    read: (input) => onBehalf(readOrder(input), input.onBehalfOf),
  }),
  modify: defineCommand({
    ...ENTRY,
    summary: 'Change an order',
    http: ['PATCH', '/orders/:instrument/:id'],
    answers: ['modified', 'cancelled', 'held'],
    cost: 'high',
    needsRoom: ['disk'],
    schema: modifySchema,
    read: (input) => onBehalf(readModify(input), input.onBehalfOf),
  }),
  cancel: defineCommand({
    ...ENTRY,
    summary: 'Cancel an order or a quote',
    http: ['DELETE', '/orders/:instrument/:id'],
    // A quote with no quantity is no order, so it gets `done`.
    answers: ['cancelled', 'held', 'done'],
    schema: cancelSchema,
    // The literal op, since the decoded text would be hashed again at each lookup.
    read: ({ instrument, id, onBehalfOf }) =>
      onBehalf<CancelCommand>({ op: 'cancel', instrument, id }, onBehalfOf),
  }),
  quote: defineCommand({
    ...ENTRY,
    summary: 'Enter or replace a quote',
    http: ['POST', '/quotes'],
    answers: ['accepted', 'cancelled', 'done'],
    cost: 'high',
    // Not memory: most quotes replace another, and a refusal would leave a stale price in the book.
    needsRoom: ['disk'],
    schema: quoteSchema,
    read: (input) => onBehalf(readQuote(input), input.onBehalfOf),
  }),
};
