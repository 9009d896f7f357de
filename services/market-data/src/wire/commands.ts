/// <reference path="./msgpackr-no-eval.d.ts" />
import { CANDLE_INTERVALS, CHANNELS, MAX_DEPTH, type FeedCommand, type Topic } from '@parkett/feed';
import { messageOf } from '@parkett/log';
import { checkShape, MAX_ID_LENGTH, Rejection, tryParse } from '@parkett/schema';
import { Packr } from 'msgpackr/index-no-eval';
import * as z from 'zod';

// Strangers' bytes only ever meet the build of msgpackr that can't make functions.
const packr = new Packr({ useRecords: false, structuredClone: false, int64AsType: 'number' });

export function oneOf<const T extends readonly string[]>(values: T): z.ZodType<T[number]> {
  return z.enum(values, { error: `must be one of ${values.join(', ')}` });
}

export function upTo(most: number): z.ZodType<number, number> {
  const error = `must be a whole number from 1 to ${most}`;
  return z.int({ error }).min(1, { error }).max(most, { error });
}

const idError = `must be an id of 1 to ${MAX_ID_LENGTH} characters`;

const schema = z
  .strictObject(
    {
      op: oneOf(['subscribe', 'unsubscribe']),
      channel: oneOf(CHANNELS),
      instrument: z.string({ error: idError }).min(1, idError).max(MAX_ID_LENGTH, idError),
      depth: upTo(MAX_DEPTH).optional(),
      interval: oneOf(CANDLE_INTERVALS).optional(),
    },
    { error: 'a command is an object with op, channel, instrument, and perhaps depth or interval' },
  )
  .refine(({ channel, depth }) => !depth || channel === 'levels', 'only levels has a depth')
  .refine(
    (given) => !given.interval || given.channel === 'candles',
    'only candles has an interval',
  );

export function describeFault({ issues }: z.ZodError): string {
  const issue = issues[0]!;
  if (issue.code === 'unrecognized_keys') {
    return `${issue.keys[0]!.slice(0, MAX_ID_LENGTH)} is unknown; ${issue.message}`;
  }
  return [...issue.path, issue.message].join(' ');
}

export function decodeCommands(data: Buffer, binary: boolean): unknown[] | Rejection {
  try {
    checkShape(data, binary);
    const value: unknown = binary ? packr.unpack(data) : JSON.parse(data.toString());
    return Array.isArray(value) ? value : [value];
  } catch (error) {
    const format = binary ? 'MessagePack' : 'JSON';
    return new Rejection('malformed', `the message is not usable ${format}: ${messageOf(error)}`);
  }
}

export function readCommand(raw: unknown): FeedCommand | Rejection {
  const parsed = tryParse(schema, raw);
  if (!parsed) return new Rejection('malformed', 'a field holds an object in place of text');
  return parsed.success ? parsed.data : new Rejection('malformed', describeFault(parsed.error));
}

/** The fields by which the sender of a refused command can tell which it was. */
export function topicFieldsOf(raw: unknown): Partial<Topic> {
  const fields = ['channel', 'instrument', 'depth', 'interval'].flatMap((name) => {
    const value = (raw as Record<string, unknown> | null)?.[name];
    return typeof value === 'string' || typeof value === 'number' ? [[name, value]] : [];
  });
  return Object.fromEntries(fields) as Partial<Topic>;
}
