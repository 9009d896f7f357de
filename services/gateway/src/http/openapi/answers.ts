import {
  ORDER_TYPES,
  REJECT_REASONS,
  SIDES,
  VALIDITIES,
  type Endpoints,
  type Op,
} from '@parkett/schema';
import { z } from 'zod';

// Answers may gain fields in later releases, so each of these allows more than it names.

const text = z.string();
const price = text.describe('A decimal, like "200.5"');
const time = z.iso.datetime();

const orderRef = {
  id: text,
  member: text,
  user: text.optional(),
  orderId: text,
  remaining: z.int(),
};
const orderFields = {
  instrument: text,
  ...orderRef,
  side: z.enum(SIDES),
  price: price.nullable(),
  quantity: z.int(),
};
const order = z.looseObject({
  ...orderFields,
  type: z.enum([...ORDER_TYPES, 'quote']),
  validity: z.enum(VALIDITIES),
});

const trade = z.looseObject({
  event: z.literal('trade'),
  time,
  instrument: text,
  tradeId: text,
  price,
  quantity: z.int(),
  kind: text,
  buy: z.looseObject(orderRef).optional(),
  sell: z.looseObject(orderRef).optional(),
});

const event = z.looseObject({ event: text, time, instrument: text.optional() });

const answer = event.extend({
  requestId: z.union([text, z.int()]).optional(),
  events: z.array(event).optional().describe('What else the command did at once, such as trades'),
});

const next = text.optional().describe('The `after` that gives the next page');

const partialEndpoints = z.array(z.looseObject({ url: text, partitions: z.array(z.int()) }));

export const endpointsSchema = z.looseObject({
  http: text,
  fix: text.nullable(),
  marketData: text.nullable(),
  gateways: z.array(text),
  feeds: z.array(text),
  partialGateways: partialEndpoints,
  partialFeeds: partialEndpoints,
}) satisfies z.ZodType<Endpoints>;

export const ANSWERS = {
  Answer: answer,
  OrderAnswer: answer.extend(order.shape),
  Cancelled: answer.extend({ ...orderFields, reason: text }),
  OpenOrders: answer.extend({ member: text, orders: z.array(order), next }),
  Trades: answer.extend({ member: text, day: z.iso.date(), trades: z.array(trade), next }),
  Token: answer.extend({ member: text.optional(), user: text.optional(), token: text.optional() }),
  Failure: z.looseObject({
    event: z.literal('rejected').optional(),
    reason: text.meta({ description: 'A stable code', examples: Object.keys(REJECT_REASONS) }),
    message: text.describe('The cause, for people'),
  }),
};

/** The others have the general `Answer`. */
export const ANSWERS_OF_OP: Partial<Record<Op | 'any', (keyof typeof ANSWERS)[]>> = {
  order: ['OrderAnswer'],
  modify: ['OrderAnswer', 'Cancelled'],
  'open-orders': ['OpenOrders'],
  trades: ['Trades'],
  token: ['Token'],
};
