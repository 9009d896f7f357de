import * as z from 'zod';
import { SETTERS } from '../vocabulary.js';
import { decimal, defineEvent, next, side, text, whole, type BodyOf } from './event-fields.js';

const setter = z.enum(SETTERS);

/** Whom a control is for, and who set it. */
const control = z.object({
  member: text,
  businessUnit: text.optional(),
  user: text.optional(),
  setBy: setter,
});

const inProduct = { ...control.shape, instrument: text, product: text, riskGroup: text.optional() };

const sizeLimit = control.extend({
  product: text.optional(),
  maximumQuantity: whole.optional(),
  maximumValue: decimal.optional(),
});

const sideUse = z.object({
  open: decimal,
  traded: decimal.describe('Traded on this side, less what was traded on the other'),
  use: decimal,
  limit: decimal.optional(),
});

/** The use under one limit, or with no `setBy` that of the whole member. */
const useRow = z.object({
  product: text,
  currency: text,
  businessUnit: text.optional(),
  riskGroup: text.optional(),
  setBy: setter.optional(),
  buy: sideUse,
  sell: sideUse,
});

const limitSet = defineEvent(
  'limit-set',
  { summary: 'A limit is in force, or removed', since: 1 },
  {
    ...inProduct,
    // Not `buy` and `sell`, which in every other event are the two sides of a trade.
    buyLimit: decimal.optional(),
    sellLimit: decimal.optional(),
    warnAt: z.array(whole).readonly(),
  },
);

const limitWarning = defineEvent(
  'limit-warning',
  { summary: 'The use of a limit has reached a threshold', since: 1 },
  {
    ...inProduct,
    side,
    percent: whole,
    use: decimal,
    limit: decimal,
    currency: text,
  },
);

const sizeLimitSet = defineEvent(
  'size-limit-set',
  { summary: 'A bound on single orders is in force, or removed', since: 1 },
  {
    ...sizeLimit.shape,
    instrument: text.optional(),
  },
);

const stopped = defineEvent(
  'stopped',
  { summary: 'A kill switch is down', since: 1 },
  {
    ...control.shape,
    cancelled: whole,
    pending: z.array(text).exactOptional(),
  },
);

const released = defineEvent(
  'released',
  { summary: 'A party has released its kill switch', since: 1 },
  {
    ...control.shape,
    stillStoppedBy: z.array(setter),
  },
);

const riskUse = defineEvent(
  'risk-use',
  { summary: "A page of a member's limits and their use", since: 1 },
  {
    instrument: text.optional(),
    member: text,
    rows: z.array(useRow),
    sizeLimits: z.array(sizeLimit),
    stops: z.array(control),
    next: next.optional(),
  },
);

const stopList = defineEvent(
  'stop-list',
  { summary: 'The kill switches that hold a user, or a page of all', since: 2 },
  { stops: z.array(control), next },
);

export const RISK_EVENTS = [
  limitSet,
  limitWarning,
  sizeLimitSet,
  stopped,
  released,
  riskUse,
  stopList,
];

export type PublicControl = z.infer<typeof control>;
export type PublicSizeLimit = z.infer<typeof sizeLimit>;
export type SideUse = z.infer<typeof sideUse>;
export type UseRow = z.infer<typeof useRow>;
export type RiskUse = BodyOf<typeof riskUse>;
export type RiskEvent = BodyOf<(typeof RISK_EVENTS)[number]>;
