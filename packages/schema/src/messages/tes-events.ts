import * as z from 'zod';
import { decimal, defineEvent, endedAt, next, text, whole, type BodyOf } from './event-fields.js';
import { TES_TYPES } from './tes.js';

const ENDINGS = ['executed', 'withdrawn', 'expired', 'stopped', 'suspended'] as const;

const entry = z.object({
  instrument: text,
  ref: text,
  id: text,
  member: text.describe('Who entered it'),
  type: z.enum(TES_TYPES),
  buyer: text,
  seller: text,
  quantity: whole,
  price: decimal,
  settlementDays: whole,
  revision: whole.describe('Rises with each change'),
  approvedBy: z.array(text),
});

const listed = entry.extend({ status: z.enum(ENDINGS).exactOptional(), endedAt });

const rule = z.object({
  id: text,
  member: text,
  user: text.describe('The trader in whose name it approves'),
  instrument: text.exactOptional(),
  type: z.enum(TES_TYPES).exactOptional(),
  counterparty: text.exactOptional(),
  enteredBy: text.exactOptional(),
  maximumValue: decimal.exactOptional(),
});

const tesEntry = defineEvent(
  'tes-entry',
  { summary: 'An off-book entry as it now stands', since: 1 },
  {
    ...entry.shape,
    status: z.enum(['entered', 'changed', 'approved', 'approval-voided', 'restated', ...ENDINGS]),
  },
);

const tesRule = defineEvent(
  'tes-rule',
  { summary: 'A standing approval was set or removed', since: 1 },
  {
    ...rule.shape,
    status: z.enum(['set', 'removed']),
  },
);

const tesList = defineEvent(
  'tes-list',
  { summary: 'A page of off-book entries, and the standing approvals', since: 1 },
  {
    instrument: text.exactOptional(),
    entries: z.array(listed),
    rules: z.array(rule),
    next,
  },
);

export const TES_EVENTS = [tesEntry, tesRule, tesList];

export type TesEnding = (typeof ENDINGS)[number];
export type PublicTesEntry = z.infer<typeof entry>;
export type PublicTesRule = z.infer<typeof rule>;
export type TesEntryEvent = BodyOf<typeof tesEntry>;
export type TesListEvent = BodyOf<typeof tesList>;
