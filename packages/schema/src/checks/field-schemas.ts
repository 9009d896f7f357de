import * as z from 'zod';
import { MAX_ID_LENGTH, MAX_NAME_LENGTH, MAX_NOTE_LENGTH } from '../limits.js';
import { DURATION_PATTERN } from '../values/duration.js';

// Each `error` here completes the sentence "FIELD must be ...".

// Lone surrogates would not survive UTF-8. MessagePack decoders differ on whether they drop a
// leading byte-order mark (U+FEFF), so replicas could read two different ids.
const NAME = /^[^\p{Cc}\p{Cs}\u2028\u2029\uFEFF]+$/u;
// U+FFFD is what damaged text turns into, so two ids could become one. A URL drops `.` and `..`.
const ID = /^(?!\.\.?$)[^\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFD]+$/u;

function textUpTo(length: number, pattern: RegExp): z.ZodString {
  const rule = `text of 1 to ${length} characters`;
  const error = ({ input }: { input?: unknown }): string => {
    const text = typeof input === 'string' ? input : '';
    if (/^\.\.?$/.test(text)) return 'more than one or two dots, which a URL would drop';
    if (text.includes('\uFEFF')) return `${rule} with no byte-order mark (U+FEFF)`;
    if (pattern === ID && text.includes('\uFFFD')) return `${rule} with no damaged one (U+FFFD)`;
    return `${rule} with no control characters`;
  };
  return z.string({ error }).max(length).regex(pattern);
}

export const idSchema = textUpTo(MAX_ID_LENGTH, ID);
export const nameSchema = textUpTo(MAX_NAME_LENGTH, NAME);
/** What the venue has made from an id, such as a trade's id, and so may be longer. */
export const referenceSchema = textUpTo(MAX_NAME_LENGTH, ID);

export const noteSchema = z
  .string({ error: `text of up to ${MAX_NOTE_LENGTH} characters with no control characters` })
  .max(MAX_NOTE_LENGTH)
  .regex(/^[^\p{Cc}\p{Cs}\u2028\u2029\uFEFF]*$/u);

export const requestIdSchema = z.union([idSchema, z.int({ error: 'a safe integer' })], {
  error: `text of up to ${MAX_ID_LENGTH} characters, or an integer`,
});

function decimalLike(pattern: RegExp, error: string): z.ZodUnion<[z.ZodString, z.ZodNumber]> {
  return z.union([z.string({ error }).regex(pattern), z.number()], { error });
}

export const DECIMAL_PATTERN = /^-?\d{1,40}(\.\d{1,40})?$/;
export const RANGE_PATTERN = /^-?\d{1,40}(\.\d{1,40})?%?$/;

export const decimalSchema = decimalLike(DECIMAL_PATTERN, 'a decimal like "200.5"');
export const rangeSchema = decimalLike(RANGE_PATTERN, 'a range like "0.5" or "2%"');
export const quantitySchema = z.number({ error: 'a whole number' });
export const durationSchema = z
  .string({ error: 'a duration like "500ms", "30s" or "2m"' })
  .regex(DURATION_PATTERN);
export const dateSchema = z.iso.date({ error: 'a date like "2026-01-30"' });
export const timeSchema = z
  .string({ error: 'a time of day like "09:00", "09:00:30" or "09:00:30.500"' })
  .regex(/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{3})?)?$/);
export const holidaySchema = z
  .string({ error: 'a holiday like "2026-06-04", "12-25", "easter-2" or "xetra"' })
  .regex(/^((\d{4}-)?\d\d-\d\d|easter([+-]\d{1,2})?|xetra)$/);
