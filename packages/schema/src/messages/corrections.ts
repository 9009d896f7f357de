import * as z from 'zod';
import { idSchema, referenceSchema } from '../checks/field-schemas.js';
import { readInteger } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { definedOnly } from '../values/defined-only.js';
import { ACCOUNTS, ROLES, SIDES, TRADING_ROLES, type Side, type TradeKind } from '../vocabulary.js';
import type { TradeAttributes } from './correction-events.js';
import { defineCommand, envelope } from './declare.js';
import { listSchema, readList, type ListCommand } from './off-book.js';
import type { TradeEvent } from './trade-event.js';

// What can happen to a trade on its day: a mistrade is reversed, or a party changes what is its own.

export const SETTLEMENT_ACCOUNTS = 16;

/** The parts of a `tradeId`. The letter is `T` on the book, and `L`, `O` or `E` off it. */
export interface TradeName {
  instrument: string;
  letter: string;
  number: number;
}

/** Each kind of off-book trade is counted apart from the book's, so it needs a letter of its own. */
const TRADE_LETTERS: Partial<Record<TradeKind, string>> = { lis: 'L', otc: 'O', enlight: 'E' };

export function tradeLetterOf(kind: TradeKind): string {
  return TRADE_LETTERS[kind] ?? 'T';
}

export function parseTradeId(tradeId: string): TradeName | undefined {
  const [, instrument, letter, number] = /^(.+)-([TLOE])([1-9]\d{0,14})$/.exec(tradeId) ?? [];
  return instrument ? { instrument, letter: letter!, number: Number(number) } : undefined;
}

/** What the trade record says of a trade. No machine keeps trades, so it comes with the command. */
export interface FoundTrade {
  readonly event: TradeEvent;
  readonly timeMs: number;
  readonly dayEndsAtMs: number;
  /** The market's price before it: `none-before` if the book had made none, null if too long ago. */
  readonly referencePrice: number | 'none-before' | null;
  /** What the two orders had of that which a party may change. */
  readonly attributes?: Partial<Record<Side, TradeAttributes>>;
  /** The other trade of its synthetic step. */
  readonly otherLeg?: FoundTrade;
}

export interface OnTrade<Op extends string> {
  readonly op: Op;
  instrument: string;
  readonly tradeId: string;
  /** Added by the gateway, and never by a sender. */
  readonly found?: FoundTrade | null;
}

export interface TradeChangeCommand extends OnTrade<'trade-change'> {
  readonly side?: Side;
  /** Null clears an attribute. */
  readonly changes: { [Name in keyof TradeAttributes]?: TradeAttributes[Name] | null };
}

export interface MistradeCommand<Op extends string> extends OnTrade<Op> {
  readonly text?: string;
  readonly force?: boolean;
}

export type CorrectionCommand =
  | MistradeCommand<'mistrade'>
  | MistradeCommand<'mistrade-decline'>
  | MistradeCommand<'trade-reverse'>
  | ListCommand<'mistrade-list'>
  | TradeChangeCommand;

const onTrade = {
  ...envelope,
  instrument: idSchema.optional(),
  tradeId: referenceSchema,
};
const withText = { ...onTrade, text: idSchema.optional() };

function readOnTrade<Op extends string>(
  input: Pick<OnTrade<Op>, 'op' | 'tradeId'> & { instrument?: string },
): OnTrade<Op> {
  const { op, tradeId } = input;
  const name = parseTradeId(tradeId);
  if (name) return { op, instrument: input.instrument ?? name.instrument, tradeId };
  throw new Rejection('unknown-trade', `${tradeId} is no tradeId; one looks like ACME-T17`);
}

/** The trade that was found is the gateway's addition. */
function withoutFound<Command extends OnTrade<string>>({
  found: _found,
  ...given
}: Command): Omit<Command, 'found'> {
  return given;
}

const PARTIES = {
  to: 'tes',
  roles: [...TRADING_ROLES, 'back-office'],
  operator: 'member',
} as const;
const OPERATOR = { to: 'tes', roles: [], operator: 'itself' } as const;

export const CORRECTION_COMMANDS = {
  mistrade: defineCommand({
    summary: 'Apply for the reversal of a mistrade',
    since: 1,
    ...PARTIES,
    answers: ['mistrade'],
    needsTrade: true,
    schema: z.strictObject({ op: z.literal('mistrade'), ...withText }),
    read: (input): MistradeCommand<'mistrade'> => ({ ...readOnTrade(input), text: input.text }),
    present: (command) => withoutFound(command),
  }),
  'mistrade-decline': defineCommand({
    summary: 'Decline an application for a reversal',
    since: 1,
    ...OPERATOR,
    answers: ['mistrade'],
    schema: z.strictObject({ op: z.literal('mistrade-decline'), ...withText }),
    read: (input): MistradeCommand<'mistrade-decline'> => ({
      ...readOnTrade(input),
      text: input.text,
    }),
  }),
  'mistrade-list': defineCommand({
    summary: 'List open applications for a reversal',
    since: 1,
    to: 'tes',
    roles: ROLES,
    operator: 'either',
    answers: ['mistrade-list'],
    query: true,
    schema: listSchema.extend({ op: z.literal('mistrade-list') }),
    read: (input): ListCommand<'mistrade-list'> => readList(input),
  }),
  'trade-reverse': defineCommand({
    summary: 'Reverse a trade',
    since: 1,
    ...OPERATOR,
    answers: ['trade-reversed'],
    needsTrade: true,
    schema: z.strictObject({
      op: z.literal('trade-reverse'),
      ...withText,
      force: z.boolean().optional(),
    }),
    read: (input): MistradeCommand<'trade-reverse'> => ({
      ...readOnTrade(input),
      text: input.text,
      force: input.force,
    }),
    present: (command) => withoutFound(command),
  }),
  'trade-change': defineCommand({
    summary: "Change the account or the texts of one's own side of a trade",
    since: 1,
    ...PARTIES,
    answers: ['trade-changed'],
    needsRoom: ['disk'],
    needsTrade: true,
    schema: z.strictObject({
      op: z.literal('trade-change'),
      ...onTrade,
      side: z.enum(SIDES).optional(),
      account: z.enum(ACCOUNTS).optional(),
      settlementAccount: z.number({ error: 'a whole number' }).optional(),
      orderNumber: idSchema.nullish(),
      text: idSchema.nullish(),
    }),
    read(input): TradeChangeCommand {
      const { side, account, settlementAccount, orderNumber, text } = input;
      if (settlementAccount !== undefined) {
        readInteger('settlementAccount', settlementAccount, 1, SETTLEMENT_ACCOUNTS);
      }
      const changes = definedOnly({ account, settlementAccount, orderNumber, text });
      if (Object.keys(changes).length > 0) return { ...readOnTrade(input), side, changes };
      throw new Rejection(
        'missing-field',
        'trade-change needs account, settlementAccount, orderNumber or text',
      );
    },
    present: ({ changes, ...same }) => ({
      ...withoutFound(same),
      ...changes,
      account: changes.account ?? undefined,
      settlementAccount: changes.settlementAccount ?? undefined,
    }),
  }),
};
