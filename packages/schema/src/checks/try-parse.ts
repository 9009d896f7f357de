import type { z } from 'zod';

/**
 * Like `safeParse`, but it never throws. Zod compares the `length` of any value that has one, and
 * that throws for a made-up object such as `{"length":{"toString":1}}`.
 */
export function tryParse<T>(
  schema: z.ZodType<T>,
  value: unknown,
  context?: z.core.ParseContext<z.core.$ZodIssue>,
): z.ZodSafeParseResult<T> | undefined {
  try {
    return schema.safeParse(value, context);
  } catch {
    return undefined;
  }
}
