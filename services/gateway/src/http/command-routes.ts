import { COMMANDS, OPS, type HttpMethod, type Op } from '@parkett/schema';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../session/callers.js';
import type { Gateway } from '../session/gateway.js';
import { requireUser } from './auth.js';
import { CommandApi } from './command-api.js';
import { documented } from './openapi/route-doc.js';
import { readFields } from './read-request.js';
import { sendTradeRecord } from './record-routes.js';
import { statusOf } from './statuses.js';

/** The routes come from the protocol's table of commands, so a new command needs nothing here. */
export function addCommandRoutes(app: FastifyInstance, gateway: Gateway): void {
  const api = new CommandApi(gateway);
  const callers = new WeakMap<FastifyRequest, Caller>();
  // Before the body is read, so that a stranger's is never parsed.
  app.addHook('onRequest', async (request) => {
    callers.set(request, await requireUser(gateway, request));
  });

  const add = (method: HttpMethod, url: string, op: Op | undefined, summary: string): void => {
    const handler = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
      const caller = callers.get(request)!;
      const fields = readFields(request, op && COMMANDS[op].schema, op);
      if (url === '/trades' && caller.member === null && fields.member === undefined) {
        return sendTradeRecord(gateway, request, reply);
      }
      const answer = await api.answer(request, caller, fields);
      return reply.status(statusOf(answer)).send(answer);
    };
    app.route({ method, url, handler, ...documented({ summary, command: op ?? 'any' }) });
  };

  add('POST', '/commands', undefined, 'Give any command, named by its `op`');
  for (const op of OPS) {
    const { http, summary } = COMMANDS[op];
    if (http) add(...http, op, summary);
    add('POST', `/commands/${op}`, op, summary);
  }
}
