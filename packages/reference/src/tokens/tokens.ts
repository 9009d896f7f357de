import { createHash, randomBytes } from 'node:crypto';

export function makeToken(): string {
  return `pk_${randomBytes(32).toString('hex')}`;
}

/** A token is 256 random bits, so a plain hash can't be turned back by guessing. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}
