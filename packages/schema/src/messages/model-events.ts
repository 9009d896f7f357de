import * as z from 'zod';
import {
  decimal,
  defineEvent,
  level,
  side,
  text,
  time,
  whole,
  type BodyOf,
} from './event-fields.js';

// The events that only some trading models have.

const held = defineEvent(
  'held',
  { summary: 'A freeze keeps the command back. Its final answer has the same `heldId`', since: 1 },
  {
    instrument: text,
    op: z.enum(['order', 'modify', 'cancel', 'mass-cancel']),
    id: text.exactOptional(),
    member: text,
    heldId: whole,
  },
);

const providerQuote = defineEvent(
  'provider-quote',
  {
    summary: "The issuer's or specialist's quote has changed. A side may have the quantity 0",
    since: 1,
  },
  {
    instrument: text,
    bid: level.nullable(),
    ask: level.nullable(),
  },
);

const matchingQuoteRequest = defineEvent(
  'matching-quote-request',
  {
    summary: 'Asks the issuer for a matching quote. The surplus leaves out its own quote',
    since: 1,
  },
  {
    instrument: text,
    surplus: whole,
    surplusSide: side.nullable(),
    until: time,
  },
);

const knockOut = defineEvent(
  'knock-out',
  { summary: 'The instrument is knocked out', since: 1 },
  {
    instrument: text,
  },
);

const ipoRange = defineEvent(
  'ipo-range',
  { summary: 'The price range of an IPO auction', since: 1 },
  {
    instrument: text,
    low: decimal,
    high: decimal,
  },
);

const surplus = defineEvent(
  'surplus',
  { summary: 'What is left to take in market balancing has changed', since: 1 },
  {
    instrument: text,
    price: decimal,
    surplus: whole,
    surplusSide: side,
  },
);

export const MODEL_EVENTS = [
  held,
  providerQuote,
  matchingQuoteRequest,
  knockOut,
  ipoRange,
  surplus,
];

export type HeldEvent = BodyOf<typeof held>;
export type ProviderQuoteEvent = BodyOf<typeof providerQuote>;
