import { marketTimeMs } from '@parkett/log';
import { KEY_REUSED, rejectedEvent } from '@parkett/machine';
import { goesToControl } from '@parkett/reference';
import {
  parseCommand,
  presentEvent,
  Rejection,
  requestIdSchema,
  traitsOf,
  tryParse,
  type OpenOrdersCommand,
  type Report,
} from '@parkett/schema';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../session/callers.js';
import type { Gateway } from '../session/gateway.js';
import { tokenOf } from './auth.js';
import { HttpError } from './http-error.js';
import { HttpSession, type Outcome } from './http-session.js';
import { KEY_HEADER, readKey } from './idempotency.js';
import type { Fields } from './read-request.js';
import { isPassing, statusOf } from './statuses.js';

export type Answer = Report & { events?: object[] };

/** Cursors and the gateway's own request ids mean nothing outside a session. */
function withoutSession(report: Report): Report {
  const { cursor: _cursor, requestId: _requestId, causedBy: _causedBy, ...event } = report;
  return event;
}

function ofThisTryOnly({ statusCode, reason, message }: HttpError): HttpError {
  const advice = `An earlier try with this ${KEY_HEADER} may have taken effect: repeat with the same key to learn`;
  return new HttpError(statusCode, reason, `${message}. ${advice}`);
}

/** Gives the command of an HTTP request to its user's session, and makes the answer. */
export class CommandApi {
  /** By the hash of the token. */
  private readonly sessions = new Map<string, HttpSession>();

  constructor(private readonly gateway: Gateway) {}

  async answer(request: FastifyRequest, caller: Caller, fields: Fields): Promise<Answer> {
    const outcome = await this.outcomeOf(request, caller, fields);
    const answer: Answer = withoutSession(outcome.answer);
    answer.requestId = tryParse(requestIdSchema, fields.requestId)?.data;
    if (outcome.events.length > 0) {
      answer.events = outcome.events.map(withoutSession);
    }
    return answer;
  }

  private async outcomeOf(
    request: FastifyRequest,
    caller: Caller,
    fields: Fields,
  ): Promise<Outcome> {
    const refuse = (rejection: Rejection): Outcome => {
      const { context, metrics } = this.gateway;
      metrics.rejections.inc({ reason: rejection.reason });
      const event = rejectedEvent(rejection, fields, caller.member ?? fields.member);
      return { answer: presentEvent(event, marketTimeMs(context.clock)), events: [] };
    };
    const command = parseCommand(fields);
    if (command instanceof Rejection) {
      return refuse(command);
    }
    if (command.op === 'open-orders') {
      return { answer: await this.openOrders(request, caller, fields, command), events: [] };
    }
    // A query changes nothing, so it is answered afresh whatever key it has.
    const key = traitsOf(command.op).query ? undefined : readKey(request, command, fields);
    let outcome: Outcome | undefined;
    try {
      outcome = await this.sessionOf(request, caller).request(fields, key);
    } catch (error) {
      const isRefusal = error instanceof HttpError && isPassing(error.statusCode);
      throw key && isRefusal ? ofThisTryOnly(error) : error;
    }
    if (outcome === undefined) {
      return refuse(KEY_REUSED);
    }
    const { answer, isRepeat } = outcome;
    // An event `rejected` would say that the command has had no effect.
    if (isRepeat && answer.event === 'rejected' && isPassing(statusOf(answer))) {
      throw ofThisTryOnly(new HttpError(statusOf(answer), answer.reason, answer.message));
    }
    // A command for the whole venue works in many logs, and its events are in no one step.
    return goesToControl(command) ? { ...outcome, events: [] } : outcome;
  }

  /** A session gets a page from each partition. Here they are joined until the limit is reached. */
  private async openOrders(
    request: FastifyRequest,
    caller: Caller,
    fields: Fields,
    { limit }: OpenOrdersCommand,
  ): Promise<Report> {
    const orders: Extract<Report, { event: 'open-orders' }>['orders'] = [];
    for (let { after } = fields; ;) {
      const page = { ...fields, after, limit: limit - orders.length };
      const { answer } = (await this.sessionOf(request, caller).request(page, undefined))!;
      if (answer.event !== 'open-orders') {
        return answer;
      }
      orders.push(...answer.orders);
      after = answer.next;
      if (after === undefined || orders.length === limit) {
        return { ...answer, orders };
      }
    }
  }

  private sessionOf(request: FastifyRequest, caller: Caller): HttpSession {
    // The gateway may have begun to stop while the body came in.
    if (!this.gateway.open) {
      throw new HttpError(503, 'unavailable', 'the gateway is stopping');
    }
    let session = this.sessions.get(caller.tokenHash);
    if (session === undefined) {
      const forget = (): void => void this.sessions.delete(caller.tokenHash);
      session = new HttpSession(this.gateway, caller, tokenOf(request)!, forget);
      this.sessions.set(caller.tokenHash, session);
    }
    return session;
  }
}
