import * as z from 'zod';
import { PHASES } from '../vocabulary.js';
import { defineEvent, text, type BodyOf } from './event-fields.js';

export const auctionPlanEvent = defineEvent(
  'auction-plan',
  { summary: "An instrument's day as it is planned", since: 2 },
  {
    instrument: text,
    day: text,
    timeZone: text,
    schedule: text.nullable(),
    phase: z.enum(PHASES).describe('The present one'),
    phases: z
      .array(z.object({ at: text, phase: z.enum(PHASES) }))
      .describe('Empty on a holiday, and with no schedule'),
    next: z
      .object({ at: text, phase: z.enum(PHASES) })
      .nullable()
      .describe('The next step, without its random end'),
    randomEnd: text.describe('The most by which a call outlasts its time'),
    ace: z
      .object({
        dynamicRange: text.nullable(),
        staticRange: text.nullable(),
        phases: z.array(text),
        corridors: z.array(z.object({ range: text, duration: text })),
      })
      .exactOptional()
      .describe('The ranges of any other model are not disclosed'),
    corporateActions: z.array(z.object({ exDay: text, referencePrice: text.exactOptional() })),
    lastTradingDay: text.exactOptional(),
  },
);

export type AuctionPlan = BodyOf<typeof auctionPlanEvent>;
