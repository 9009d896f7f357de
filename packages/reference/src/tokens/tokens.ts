import { createHash, randomBytes } from 'node:crypto';

export function makeToken(): string {
  return `pk_${randomBytes(32).toString('hex')}`;
}

/** A token is 256 random bits, so a plain hash can't be turned back by guessing. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

/** 120 random bits, in characters that ETI allows, and with room for the NUL of its 32 bytes. */
export function makePassword(): string {
  return randomBytes(15).toString('hex');
}

/** No token has such a hash, so neither serves for the other. */
export function hashPassword(password: string): string {
  return `password ${hashToken(password)}`;
}
