import * as z from 'zod';
import { BadInput, quoted } from '../errors/file-error.js';

const ITEMS_AT_ONCE = 1000;

/** Zod keeps an issue for each bad item, so a long list is tried in slices first. */
function firstBadSlice(schema: z.core.$ZodType, list: unknown[]): unknown[] | undefined {
  for (let from = 0; from < list.length; from += ITEMS_AT_ONCE) {
    const slice = list.slice(from, from + ITEMS_AT_ONCE);
    if (!z.safeParse(schema, slice).success) return slice;
  }
  return undefined;
}

/**
 * Checks a line that only the player knows, such as `clock` or `expect`. The `error` of each
 * field's schema completes the sentence "FIELD must be ...".
 */
export function readFields<Shape extends z.ZodRawShape>(
  { op, ...fields }: Record<string, unknown>,
  shape: Shape,
): z.output<z.ZodObject<Shape>> {
  const known = Object.keys(shape);
  const unknown = Object.keys(fields).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const valid = known.length > 0 ? `the fields are ${known.join(', ')}` : 'it has no fields';
    throw new BadInput(`unknown field ${quoted(unknown)} in ${op}; ${valid}`);
  }
  for (const [key, value] of Object.entries(fields)) {
    if (!Array.isArray(value) || value.length <= ITEMS_AT_ONCE) continue;
    fields[key] = firstBadSlice(shape[key]!, value) ?? value;
  }
  const parsed = z.object(shape).safeParse(fields, { reportInput: true });
  if (parsed.success) return parsed.data;
  const { path, message, input } = parsed.error.issues[0]!;
  const field = `${path.length > 1 ? 'each of ' : ''}${String(path[0])}`;
  if (input === undefined) throw new BadInput(`${op} needs ${field}, which must be ${message}`);
  const given = typeof input === 'string' ? quoted(input) : JSON.stringify(input).slice(0, 60);
  throw new BadInput(`${field} must be ${message}, not ${given}`);
}
