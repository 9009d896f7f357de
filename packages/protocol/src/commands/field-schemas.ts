import { z } from 'zod';
import { MAX_ID_LENGTH } from '../limits.js';
import { DURATION_PATTERN } from '../values/duration.js';

// Each `error` here completes the sentence "FIELD must be ...".

function textUpTo(length: number): z.ZodString {
  const error = `text of 1 to ${length} characters with no control characters`;
  // Lone surrogates are refused because they would not survive UTF-8.
  return z
    .string({ error })
    .max(length)
    .regex(/^[^\p{Cc}\p{Cs}\u2028\u2029]+$/u);
}

export const idSchema = textUpTo(MAX_ID_LENGTH);
export const nameSchema = textUpTo(200);

export const requestIdSchema = z.union([idSchema, z.int({ error: 'a safe integer' })], {
  error: `text of up to ${MAX_ID_LENGTH} characters, or an integer`,
});

function decimalLike(pattern: RegExp, error: string): z.ZodUnion<[z.ZodString, z.ZodNumber]> {
  return z.union([z.string({ error }).regex(pattern), z.number()], { error });
}

export const decimalSchema = decimalLike(/^-?\d{1,40}(\.\d{1,40})?$/, 'a decimal like "200.5"');
export const rangeSchema = decimalLike(/^-?\d{1,40}(\.\d{1,40})?%?$/, 'a range like "0.5" or "2%"');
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
