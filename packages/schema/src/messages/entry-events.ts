import * as z from 'zod';
import { SHOWN_TERMS } from '../generated/entry-shapes.js';
import { CANCEL_REASONS, CONDITIONS, ENTRY_TYPES, TRADE_KINDS } from '../vocabulary.js';
import { date, decimal, defineEvent, side, text, whole } from './event-fields.js';

export const entryType = z.enum(ENTRY_TYPES);
export const heldId = whole
  .exactOptional()
  .describe('On the final answer to a held command, as in its `held` event');

export const orderRef = z.object({
  id: text,
  member: text,
  user: text
    .exactOptional()
    .describe("Who entered the order, unless that is the member's first user"),
  orderId: text,
  remaining: whole.describe('The open quantity after the event, hidden part included'),
  account: SHOWN_TERMS.account,
  client: SHOWN_TERMS.client,
  decisionMaker: SHOWN_TERMS.decisionMaker,
  executor: SHOWN_TERMS.executor,
  text: SHOWN_TERMS.text,
});

export const tradeParty = orderRef.extend({
  strategy: z
    .object({ instrument: text, price: decimal, leg: whole })
    .exactOptional()
    .describe(
      'If the order is in a spread: its price in this step, and which of its two legs this trade is',
    ),
});

export const orderState = z.object({
  instrument: text,
  ...orderRef.shape,
  side,
  type: entryType,
  price: decimal.nullable(),
  quantity: whole.describe('The total, executions included'),
  condition: z.enum(CONDITIONS).exactOptional(),
  ...SHOWN_TERMS,
  heldId,
});

export const cancelled = defineEvent(
  'cancelled',
  { summary: 'An order, or part of one, has left the book with no trade', since: 1 },
  {
    instrument: text,
    ...orderRef.shape,
    side,
    price: decimal.nullable(),
    quantity: whole.describe(
      'What was taken off. Self-match prevention can leave a `remaining` part',
    ),
    reason: z.enum(CANCEL_REASONS),
    heldId,
  },
);

export const trade = defineEvent(
  'trade',
  { summary: 'A trade. A member sees only its own side', since: 1 },
  {
    instrument: text,
    tradeId: text,
    price: decimal,
    quantity: whole,
    kind: z.enum(TRADE_KINDS),
    aggressor: side.exactOptional(),
    buy: tradeParty.exactOptional(),
    sell: tradeParty.exactOptional(),
    legs: z
      .array(z.object({ instrument: text, side, ratio: whole, price: decimal }))
      .exactOptional()
      .describe("Of a trade on a strategy. `side` is the buyer's"),
    counterparty: text
      .exactOptional()
      .describe('The other member, for a party to an off-book trade'),
    settlementDate: date,
  },
);

export const ENTRY_EVENTS = [
  defineEvent(
    'accepted',
    { summary: 'An order or a side of a quote was taken', since: 1 },
    orderState.shape,
  ),
  defineEvent('modified', { summary: 'An order was changed', since: 1 }, orderState.shape),
  defineEvent(
    'triggered',
    { summary: 'A waiting order has entered the book', since: 1 },
    orderState.shape,
  ),
  defineEvent('restated', { summary: 'An open order, told again', since: 1 }, orderState.shape),
  defineEvent(
    'stop-moved',
    {
      summary: 'A trailing stop has a new `stopPrice`. Only for a logon with `stopMoves`',
      since: 2,
    },
    orderState.shape,
  ),
  cancelled,
  trade,
];
