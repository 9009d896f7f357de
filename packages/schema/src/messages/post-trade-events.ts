import * as z from 'zod';
import { confirmation } from './correction-events.js';
import { orderRef, trade } from './entry-events.js';
import {
  date,
  decimal,
  defineEvent,
  mark,
  next,
  side,
  text,
  time,
  whole,
  type BodyOf,
} from './event-fields.js';

/** What a member bought and sold of one instrument on one day. Values are in its currency. */
const position = z.object({
  instrument: text,
  currency: text,
  trades: whole,
  // Sums of quantities can pass 2^53, so they are decimal text too.
  bought: decimal,
  sold: decimal,
  net: decimal.describe('Bought less sold'),
  boughtValue: decimal,
  soldValue: decimal,
  cash: decimal.describe('The value sold less the value bought'),
});

/** An off-book trade as the public learns of it. It names nobody. */
const published = trade
  .pick({
    time: true,
    instrument: true,
    tradeId: true,
    price: true,
    quantity: true,
    kind: true,
    settlementDate: true,
  })
  .extend({
    sequence: whole,
    reversed: mark.describe(
      "It takes back the row with its `tradeId`, and `time` is the reversal's",
    ),
    tradeTime: time.exactOptional(),
  });

/** A row of the record. It also has the rarer fields that the event or the order had. */
const orderEvent = z.looseObject({
  event: text,
  time: time.describe('To the millisecond'),
  nanos: whole.describe('0 to 999,999 within that millisecond'),
  ...z
    .object({
      instrument: text,
      product: text,
      currency: text,
      member: text,
      user: text,
      session: whole.describe('The one that entered the order'),
      byUser: text.describe("Another of the member's users, whose command caused it"),
      operator: text.describe('The operator whose command caused it. Only operators see it'),
      id: text,
      orderId: text,
      side,
      type: text,
      price: decimal,
      quantity: whole,
      remaining: whole,
      priority: time.describe("The order's time priority, to the microsecond"),
      tradeId: text,
      reason: text,
    })
    .exactPartial().shape,
  ...orderRef.pick({ account: true, client: true, decisionMaker: true, executor: true, text: true })
    .shape,
});

const orderHistory = defineEvent(
  'order-history',
  { summary: 'A page of the record of orders and quotes', since: 2 },
  {
    instrument: text.exactOptional(),
    member: text.exactOptional(),
    events: z.array(orderEvent),
    next,
  },
);

const dayPage = { member: text, day: date, instrument: text.exactOptional(), next };

const trades = defineEvent(
  'trades',
  { summary: "A page of a member's trades of one day", since: 1 },
  {
    ...dayPage,
    trades: z.array(confirmation),
  },
);

const positions = defineEvent(
  'positions',
  { summary: "A page of a member's positions of one day", since: 1 },
  {
    ...dayPage,
    positions: z.array(position),
  },
);

const publishedTrades = defineEvent(
  'published-trades',
  { summary: 'A page of the published off-book trades', since: 1 },
  {
    trades: z.array(published),
    next: whole.exactOptional(),
  },
);

export const POST_TRADE_EVENTS = [trades, positions, orderHistory, publishedTrades];

export type OrderEvent = z.infer<typeof orderEvent>;
export type OrderHistoryEvent = BodyOf<typeof orderHistory>;
export type Position = z.infer<typeof position>;
export type PublishedTrade = z.infer<typeof published>;
export type TradesEvent = BodyOf<typeof trades>;
export type PositionsEvent = BodyOf<typeof positions>;
export type PublishedTradesEvent = BodyOf<typeof publishedTrades>;
export type PostTradeEvent = BodyOf<(typeof POST_TRADE_EVENTS)[number]>;
