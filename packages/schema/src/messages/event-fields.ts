import * as z from 'zod';
import { SIDES } from '../vocabulary.js';

// Events are declared as users see them. The declarations give the SDK's types and the OpenAPI
// document, and check nothing while the venue runs.

export const text = z.string();
export const whole = z.int();
export const flag = z.boolean();
/** A flag that is left out unless it is set. */
export const mark = z.literal(true).exactOptional();
export const decimal = z.string().describe('A decimal, like "200.5"');
export const time = z.iso.datetime();
export const date = z.iso.date();
export const side = z.enum(SIDES);
export const endedAt = time.exactOptional().describe('In a list with `ended`, as is `status`');
export const next = text.exactOptional().describe('The `after` that gives the next page');
export const level = z.object({ price: decimal, quantity: whole });

export type EventSchema<
  Name extends string = string,
  Shape extends z.ZodRawShape = {},
> = z.ZodObject<{ event: z.ZodLiteral<Name>; time: typeof time } & Shape>;

/** `since` is the version of the stored format that brought the event. */
export function defineEvent<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  { summary, since }: { summary: string; since: number },
  fields: Shape,
): EventSchema<Name, Shape> {
  const schema = z.object({ event: z.literal(name), time, ...fields });
  return schema.meta({ description: summary, 'x-since': since });
}

/** An event as a machine makes it. The time is added when it is shown. */
export type BodyOf<Schema extends z.ZodType> = Schema extends unknown
  ? Omit<z.infer<Schema>, 'time'>
  : never;
