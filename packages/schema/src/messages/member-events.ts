import { z } from 'zod';
import { ROLES } from '../vocabulary.js';
import { defineEvent, flag, next, text, type BodyOf } from './event-fields.js';

const user = z.object({
  id: text,
  role: z.enum(ROLES),
  businessUnit: text,
  traderGroup: text.nullable(),
  riskGroup: text.nullable(),
  highFrequency: flag,
  tradeAtClose: flag,
  hasToken: flag,
});

const member = z.object({
  id: text,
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

export const MEMBER_EVENTS = [members];

export type PublicMember = z.infer<typeof member>;
export type MemberList = BodyOf<typeof members>;
export type TokenIssued = z.infer<typeof token>;
