import * as z from 'zod';
import { durationSchema, idSchema, quantitySchema } from '../checks/field-schemas.js';
import { durationText } from '../checks/present-values.js';
import { ifGiven, readDuration, readQuantity } from '../checks/read-values.js';
import type { QuoteCommand } from '../generated/entry-records.js';
import { quoteSchema } from '../generated/entry-shapes.js';
import { presentQuote } from '../generated/entry-values.js';
import { changedTerms, PLAIN_TERMS, withTerms, type TermValues } from '../generated/terms.js';
import { Rejection } from '../rejection.js';
import { BY_TRADERS, defineCommand, envelope } from './declare.js';
import { defineEvent, text, whole, type BodyOf } from './event-fields.js';
import { readQuote } from './read-order.js';

export const MAX_QUOTES = 100;
const DEFAULT_QUOTE_ID = 'quote';

/** One quote of a mass quote, as plain data. */
export interface QuoteEntry extends Omit<QuoteCommand, 'terms' | 'id'> {
  readonly id: string;
  terms: Partial<TermValues>;
}

export interface MassQuoteCommand {
  readonly op: 'mass-quote';
  /** The gateway settles it. */
  product?: string;
  readonly id?: string;
  readonly totalSize: boolean;
  readonly quotes: readonly QuoteEntry[];
}

export interface QuoteProtectionCommand {
  readonly op: 'quote-protection';
  instrument?: string;
  product?: string;
  readonly volume?: number;
  readonly trades?: number;
  readonly windowMs?: number;
}

export function quoteOfEntry(entry: QuoteEntry): QuoteCommand {
  return { ...entry, terms: withTerms(PLAIN_TERMS, entry.terms) };
}

const entrySchema = quoteSchema
  .omit({ op: true, requestId: true, member: true, user: true, onBehalfOf: true })
  .partial({ id: true });
/** What the command gives for all its quotes. A quote's own field comes first. */
const shared = entrySchema.omit({ instrument: true, bid: true, ask: true }).shape;

function readEntry(input: z.infer<typeof entrySchema>, index: number): QuoteEntry {
  try {
    const quote = readQuote({ ...input, op: 'quote', id: input.id ?? DEFAULT_QUOTE_ID });
    return { ...quote, id: String(quote.id), terms: changedTerms(quote.terms) };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    throw new Rejection(error.reason, `quotes[${index}]: ${error.message}`);
  }
}

function presentEntry(entry: QuoteEntry): z.infer<typeof entrySchema> {
  const { op: _, ...shown } = presentQuote(quoteOfEntry(entry));
  return shown;
}

const ON_PRODUCT = { since: 2, to: 'partition', worksOn: ['product'], ...BY_TRADERS } as const;

export const MARKET_MAKING_COMMANDS = {
  'mass-quote': defineCommand({
    ...ON_PRODUCT,
    summary: 'Enter or replace quotes in several instruments of one product',
    http: ['POST', '/mass-quotes'],
    answers: ['mass-quote'],
    answeredLast: true,
    cost: 'high',
    needsRoom: ['disk', 'memory'],
    schema: z.strictObject({
      op: z.literal('mass-quote'),
      ...envelope,
      product: idSchema.optional(),
      quotes: z.array(entrySchema).min(1).max(MAX_QUOTES),
      totalSize: z
        .boolean()
        .optional()
        .describe('Each quantity includes what has traded of the side that it replaces'),
      ...shared,
    }),
    read(input): MassQuoteCommand {
      const { op, product, quotes, totalSize = false, id } = input;
      const forAll = Object.fromEntries(Object.entries(input).filter(([name]) => name in shared));
      const entries = quotes.map((quote, index) => readEntry({ ...forAll, ...quote }, index));
      return { op, product, id, totalSize, quotes: entries };
    },
    weight: ({ quotes }) => quotes.length,
    present: (command) => ({ ...command, quotes: command.quotes.map(presentEntry) }),
  }),
  'quote-protection': defineCommand({
    ...ON_PRODUCT,
    summary: "Have a member's quotes in a product pulled once too much of them has traded",
    answers: ['quote-protection'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('quote-protection'),
      ...envelope,
      product: idSchema.optional(),
      instrument: idSchema.optional().describe('Stands for its product'),
      volume: quantitySchema.optional(),
      trades: quantitySchema.optional(),
      window: durationSchema.optional(),
    }),
    read({ op, product, instrument, volume, trades, window }): QuoteProtectionCommand {
      if ((product ?? instrument) === undefined) {
        throw new Rejection('missing-field', 'quote-protection needs a product or an instrument');
      }
      if ((volume ?? trades) !== undefined && window === undefined) {
        throw new Rejection('missing-field', 'volume and trades need a window, like "1s"');
      }
      return {
        op,
        product,
        instrument: product === undefined ? instrument : undefined,
        volume: ifGiven('volume', volume, readQuantity),
        trades: ifGiven('trades', trades, readQuantity),
        windowMs: ifGiven('window', window, (field, value) => readDuration(field, value, 1)),
      };
    },
    present: ({ windowMs, ...same }) => ({ ...same, window: durationText(windowMs) }),
  }),
};

const massQuote = defineEvent(
  'mass-quote',
  { summary: 'What became of the quotes of a mass quote', since: 2 },
  {
    product: text,
    id: text.optional(),
    accepted: whole,
    rejected: z.array(z.object({ index: whole, instrument: text, reason: text, message: text })),
  },
);

const quoteProtection = defineEvent(
  'quote-protection',
  { summary: "A member's quote protection is set or removed, or has pulled its quotes", since: 2 },
  {
    product: text,
    member: text,
    status: z.enum(['set', 'removed', 'triggered']),
    volume: whole.optional().describe('The bound, or with `triggered` what has traded'),
    trades: whole.optional(),
    window: text.optional(),
  },
);

export const MARKET_MAKING_EVENTS = [massQuote, quoteProtection];

export type MassQuoteEvent = BodyOf<typeof massQuote>;
