import * as z from 'zod';
import { decimalSchema, idSchema, quantitySchema } from '../checks/field-schemas.js';
import { priceText } from '../checks/present-values.js';
import { ifGiven, readPrice, readQuantity } from '../checks/read-values.js';
import { NO_PRICE } from '../limits.js';
import { Rejection } from '../rejection.js';
import { formatPrice, parsePrice, plainDecimal } from '../values/decimal.js';
import { TRADING_ROLES, type EventDirection } from '../vocabulary.js';
import {
  BY_OPERATOR,
  BY_TRADERS,
  defineCommand,
  envelope,
  onInstrument,
  TO_INSTRUMENT,
} from './declare.js';

// The commands and reasons that only some trading models have.

export interface ProviderCommand<Name extends string> {
  readonly op: Name;
  instrument: string;
}

export interface BestQuoteSide {
  /** Added to the book's average price: above 0 for the bid, below 0 for the ask. */
  readonly offset: number;
  /** The largest order that it executes. 0 withdraws the side. */
  readonly size: number;
  readonly reserve: number;
  readonly boundary: number;
}

export interface BestQuoteCommand {
  readonly op: 'best-quote';
  instrument: string;
  readonly id: string;
  readonly bid?: BestQuoteSide;
  readonly ask?: BestQuoteSide;
}

export interface IndexCommand {
  readonly op: 'index';
  readonly id: string;
  readonly value: number;
}

const bestQuoteSide = z.strictObject({
  offset: decimalSchema,
  size: quantitySchema,
  reserve: quantitySchema,
  boundary: decimalSchema.optional(),
});

function readBestQuoteSide(field: string, side: z.infer<typeof bestQuoteSide>): BestQuoteSide {
  const text = plainDecimal(side.offset);
  const distance = parsePrice(text.replace('-', ''));
  if (distance === undefined || text.startsWith('-') !== (field === 'ask')) {
    const rule = field === 'ask' ? 'below 0, like "-0.0001"' : 'above 0, like "0.0001"';
    throw new Rejection(
      'invalid-value',
      `${field}.offset ${side.offset} is not valid; it must be ${rule}, with at most 6 decimals`,
    );
  }
  return {
    offset: field === 'ask' ? -distance : distance,
    size: readQuantity(`${field}.size`, side.size, 0),
    reserve: readQuantity(`${field}.reserve`, side.reserve, 0),
    boundary: ifGiven(`${field}.boundary`, side.boundary, readPrice) ?? NO_PRICE,
  };
}

function presentBestQuoteSide(side: BestQuoteSide): z.infer<typeof bestQuoteSide> {
  return { ...side, offset: formatPrice(side.offset), boundary: priceText(side.boundary) };
}

export const MODEL_COMMANDS = {
  freeze: defineCommand({
    summary: 'Freeze the book, as its specialist',
    since: 1,
    ...TO_INSTRUMENT,
    ...BY_TRADERS,
    answers: ['done'],
    schema: z.strictObject({ op: z.literal('freeze'), ...onInstrument }),
    read: ({ op, instrument }): ProviderCommand<'freeze'> => ({ op, instrument }),
  }),
  unfreeze: defineCommand({
    summary: 'End a freeze with no trade',
    since: 1,
    ...TO_INSTRUMENT,
    ...BY_TRADERS,
    answers: ['done'],
    schema: z.strictObject({ op: z.literal('unfreeze'), ...onInstrument }),
    read: ({ op, instrument }): ProviderCommand<'unfreeze'> => ({ op, instrument }),
  }),
  'knock-out': defineCommand({
    summary: 'Knock an instrument out',
    since: 1,
    ...TO_INSTRUMENT,
    roles: TRADING_ROLES,
    operator: 'either',
    answers: ['done'],
    schema: z.strictObject({ op: z.literal('knock-out'), ...onInstrument }),
    read: ({ op, instrument }): ProviderCommand<'knock-out'> => ({ op, instrument }),
  }),
  'best-quote': defineCommand({
    summary: "Set a BEST executor's quote",
    since: 1,
    ...TO_INSTRUMENT,
    ...BY_TRADERS,
    answers: ['done'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('best-quote'),
      ...onInstrument,
      id: idSchema,
      bid: bestQuoteSide.optional(),
      ask: bestQuoteSide.optional(),
    }),
    read({ op, instrument, id, bid, ask }): BestQuoteCommand {
      if (!bid && !ask) throw new Rejection('missing-field', 'a best-quote needs bid, ask or both');
      return {
        op,
        instrument,
        id,
        bid: ifGiven('bid', bid, readBestQuoteSide),
        ask: ifGiven('ask', ask, readBestQuoteSide),
      };
    },
    present: ({ bid, ask, ...same }) => ({
      ...same,
      bid: bid && presentBestQuoteSide(bid),
      ask: ask && presentBestQuoteSide(ask),
    }),
  }),
  index: defineCommand({
    summary: 'Enter the value of an index, for on-event orders',
    since: 1,
    to: 'control',
    ...BY_OPERATOR,
    answers: ['done'],
    schema: z.strictObject({
      op: z.literal('index'),
      ...envelope,
      id: idSchema,
      value: decimalSchema,
    }),
    read: ({ op, id, value }): IndexCommand => ({ op, id, value: readPrice('value', value) }),
    present: (command) => ({ ...command, value: formatPrice(command.value) }),
  }),
};

/** An on-event order, as the partition of its event knows it. */
export interface Alarm {
  /** Where the order is. */
  readonly log: string;
  readonly instrument: string;
  readonly member: string;
  readonly id: string;
  readonly orderId: number;
  readonly price: number;
  readonly direction: EventDirection;
}

/** What partitions tell each other of on-event orders. `source` is the event's instrument. */
export interface EventNews {
  readonly kind: 'watch' | 'unwatch' | 'occurred';
  readonly source: string;
  readonly alarm: Alarm;
}
