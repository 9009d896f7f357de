import * as z from 'zod';
import { idSchema, quantitySchema } from '../checks/field-schemas.js';
import { readInteger } from '../checks/read-values.js';
import { ADMINISTERING_ROLES } from '../vocabulary.js';
import { BY_OPERATOR, defineCommand, envelope } from './declare.js';
import { defineEvent, text, whole, type BodyOf } from './event-fields.js';

/** How much one member may use of each thing that can run out. */
export interface MemberShares {
  /** Orders and sides of quotes, in each partition. */
  readonly openOrders: number;
  /** The peaks that its icebergs have yet to show, on each side of an instrument. */
  readonly refills: number;
  readonly sessions: number;
  /** Unanswered commands at each desk, and as many unanswered queries. */
  readonly queued: number;
  /** MiB of reports that wait for all its connections to a gateway. */
  readonly bufferedMb: number;
  /** Events a second. With null, it follows the gateway's throttle. */
  readonly work: number | null;
}

export const DEFAULT_SHARES: MemberShares = {
  openOrders: 250_000,
  refills: 20_000,
  sessions: 1000,
  queued: 1000,
  bufferedMb: 128,
  work: null,
};

export type ShareName = keyof MemberShares;
export const SHARE_NAMES = Object.keys(DEFAULT_SHARES) as readonly ShareName[];
const MAX_SHARE = 1_000_000_000;

/** With no `id` it is for every member that has no figure of its own. Null takes a figure back. */
export type SetSharesCommand = { readonly op: 'set-shares'; readonly id?: string | undefined } & {
  readonly [Name in ShareName]?: number | null | undefined;
};

export interface SharesCommand {
  readonly op: 'shares';
  readonly id?: string | undefined;
}

const share = quantitySchema.nullish();

export const SHARE_COMMANDS = {
  'set-shares': defineCommand({
    summary: "Set a member's shares, or those of all members",
    since: 2,
    to: 'control',
    ...BY_OPERATOR,
    http: ['POST', '/shares'],
    answers: ['shares'],
    resend: 'alone',
    schema: z.strictObject({
      op: z.literal('set-shares'),
      ...envelope,
      id: idSchema.optional(),
      openOrders: share,
      refills: share,
      sessions: share,
      queued: share,
      bufferedMb: share,
      work: share,
    }),
    read(input): SetSharesCommand {
      const figures = SHARE_NAMES.flatMap((name) => {
        const given = input[name];
        if (given === undefined) return [];
        return [[name, given === null ? null : readInteger(name, given, 1, MAX_SHARE)] as const];
      });
      return { op: input.op, id: input.id, ...Object.fromEntries(figures) };
    },
  }),
  shares: defineCommand({
    summary: "Show a member's shares, or those of all members",
    since: 2,
    to: 'control',
    roles: ADMINISTERING_ROLES,
    operator: 'itself',
    http: ['GET', '/shares'],
    answers: ['shares'],
    query: true,
    schema: z.strictObject({ op: z.literal('shares'), ...envelope, id: idSchema.optional() }),
    read: ({ op, id }): SharesCommand => ({ op, id }),
  }),
};

export const sharesEvent = defineEvent(
  'shares',
  { summary: 'The shares in force for a member, or for all that have none of their own', since: 2 },
  {
    member: text.exactOptional(),
    openOrders: whole,
    refills: whole,
    sessions: whole,
    queued: whole,
    bufferedMb: whole,
    work: whole.nullable(),
  },
);

export type SharesEvent = BodyOf<typeof sharesEvent>;
