import * as z from 'zod';
import { orderState } from './entry-events.js';
import { defineEvent, next, text, type BodyOf } from './event-fields.js';

const openOrders = defineEvent(
  'open-orders',
  { summary: 'A page of open orders. It can be empty and still have a `next`', since: 1 },
  {
    member: text,
    orders: z.array(orderState),
    next,
  },
);

export const OPEN_ORDERS_EVENTS = [openOrders];

export type OpenOrder = z.infer<typeof orderState>;
export type OpenOrdersEvent = BodyOf<typeof openOrders>;
