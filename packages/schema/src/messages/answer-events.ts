import * as z from 'zod';
import { REJECT_REASONS, type RejectReason } from '../reasons.js';
import { heldId } from './entry-events.js';
import { defineEvent, text } from './event-fields.js';

export const rejected = defineEvent(
  'rejected',
  { summary: 'A command had no effect', since: 1 },
  {
    instrument: text.exactOptional(),
    id: text.exactOptional(),
    member: text.exactOptional(),
    reason: z.enum(Object.keys(REJECT_REASONS) as RejectReason[]).describe('A stable code'),
    message: text.describe('The cause, for people'),
    heldId,
  },
);

const done = defineEvent(
  'done',
  { summary: 'A command that has no answer of its own took effect', since: 1 },
  {
    op: text,
    instrument: text.exactOptional(),
    dropped: z
      .array(text)
      .exactOptional()
      .describe('The fields that an `instrument` has set back to their defaults'),
  },
);

export const ANSWER_EVENTS = [rejected, done];
