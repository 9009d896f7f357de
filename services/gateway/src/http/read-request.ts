import { isUtf8 } from 'node:buffer';
import { messageOf } from '@parkett/log';
import { tryParse } from '@parkett/schema';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { HttpError } from './http-error.js';

export type Fields = Record<string, unknown>;

const malformed = (message: string): HttpError => new HttpError(400, 'malformed', message);
const quoted = (name: string): string => JSON.stringify(name.slice(0, 64));

/** Every body is JSON, whatever its content type, so that `curl -d` needs no header. */
export function parseBody(bytes: Buffer): unknown {
  // The decoder would put a replacement character for a bad byte, and change an id in silence.
  if (!isUtf8(bytes)) {
    throw malformed('the body is not UTF-8');
  }
  const text = bytes.toString().trim();
  try {
    return text === '' ? undefined : JSON.parse(text);
  } catch (error) {
    throw malformed(`the body is not usable JSON: ${messageOf(error)}`);
  }
}

export function readAs<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = tryParse(schema, value);
  if (!parsed?.success) {
    const { path, message } = parsed?.error.issues[0] ?? {
      path: [],
      message: 'a field is of the wrong type',
    };
    throw malformed([...path, message.slice(0, 200)].join(': '));
  }
  return parsed.data;
}

/** A URL has only text. It stands for a number or a truth value where the field takes no text. */
function fromText(schema: z.ZodObject | undefined, name: string, text: unknown): unknown {
  if (typeof text !== 'string') {
    throw malformed(`the query gives ${quoted(name)} more than once`);
  }
  const field = schema && Object.hasOwn(schema.shape, name) ? schema.shape[name] : undefined;
  const isLiteral = /^(true|false|-?(0|[1-9]\d{0,15}))$/.test(text);
  return field && isLiteral && !tryParse(field, text)?.success ? JSON.parse(text) : text;
}

function checkEscapes(url: string): void {
  try {
    decodeURIComponent(url);
  } catch {
    throw malformed('the URL has a percent escape that is not UTF-8');
  }
}

/**
 * A command's fields, from the route, the query and the body. None of them is ever ignored, since
 * a mass cancel that lost its `instrument` would cancel everything.
 */
export function readFields(
  { url, params, query, body = {} }: FastifyRequest,
  schema: z.ZodObject | undefined,
  op: string | undefined,
): Fields {
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw malformed("the body must be one JSON object, with the command's fields");
  }
  checkEscapes(url);
  const given: [string, unknown][] = [
    ...Object.entries(op === undefined ? {} : { op }),
    ...Object.entries(params as Fields),
    ...Object.entries(query as Fields).map(([name, text]): [string, unknown] => [
      name,
      fromText(schema, name, text),
    ]),
    ...Object.entries(body),
  ];
  const fields = new Map<string, unknown>();
  for (const [name, value] of given) {
    if (name === '__proto__') {
      throw malformed('no command has the field "__proto__"');
    }
    if (fields.has(name) && fields.get(name) !== value) {
      throw malformed(`the request gives two different values for ${quoted(name)}`);
    }
    fields.set(name, value);
  }
  return Object.fromEntries(fields);
}
