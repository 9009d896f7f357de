import { idSchema } from '@parkett/schema';
import { Decimal } from 'decimal.js';
import * as z from 'zod';
import { readFields } from './fields.js';

const PRICE = String.raw`-?\d+(\.\d+)?`;

/** `200.50` and `200.5` are one price, and a hidden part of 0 is none. */
function tidy(text: string): string {
  return text.replace(
    /(^| )(\d+)(?:\+(\d+))?@(market|-?[\d.]+)(?= |$)/,
    (_all, space: string, visible: string, hidden = '0', price: string) =>
      `${space}${visible}${Number(hidden) > 0 ? `+${hidden}` : ''}@` +
      (price === 'market' || Number.isNaN(Number(price)) ? price : new Decimal(price).toFixed()),
  );
}

function notation(pattern: string, example: string): z.ZodType<string> {
  const error = `text like ${example}`;
  return z
    .string({ error })
    .trim()
    .regex(new RegExp(`^${pattern}$`))
    .transform(tidy);
}

function listOf(pattern: string, example: string): z.ZodOptional<z.ZodArray<z.ZodType<string>>> {
  return z.array(notation(pattern, example), { error: `a list like [${example}]` }).optional();
}

const resting = listOf(String.raw`(.+ )?\d+(\+\d+)?@(${PRICE}|market)`, '"b1 300@200"');
const PRICE_ERROR = { error: 'a price like "200.5", or null' };

const SHAPE = {
  instrument: idSchema.optional(),
  events: z
    .array(z.looseObject({}, { error: 'an object like {"event":"trade"}' }), {
      error: 'a list like [{"event":"trade"}]',
    })
    .optional(),
  trades: listOf(String.raw`\d+@${PRICE}( .+/.+)?`, '"100@200 b1/s1"'),
  rejected: listOf('.+', '"b1 off-tick"'),
  cancelled: listOf('.+', '"b1 100 ioc"'),
  bids: resting,
  asks: resting,
  waiting: listOf('.+', '"s1"'),
  phase: z.string({ error: 'a phase like "continuous"' }).optional(),
  referencePrice: z
    .union([z.string(PRICE_ERROR).regex(new RegExp(`^${PRICE}$`)), z.number()], PRICE_ERROR)
    .transform((price) => new Decimal(price).toFixed())
    .nullish(),
  auction: notation(
    String.raw`\d+@${PRICE}( surplus \d+( buy| sell)?)?`,
    '"500@200 surplus 100 buy", or null',
  ).nullish(),
};

export type Expectation = z.output<z.ZodObject<typeof SHAPE>>;

export function readExpectation(raw: Record<string, unknown>): Expectation {
  return readFields(raw, SHAPE);
}
