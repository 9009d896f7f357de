import * as z from 'zod';
import { idSchema, nameSchema } from '../checks/field-schemas.js';
import { Rejection } from '../rejection.js';
import { isLei } from '../values/lei.js';
import { ADMINISTERING_ROLES, ROLES } from '../vocabulary.js';
import { BY_OPERATOR, defineCommand, envelope } from './declare.js';

export interface MemberCommand {
  readonly op: 'member';
  readonly id: string;
  /** The firm's legal name and its identifier, for reports. Null removes one. */
  readonly name?: string | null;
  readonly lei?: string | null;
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
  readonly op: 'token' | 'password';
  readonly id: string;
  readonly user?: string;
  readonly replace?: boolean;
  readonly revoke?: boolean;
}

export interface OperatorCommand {
  readonly op: 'operator';
  readonly id: string;
  readonly replace?: boolean;
  readonly revoke?: boolean;
}

/** Whether the gateway must make a token or a password for the command. */
export function issuesToken(command: { op: string }): command is TokenCommand | OperatorCommand {
  return (
    (command.op === 'token' || command.op === 'password' || command.op === 'operator') &&
    !(command as TokenCommand).revoke
  );
}

const tokenFields = {
  ...envelope,
  id: idSchema,
  replace: z.boolean().optional(),
  revoke: z.boolean().optional(),
};

function checkTokenFlags({ replace, revoke }: Pick<TokenCommand, 'replace' | 'revoke'>): void {
  if (replace && revoke) {
    throw new Rejection('field-not-allowed', 'give either replace or revoke, not both');
  }
}

function readToken<Op extends TokenCommand['op']>(
  input: TokenCommand & { op: Op },
): TokenCommand & { op: Op } {
  const { op, id, user, replace, revoke } = input;
  checkTokenFlags(input);
  return { op, id, user, replace, revoke };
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
  name: nameSchema.nullish(),
  lei: idSchema.nullish(),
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
    read({ op, id, name, lei, selfMatchPrevention, clearer, bestExecutor, users }): MemberCommand {
      if (lei && !isLei(lei)) {
        const form = '20 capital letters and digits, of which the last two check the others';
        throw new Rejection('invalid-value', `lei ${lei} is no LEI, which has ${form}`);
      }
      return { op, id, name, lei, selfMatchPrevention, clearer, bestExecutor, users };
    },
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
    schema: z.strictObject({ op: z.literal('token'), ...tokenFields }),
    read: readToken<'token'>,
  }),
  password: defineCommand({
    ...ADMINISTRATION,
    since: 2,
    summary: "Issue, replace or revoke a user's password for ETI",
    namesSubject: true,
    http: ['POST', '/passwords'],
    answers: ['password', 'done'],
    resend: 'never',
    schema: z.strictObject({ op: z.literal('password'), ...tokenFields }),
    read: readToken<'password'>,
  }),
  operator: defineCommand({
    summary: 'Add an operator with a token of its own, or replace or revoke that',
    since: 2,
    to: 'control',
    ...BY_OPERATOR,
    http: ['POST', '/operators'],
    answers: ['operator-token', 'done'],
    resend: 'never',
    schema: z.strictObject({ op: z.literal('operator'), ...tokenFields }),
    read({ op, id, replace, revoke }): OperatorCommand {
      checkTokenFlags({ replace, revoke });
      return { op, id, replace, revoke };
    },
  }),
  operators: defineCommand({
    summary: 'List the operators',
    since: 2,
    to: 'control',
    ...BY_OPERATOR,
    http: ['GET', '/operators'],
    answers: ['operators'],
    query: true,
    schema: z.strictObject({ op: z.literal('operators'), ...envelope }),
    read: ({ op }): { readonly op: 'operators' } => ({ op }),
  }),
};
