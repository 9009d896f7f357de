import * as z from 'zod';
import {
  decimal,
  defineEvent,
  endedAt,
  mark,
  next,
  side,
  text,
  time,
  whole,
  type BodyOf,
} from './event-fields.js';

// The operator sees every field. The descriptions say who else does.

/** A respondent is told only that the RFQ has `ended`. */
const ENDINGS = ['executed', 'cancelled', 'timed-out', 'expired', 'stopped', 'suspended'] as const;
const QUOTE_ENDINGS = ['replaced', 'executed', 'expired', 'withdrawn', 'stopped'] as const;

const terms = z.object({
  instrument: text,
  ref: text,
  id: text.exactOptional().describe('For the requester'),
  member: text.exactOptional().describe('For the requester, and the respondents that it named'),
  client: text.exactOptional(),
  side: side.exactOptional(),
  quantity: whole,
  settlementDays: whole,
  endsAt: time,
  respondents: z.array(text).exactOptional().describe('For the requester'),
  autoEx: z.object({ limit: text.exactOptional(), minimumQuotes: whole }).exactOptional(),
  smart: mark.describe('For the requester, and the smart respondents'),
  smartRespondents: z.array(text).exactOptional().describe('For the operator only'),
});

const quote = z.object({
  instrument: text,
  ref: text,
  quote: text
    .exactOptional()
    .describe('For the requester. Each update has a new name, which stands for its prices'),
  id: text.exactOptional().describe('For the respondent'),
  member: text
    .exactOptional()
    .describe('For the respondent, and the requester if it named that one'),
  bid: decimal.exactOptional(),
  ask: decimal.exactOptional(),
  quantity: whole,
  expiresAt: time.exactOptional(),
});

const message = text.exactOptional().describe('For the requester: why AutoEx did not execute');

const listed = terms.extend({
  quotes: z.array(quote).describe('The firm ones'),
  endedQuotes: z
    .array(quote.extend({ status: z.enum(QUOTE_ENDINGS) }))
    .exactOptional()
    .describe("Each respondent's last quote, if that is firm no more"),
  status: z.enum(['ended', ...ENDINGS]).exactOptional(),
  endedAt,
  message,
});

const rfq = defineEvent(
  'rfq',
  { summary: 'A request for quote as it now stands', since: 1 },
  {
    ...terms.shape,
    status: z.enum(['open', 'changed', 'restated', 'ended', ...ENDINGS]),
    message,
  },
);

const rfqQuote = defineEvent(
  'rfq-quote',
  { summary: "A respondent's quote as it now stands", since: 1 },
  {
    ...quote.shape,
    status: z.enum(['firm', 'restated', ...QUOTE_ENDINGS]),
  },
);

const rfqDeclined = defineEvent(
  'rfq-declined',
  { summary: 'A respondent has declined', since: 1 },
  {
    instrument: text,
    ref: text,
    member: text,
  },
);

const rfqList = defineEvent(
  'rfq-list',
  { summary: 'A page of requests for quote', since: 1 },
  {
    instrument: text.exactOptional(),
    rfqs: z.array(listed),
    next,
  },
);

export const ENLIGHT_EVENTS = [rfq, rfqQuote, rfqDeclined, rfqList];

export type RfqEnding = (typeof ENDINGS)[number];
export type RfqQuoteEnding = (typeof QUOTE_ENDINGS)[number];
export type PublicRfq = z.infer<typeof terms>;
export type PublicRfqQuote = z.infer<typeof quote>;
export type RfqEvent = BodyOf<typeof rfq>;
export type RfqQuoteEvent = BodyOf<typeof rfqQuote>;
export type RfqListEvent = BodyOf<typeof rfqList>;
