import * as z from 'zod';
import { durationSchema, idSchema } from '../checks/field-schemas.js';
import { ifGiven, readDuration, readInteger } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { BY_OPERATOR, defineCommand, envelope } from './declare.js';

export const MAX_PACE = 100_000;
const MAX_FAULTS = 1_000_000;
const MAX_PAUSE_MS = 60_000;

export interface ClockCommand {
  readonly op: 'clock';
  readonly advance?: string;
  readonly at?: string;
  /** Seconds of market time for each real second. At 0 it stands still. */
  readonly pace?: number;
}

/** These steer a test venue, and are in no log. */
export type TestVenueCommand =
  | ClockCommand
  | { readonly op: 'seed'; readonly value: number }
  | { readonly op: 'reset' }
  | { readonly op: 'disconnect' | 'lose-answer'; readonly member: string }
  | { readonly op: 'throttle'; readonly member: string; readonly count: number }
  | { readonly op: 'failover'; readonly pauseMs?: number }
  | { readonly op: 'feed-gap'; readonly count: number };

type Steering<Op> = TestVenueCommand & { readonly op: Op };

export const NO_TEST_VENUE = new Rejection(
  'not-supported',
  'only a test venue takes this command; start one with `parkett up --virtual`',
);

// None is idempotent, so none is sent again after a lost connection.
const STEERS = {
  since: 2,
  to: 'test-venue',
  ...BY_OPERATOR,
  answers: ['done'],
  resend: 'never',
} as const;
const ofMember = { ...envelope, member: idSchema };
const countSchema = z.number({ error: 'a whole number' }).optional();

export const TEST_VENUE_COMMANDS = {
  clock: defineCommand({
    summary: "Move a test venue's market time, or set its pace",
    ...STEERS,
    schema: z.strictObject({
      op: z.literal('clock'),
      ...envelope,
      advance: durationSchema.optional(),
      at: z
        .string({ error: 'a time like "2026-01-05T17:30:00+01:00" or "17:30"' })
        .max(64)
        .optional(),
      pace: z.number({ error: 'a number' }).optional(),
    }),
    read({ op, advance, at, pace }): ClockCommand {
      if (advance !== undefined && at !== undefined)
        throw new Rejection('invalid-value', 'clock takes either advance or at');
      if (pace !== undefined && !(pace >= 0 && pace <= MAX_PACE))
        throw new Rejection('invalid-value', `pace must be from 0 to ${MAX_PACE}, not ${pace}`);
      return { op, advance, at, pace };
    },
  }),

  seed: defineCommand({
    summary: "Set the seed of a test venue's random ends and peaks",
    ...STEERS,
    schema: z.strictObject({
      op: z.literal('seed'),
      ...envelope,
      value: z.int({ error: 'a whole number' }),
    }),
    read: ({ op, value }): Steering<'seed'> => ({ op, value }),
  }),

  reset: defineCommand({
    summary: 'Empty a test venue, and set its clock back to the first time',
    ...STEERS,
    schema: z.strictObject({ op: z.literal('reset'), ...envelope }),
    read: ({ op }): Steering<'reset'> => ({ op }),
  }),

  disconnect: defineCommand({
    summary: "Drop a member's connections to a test venue",
    ...STEERS,
    schema: z.strictObject({ op: z.literal('disconnect'), ...ofMember }),
    read: ({ op, member }): Steering<'disconnect'> => ({ op, member }),
  }),

  'lose-answer': defineCommand({
    summary:
      "Have a test venue take a member's next command, and drop the connection before the answer",
    ...STEERS,
    schema: z.strictObject({ op: z.literal('lose-answer'), ...ofMember }),
    read: ({ op, member }): Steering<'lose-answer'> => ({ op, member }),
  }),

  throttle: defineCommand({
    summary: "Have a test venue refuse a member's next commands as throttled",
    ...STEERS,
    schema: z.strictObject({ op: z.literal('throttle'), ...ofMember, count: countSchema }),
    read: ({ op, member, count = 1 }): Steering<'throttle'> => ({
      op,
      member,
      count: readInteger('count', count, 0, MAX_FAULTS),
    }),
  }),

  failover: defineCommand({
    summary: "Kill a test venue's matcher, and have another take over",
    ...STEERS,
    schema: z.strictObject({
      op: z.literal('failover'),
      ...envelope,
      pause: durationSchema.optional(),
    }),
    read({ op, pause }): Steering<'failover'> {
      const pauseMs = ifGiven('pause', pause, readDuration);
      if (pauseMs !== undefined && pauseMs > MAX_PAUSE_MS)
        throw new Rejection('invalid-value', `pause must be at most ${MAX_PAUSE_MS / 1000}s`);
      return { op, pauseMs };
    },
    present: ({ op, pauseMs }) => ({
      op,
      pause: pauseMs === undefined ? undefined : `${pauseMs}ms`,
    }),
  }),

  'feed-gap': defineCommand({
    summary: 'Have a test venue lose the next updates of its feed and of EOBI',
    ...STEERS,
    schema: z.strictObject({ op: z.literal('feed-gap'), ...envelope, count: countSchema }),
    read: ({ op, count = 1 }): Steering<'feed-gap'> => ({
      op,
      count: readInteger('count', count, 0, MAX_FAULTS),
    }),
  }),
};
