import { BrokerError } from '@parkett/log';
import type { Door } from '@parkett/service';
import { fastify, type FastifyError, type FastifyInstance } from 'fastify';
import { endpointsOf } from '../endpoints.js';
import type { Gateway } from '../gateway.js';
import { addConsole } from './console.js';
import { HttpError } from './http-error.js';
import { addOperatorRoutes } from './operator-routes.js';

const MAX_BODY_BYTES = 64 * 1024;

function toHttpError(error: FastifyError): HttpError {
  if (error instanceof HttpError) {
    return error;
  }
  if (error instanceof BrokerError) {
    return new HttpError(503, 'unavailable', error.message);
  }
  const status = error.statusCode ?? 500;
  return new HttpError(status, status < 500 ? 'malformed' : 'internal', error.message);
}

export async function createApp(gateway: Gateway, door: Door): Promise<FastifyInstance> {
  const app = fastify({
    bodyLimit: MAX_BODY_BYTES,
    serverFactory: (handle) => door.httpServer(handle),
  });
  app.setErrorHandler((error: FastifyError, _, reply) => {
    const { statusCode, reason, message } = toHttpError(error);
    if (reason === 'internal') {
      gateway.context.logger.error({ err: error }, 'a request failed');
    }
    return reply.status(statusCode).type('application/json').send({ reason, message });
  });
  app.setNotFoundHandler((_, reply) =>
    reply.status(404).send({ reason: 'not-found', message: 'there is no such route' }),
  );

  await addConsole(app, gateway);
  app.get('/v1/endpoints', async () => endpointsOf(gateway));
  app.get('/healthz', async () => 'ok\n');
  app.get('/readyz', (_, reply) =>
    gateway.ready ? reply.send('ready\n') : reply.status(503).send('not ready\n'),
  );
  await app.register(async (routes) => addOperatorRoutes(routes, gateway), { prefix: '/v1' });
  await app.ready();
  return app;
}
