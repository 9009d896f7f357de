import type { FastifyRequest } from 'fastify';
import type { Caller } from '../session/callers.js';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';

/** The only credential is this header, which a browser never adds by itself for another site. */
export function tokenOf({ headers }: FastifyRequest): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
}

/** Whose token the request carries. The operator has no member. */
export async function requireUser(gateway: Gateway, request: FastifyRequest): Promise<Caller> {
  if (!gateway.open) {
    throw new HttpError(503, 'starting', 'the gateway is starting or stopping');
  }
  const token = tokenOf(request);
  if (token === undefined) {
    throw new HttpError(401, 'bad-token', 'this needs the header `Authorization: Bearer TOKEN`');
  }
  const caller = await gateway.callers.authenticate(token, request.socket.remoteAddress);
  if ('reason' in caller) {
    throw new HttpError(caller.reason === 'bad-token' ? 401 : 429, caller.reason, caller.message);
  }
  return caller;
}

/** Gives the operator's name. */
export async function requireOperator(gateway: Gateway, request: FastifyRequest): Promise<string> {
  const { member, user } = await requireUser(gateway, request);
  if (member !== null) {
    throw new HttpError(403, 'not-permitted', 'only the operator may do this');
  }
  return user;
}
