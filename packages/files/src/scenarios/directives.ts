import { DEFAULT_TIME_ZONE, formatTime, idSchema, parseDuration } from '@parkett/schema';
import { DateTime } from 'luxon';
import * as z from 'zod';
import { BadInput, quoted } from '../errors/file-error.js';
import { readFields } from './fields.js';

/** A line that steers the virtual venue, and has no meaning on a cluster. */
export type Directive =
  | { op: 'clock'; advance?: string; at?: string }
  | { op: 'seed'; value: number }
  | { op: 'restart' }
  | { op: 'disconnect'; member: string };

/** A schedule fires on every day that the clock passes, so the clock needs an end. */
const END_OF_TIME = '2200-01-01T00:00:00Z';

const START_OF_TIME = '1971-01-01T00:00:00Z';
const DURATION = 'a duration like "500ms", "30s", "2m" or "1d"';
const MOMENT = 'a time like "2026-01-05T17:30:00+01:00" or "17:30"';

/** The directive in a line, or undefined if its op is none. */
export function readDirective(raw: Record<string, unknown>): Directive | undefined {
  const { op } = raw;
  switch (op) {
    case 'clock': {
      const { advance, at } = readFields(raw, {
        advance: z.string({ error: DURATION }).optional(),
        at: z.string({ error: MOMENT }).optional(),
      });
      if ((advance === undefined) !== (at === undefined)) return { op, advance, at };
      throw new BadInput('clock takes either advance or at');
    }
    case 'seed':
      return { op, ...readFields(raw, { value: z.int({ error: 'a whole number' }) }) };
    case 'restart':
      readFields(raw, {});
      return { op };
    case 'disconnect':
      return { op, ...readFields(raw, { member: idSchema }) };
    default:
      return undefined;
  }
}

/** A time with no offset is Frankfurt's, and one with no date is on the clock's own day. */
function readMoment(at: string, nowMs: number): number {
  const zone = DEFAULT_TIME_ZONE;
  const today = DateTime.fromMillis(nowMs, { zone }).toISODate();
  const text = /^\d\d:\d\d/.test(at) ? `${today}T${at}` : at.replace(' ', 'T');
  const moment = DateTime.fromISO(text, { zone });
  if (/^\d{4}-\d\d-\d\d/.test(text) && moment.isValid) return moment.toMillis();
  throw new BadInput(`at must be ${MOMENT}, not ${quoted(at)}`);
}

/** The first time of a virtual clock, or undefined if the text is none. */
export function readStartTime(text: string): number | undefined {
  const timeMs = DateTime.fromISO(text.replace(' ', 'T'), { zone: DEFAULT_TIME_ZONE }).toMillis();
  const isInRange = timeMs >= Date.parse(START_OF_TIME) && timeMs < Date.parse(END_OF_TIME);
  return /^\d{4}-\d\d-\d\d/.test(text) && isInRange ? timeMs : undefined;
}

function readAdvance(advance: string): number {
  const ms = parseDuration(advance);
  if (ms !== undefined) return ms;
  throw new BadInput(`advance must be ${DURATION}, not ${quoted(advance)}`);
}

export function clockTargetMs(clock: { advance?: string; at?: string }, nowMs: number): number {
  const targetMs =
    clock.at === undefined ? nowMs + readAdvance(clock.advance!) : readMoment(clock.at, nowMs);
  if (targetMs < nowMs) {
    throw new BadInput(`the clock cannot go back from ${formatTime(nowMs)} to ${clock.at}`);
  }
  if (targetMs > Date.parse(END_OF_TIME)) throw new BadInput(`the clock ends at ${END_OF_TIME}`);
  return targetMs;
}
