import * as z from 'zod';
import { ROLES } from '../vocabulary.js';
import { defineEvent, flag, next, text, whole, type BodyOf } from './event-fields.js';

const user = z.object({
  id: text,
  role: z.enum(ROLES),
  businessUnit: text,
  traderGroup: text.nullable(),
  riskGroup: text.nullable(),
  highFrequency: flag,
  tradeAtClose: flag,
  hasToken: flag,
  etiId: whole.exactOptional().describe('Its session id and user id in ETI, if it has a password'),
});

const member = z.object({
  id: text,
  name: text.exactOptional(),
  lei: text.exactOptional(),
  clearer: text.nullable(),
  bestExecutor: text.exactOptional(),
  clients: z.array(text),
  selfMatchPrevention: flag,
  users: z.array(user),
});

const members = defineEvent(
  'members',
  { summary: 'A page of the members and their users', since: 1 },
  {
    members: z.array(member),
    next,
  },
);

export const token = defineEvent(
  'token',
  { summary: 'A new token. The venue keeps only its hash', since: 1 },
  {
    member: text,
    user: text,
    token: text,
  },
);

export const password = defineEvent(
  'password',
  { summary: 'A new password for ETI. The venue keeps only its hash', since: 2 },
  {
    member: text,
    user: text,
    sessionId: whole,
    userId: whole,
    password: text,
  },
);

export const operatorToken = defineEvent(
  'operator-token',
  { summary: "An operator's new token. The venue keeps only its hash", since: 2 },
  {
    operator: text,
    token: text,
  },
);

const operators = defineEvent(
  'operators',
  { summary: 'The operators', since: 2 },
  {
    operators: z.array(z.object({ id: text, hasToken: flag })),
  },
);

export const MEMBER_EVENTS = [members, operators];

export type PublicMember = z.infer<typeof member>;
export type MemberList = BodyOf<typeof members>;
export type TokenIssued = z.infer<typeof token>;
export type OperatorTokenIssued = z.infer<typeof operatorToken>;
export type PasswordIssued = z.infer<typeof password>;
