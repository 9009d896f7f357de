import { BrokerError, isDamageText } from '@parkett/log';
import type { Listener } from '@parkett/service';
import { fastify, type FastifyError, type FastifyInstance, type FastifyReply } from 'fastify';
import { endpointsOf } from '../endpoints.js';
import type { Gateway } from '../session/gateway.js';
import { addCommandRoutes } from './command-routes.js';
import { addConsole } from './console.js';
import { HttpError } from './http-error.js';
import { endpointsSchema } from './openapi/answers.js';
import { addOpenApi } from './openapi/document.js';
import { documented } from './openapi/route-doc.js';
import { Operations } from './operations.js';
import { addOperatorRoutes } from './operator-routes.js';
import { parseBody } from './read-request.js';

/** As much as a stored command may have. */
const MAX_BODY_BYTES = 256 * 1024;
/** Far above an id, so that one that is too long is rejected as such. */
const MAX_PATH_PART_LENGTH = 16 * 1024;

function toHttpError(error: FastifyError): HttpError {
  if (error instanceof HttpError) {
    return error;
  }
  if (error instanceof BrokerError) {
    return new HttpError(503, 'unavailable', error.message);
  }
  if (isDamageText(error.message)) {
    return new HttpError(503, 'damaged', error.message);
  }
  const status = error.statusCode ?? 500;
  if (status === 413) {
    return new HttpError(status, 'too-large', `a body has at most ${MAX_BODY_BYTES} bytes`);
  }
  return new HttpError(status, status < 500 ? 'malformed' : 'internal', error.message);
}

function sendFailure(
  reply: FastifyReply,
  { statusCode, reason, message }: HttpError,
): FastifyReply {
  if (statusCode === 401) {
    reply.header('www-authenticate', 'Bearer');
  }
  if (reason === 'bad-token' || reason === 'too-many-failures') {
    // A stranger must not keep a place among its address's connections.
    reply.header('connection', 'close');
  }
  return reply.status(statusCode).type('application/json').send({ reason, message });
}

function addOpenRoutes(
  app: FastifyInstance,
  gateway: Gateway,
  etiKey: () => Promise<string>,
): void {
  const probe = (summary: string): object => documented({ summary, open: true, answer: 'text' });
  app.get(
    '/v1/endpoints',
    documented({ summary: 'Show where members connect', open: true, answer: endpointsSchema }),
    async () => endpointsOf(gateway),
  );
  app.get(
    '/v1/eti/public-key',
    probe("Show the RSA key for ETI's encrypted passwords, as PEM"),
    etiKey,
  );
  app.get(
    '/healthz',
    probe('Tell whether the gateway runs; 503 if stored data is damaged'),
    (_, reply) => reply.status(gateway.problem ? 503 : 200).send(`${gateway.problem ?? 'ok'}\n`),
  );
  app.get('/readyz', probe('Tell whether orders are taken; 503 if not'), (_, reply) =>
    gateway.ready ? reply.send('ready\n') : reply.status(503).send('not ready\n'),
  );
}

export async function createApp(
  gateway: Gateway,
  listener: Listener,
  etiKey: () => Promise<string>,
): Promise<FastifyInstance> {
  const app = fastify({
    bodyLimit: MAX_BODY_BYTES,
    routerOptions: { maxParamLength: MAX_PATH_PART_LENGTH },
    serverFactory: (handle) => listener.httpServer(handle),
    frameworkErrors: (error, _, reply) => void sendFailure(reply, toHttpError(error)),
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, async (_: unknown, bytes: Buffer) =>
    parseBody(bytes),
  );
  app.setErrorHandler((error: FastifyError, _, reply) => {
    const failure = toHttpError(error);
    if (failure.reason === 'internal') {
      gateway.context.logger.error({ err: error }, 'a request failed');
    }
    return sendFailure(reply, failure);
  });
  app.setNotFoundHandler(() => {
    throw new HttpError(404, 'not-found', 'there is no such route; /v1/openapi.json lists them');
  });

  // The console shows all partitions, and an idempotency key may be claimed in any.
  const servesAll = gateway.onlyPartitions === undefined;
  if (servesAll) {
    await addConsole(app, gateway);
  }
  addOpenApi(app);
  addOpenRoutes(app, gateway, etiKey);
  const operations = new Operations(gateway);
  for (const add of servesAll ? [addCommandRoutes, addOperatorRoutes] : [addOperatorRoutes]) {
    await app.register(async (routes) => add(routes, gateway, operations), { prefix: '/v1' });
  }
  await app.ready();
  return app;
}
