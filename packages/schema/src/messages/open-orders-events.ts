import * as z from 'zod';
import { entryType, orderState } from './entry-events.js';
import { defineEvent, mark, next, text, type BodyOf } from './event-fields.js';

const openOrder = orderState.extend({
  waiting: mark.describe('It is outside the book, until its stop, its event or its auction'),
  enteredAs: entryType.exactOptional().describe('The type that it had until it was triggered'),
});

const openOrders = defineEvent(
  'open-orders',
  { summary: 'A page of open orders. It can be empty and still have a `next`', since: 1 },
  {
    member: text,
    orders: z.array(openOrder),
    next,
  },
);

export const OPEN_ORDERS_EVENTS = [openOrders];

export type OpenOrder = z.infer<typeof openOrder>;
export type OpenOrdersEvent = BodyOf<typeof openOrders>;
