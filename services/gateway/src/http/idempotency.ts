import { createHash } from 'node:crypto';
import type { RequestKey } from '@parkett/machine';
import { MAX_KEY_LENGTH, type Command } from '@parkett/schema';
import { fingerprintOf } from '@parkett/store/format-1';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { HttpError } from './http-error.js';

export const KEY_HEADER = 'Idempotency-Key';

export const keySchema = z
  .string()
  .min(1)
  .max(MAX_KEY_LENGTH)
  .regex(/^[ -~]+$/);

/** 128 bits, which keeps the stored keys short. */
function digest(text: string): string {
  return createHash('sha256').update(text).digest().toString('base64url', 0, 16);
}

/**
 * The request's key, if it has one. It is tied to the command as the venue reads it, so the route,
 * the order of fields and the spelling of a price make no difference.
 */
export function readKey(
  { raw }: FastifyRequest,
  command: Command,
  { member, user }: Record<string, unknown>,
): RequestKey | undefined {
  const given = raw.headersDistinct[KEY_HEADER.toLowerCase()];
  if (given === undefined) {
    return undefined;
  }
  if (given.length > 1 || !keySchema.safeParse(given[0]).success) {
    const message = `give one ${KEY_HEADER}, of 1 to ${MAX_KEY_LENGTH} printable ASCII characters`;
    throw new HttpError(400, 'malformed', message);
  }
  return [digest(given[0]!), digest(JSON.stringify([fingerprintOf(command), member, user]))];
}

/** The partition in which a key is claimed. Keys spread evenly, so no one log sees them all. */
export function homeOf([key]: RequestKey, partitions: number): string {
  return String(Buffer.from(key, 'base64url').readUInt32BE() % partitions);
}
