import { skewMs } from '@parkett/log';
import { hashPassword, type User } from '@parkett/reference';
import { Rejection } from '@parkett/schema';
import type { EtiField } from '@parkett/t7';
import type { Gateway } from '../../session/gateway.js';
import { need, type EtiMessage, type Request } from '../request.js';
import type { PasswordKey } from './password-key.js';
import { REJECT_CODES } from './rejects.js';

/** Of an encrypted password that carries its time, against a replay. */
const MAX_AGE_MS = 120_000;

export interface Origin {
  readonly gateway: Gateway;
  readonly key: PasswordKey;
  /** Where the connection comes from. */
  readonly address: string;
}

async function decrypt(
  { gateway, key, address }: Origin,
  encrypted: string,
  request: Request,
): Promise<string> {
  const tooMany = gateway.callers.checkFailures(address);
  if (tooMany) throw new Rejection('throttled', tooMany.message);
  const text = await key.decrypt(encrypted);
  if (text === undefined) {
    gateway.callers.noteFailure(address);
    request.rejectCode = REJECT_CODES.decryption;
    throw new Rejection(
      'malformed',
      "EncryptedPassword is not Base64 of RSA-OAEP for the venue's public key",
    );
  }
  const [password = '', nanos] = text.replace(/\0+$/, '').split(':');
  if (nanos !== undefined && !(skewMs(gateway.context.clock, Number(nanos) / 1e6) <= MAX_AGE_MS)) {
    request.rejectCode = REJECT_CODES.passwordTime;
    throw new Rejection(
      'invalid-value',
      `the password's time must be within ${MAX_AGE_MS / 1000} s of the venue's`,
    );
  }
  return password;
}

/** The user whose number is in this field, if the message has that user's password. */
export async function authenticate(
  origin: Origin,
  message: EtiMessage,
  field: EtiField,
  request: Request,
): Promise<User> {
  const { gateway, address } = origin;
  const number = need(field, message.number(field));
  const encrypted = message.text('EncryptedPassword');
  const password =
    encrypted === undefined
      ? need('Password', message.text('Password'))
      : await decrypt(origin, encrypted, request);
  const caller = await gateway.callers.identify(hashPassword(password), address);
  if ('reason' in caller && caller.reason === 'too-many-failures')
    throw new Rejection('throttled', caller.message);
  const user = gateway.control.state.users.all[number];
  if ('reason' in caller || user?.passwordHash !== caller.tokenHash) {
    throw new Rejection('not-permitted', `the password is not that of ${field} ${number}`);
  }
  return user;
}
