import * as z from 'zod';
import { PHASES, RESTRICTIONS } from '../vocabulary.js';
import { entryType } from './entry-events.js';
import { decimal, defineEvent, level, side, text, time, whole } from './event-fields.js';
import { instrumentSchema } from './instrument.js';

export const auction = z.object({
  price: decimal,
  quantity: whole,
  surplus: whole,
  surplusSide: side.nullable(),
});

export const bookEntry = z.object({
  id: text,
  member: text,
  price: decimal.nullable(),
  quantity: whole,
  hidden: whole,
});

export const waitingEntry = bookEntry.extend({
  side,
  type: entryType,
  stopPrice: decimal.exactOptional(),
  restriction: z.enum(RESTRICTIONS).exactOptional(),
});

/** A command that waits for the end of a freeze, with the fields that it has. */
export const heldEntry = z.object({
  heldId: whole,
  op: text,
  member: text,
  id: text.exactOptional(),
  side: side.exactOptional(),
  type: entryType.exactOptional(),
  price: decimal.exactOptional(),
  stopPrice: decimal.exactOptional(),
  quantity: whole.exactOptional(),
  remaining: whole.exactOptional(),
});

export const book = defineEvent(
  'book',
  { summary: "An instrument's book, with owners and hidden parts", since: 1 },
  {
    instrument: text,
    phase: z.enum(PHASES),
    referencePrice: decimal.nullable(),
    bids: z.array(bookEntry),
    asks: z.array(bookEntry),
    waiting: z.array(waitingEntry),
    held: z.array(heldEntry).exactOptional().describe('Only in a freeze'),
    definition: instrumentSchema.exactOptional().describe('Only if the command asked for it'),
    auction: auction.exactOptional(),
  },
);

const phase = defineEvent(
  'phase',
  { summary: 'An instrument has entered a phase', since: 1 },
  {
    instrument: text,
    phase: z.enum(PHASES),
    fault: text
      .exactOptional()
      .describe('The broken invariant that halted it, for the operator only'),
  },
);

export const indicative = defineEvent(
  'indicative',
  { summary: 'What the auction would give now, or else the best limits', since: 1 },
  {
    instrument: text,
    auction: auction.exactOptional(),
    bid: level.exactOptional(),
    ask: level.exactOptional(),
  },
);

const priceWithoutTurnover = defineEvent(
  'price-without-turnover',
  { summary: 'An auction has set a price with no trade', since: 1 },
  {
    instrument: text,
    price: decimal,
  },
);

export const crossRequest = defineEvent(
  'cross-request',
  { summary: 'A cross is announced. Only its member sees `id` and `member`', since: 1 },
  {
    instrument: text,
    id: text.exactOptional(),
    member: text.exactOptional(),
    quantity: whole,
    from: time.describe('The orders of the cross are due from then'),
    until: time,
  },
);

export const BOOK_EVENTS = [book, phase, indicative, priceWithoutTurnover, crossRequest];
