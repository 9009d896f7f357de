import { z } from 'zod';
import { idSchema } from '../checks/field-schemas.js';
import { Rejection } from '../rejection.js';
import { ADMINISTERING_ROLES, ROLES } from '../vocabulary.js';
import { defineCommand, envelope } from './declare.js';

export interface MemberCommand {
  readonly op: 'member';
  readonly id: string;
  readonly selfMatchPrevention?: boolean;
  /** The clearing member whose client this one is; null ends that. */
  readonly clearer?: string | null;
  /** The member that executes this one's BEST orders; null ends that. */
  readonly bestExecutor?: string | null;
  readonly users?: readonly Readonly<UserInput>[];
}

export interface MembersCommand {
  readonly op: 'members';
  readonly id?: string;
  /** The last member of the page before. */
  readonly after?: string;
}

export interface TokenCommand {
  readonly op: 'token';
  readonly id: string;
  readonly user?: string;
  readonly replace?: boolean;
  readonly revoke?: boolean;
}

const userSchema = z.strictObject({
  id: idSchema,
  role: z.enum(ROLES).optional(),
  businessUnit: idSchema.optional(),
  traderGroup: idSchema.nullish(),
  riskGroup: idSchema.nullish(),
  highFrequency: z.boolean().optional(),
  tradeAtClose: z.boolean().optional(),
  remove: z.boolean().optional(),
});

const memberSchema = z.strictObject({
  op: z.literal('member'),
  ...envelope,
  id: idSchema,
  selfMatchPrevention: z.boolean().optional(),
  clearer: idSchema.nullish(),
  bestExecutor: idSchema.nullish(),
  users: z.array(userSchema).max(1000).optional(),
});

export type UserInput = z.infer<typeof userSchema>;
export type MemberInput = z.infer<typeof memberSchema>;

const ADMINISTRATION = {
  since: 1,
  to: 'control',
  roles: ADMINISTERING_ROLES,
  operator: 'itself',
} as const;

export const MEMBER_COMMANDS = {
  member: defineCommand({
    ...ADMINISTRATION,
    summary: 'Register a member, or change it',
    http: ['POST', '/members'],
    answers: ['done'],
    resend: 'alone',
    schema: memberSchema,
    read: ({ op, id, selfMatchPrevention, clearer, bestExecutor, users }): MemberCommand => ({
      op,
      id,
      selfMatchPrevention,
      clearer,
      bestExecutor,
      users,
    }),
  }),
  members: defineCommand({
    ...ADMINISTRATION,
    summary: 'List members and their users',
    http: ['GET', '/members'],
    answers: ['members'],
    query: true,
    schema: z.strictObject({
      op: z.literal('members'),
      ...envelope,
      id: idSchema.optional(),
      after: idSchema.optional(),
    }),
    read: ({ op, id, after }): MembersCommand => ({ op, id, after }),
  }),
  token: defineCommand({
    ...ADMINISTRATION,
    summary: "Issue, replace or revoke a user's token",
    namesSubject: true,
    http: ['POST', '/tokens'],
    answers: ['token', 'done'],
    // A token may have been issued, and can't be shown again.
    resend: 'never',
    schema: z.strictObject({
      op: z.literal('token'),
      ...envelope,
      id: idSchema,
      replace: z.boolean().optional(),
      revoke: z.boolean().optional(),
    }),
    read({ op, id, user, replace, revoke }): TokenCommand {
      if (replace && revoke) {
        throw new Rejection('field-not-allowed', 'give either replace or revoke, not both');
      }
      return { op, id, user, replace, revoke };
    },
  }),
};
