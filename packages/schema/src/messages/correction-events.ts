import * as z from 'zod';
import { ACCOUNTS } from '../vocabulary.js';
import { trade, tradeParty } from './entry-events.js';
import {
  decimal,
  defineEvent,
  endedAt,
  mark,
  next,
  text,
  time,
  whole,
  type BodyOf,
} from './event-fields.js';

/** What a party may change about its side without the other's consent. */
const attributes = z.object({
  account: z.enum(ACCOUNTS).exactOptional(),
  settlementAccount: whole
    .exactOptional()
    .describe("Which of the member's settlement accounts, from 1"),
  orderNumber: text.exactOptional().describe("The member's internal number for the order"),
  text: text.exactOptional(),
});

const party = tradeParty.extend(attributes.shape).exactOptional();

/** A trade as the record has it now. A member sees only its own side. */
export const confirmation = trade.extend({ buy: party, sell: party, reversed: mark });

/** A trade's confirmation inside a later event, which has a time of its own. */
const terms = confirmation
  .omit({ event: true, time: true, reversed: true })
  .extend({ tradeTime: time });

const application = terms.extend({
  referencePrice: decimal.nullable().describe('What the price was held against, if on record'),
  member: text.exactOptional().describe('Who applied. The other party is not shown it'),
  text: text.exactOptional().describe("The applicant's reason. The other party is not shown it"),
});

const message = text.exactOptional().describe("The operator's reason");

const listed = application.extend({
  appliedAt: time.exactOptional().describe('Absent if the operator reversed the trade unasked'),
  status: z.enum(['declined', 'reversed']).exactOptional(),
  endedAt,
  message,
});

const mistrade = defineEvent(
  'mistrade',
  { summary: 'An application for a reversal as it now stands', since: 1 },
  {
    ...application.shape,
    status: z.enum(['applied', 'restated', 'declined', 'expired']),
    message,
  },
);

const mistradeList = defineEvent(
  'mistrade-list',
  { summary: 'A page of applications for a reversal', since: 1 },
  {
    instrument: text.exactOptional(),
    applications: z.array(listed),
    next,
  },
);

const tradeReversed = defineEvent(
  'trade-reversed',
  { summary: 'A trade was reversed', since: 1 },
  {
    ...terms.shape,
    message,
  },
);

const tradeChanged = defineEvent(
  'trade-changed',
  { summary: 'A party has changed its side of a trade', since: 1 },
  {
    ...terms.shape,
  },
);

export const CORRECTION_EVENTS = [mistrade, mistradeList, tradeReversed, tradeChanged];

export type TradeAttributes = z.infer<typeof attributes>;
export type Confirmation = z.infer<typeof confirmation>;
export type TradeTerms = z.infer<typeof terms>;
export type PublicMistrade = z.infer<typeof application>;
export type ListedMistrade = z.infer<typeof listed>;
export type MistradeEvent = BodyOf<typeof mistrade>;
