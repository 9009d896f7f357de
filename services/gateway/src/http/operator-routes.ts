import { MAX_PARTITIONS } from '@parkett/service';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Gateway } from '../session/gateway.js';
import { requireOperator } from './auth.js';
import { addLogRoute } from './log-route.js';
import { documented } from './openapi/route-doc.js';
import type { Operations } from './operations.js';
import { readAs } from './read-request.js';
import { addRecordRoutes } from './record-routes.js';
import { Resharding } from './resharding.js';
import { addTrafficRoute } from './traffic-route.js';

const MAX_LOCAL_MATCHERS = 64;

const scaleBody = z.strictObject({
  matchers: z.int().min(1).max(MAX_LOCAL_MATCHERS),
  remove: z.array(z.string().max(64)).max(MAX_LOCAL_MATCHERS).default([]),
});
const reshardBody = z.strictObject({ partitions: z.int().min(1).max(MAX_PARTITIONS) });
const assignBody = z.strictObject({
  product: z.string().min(1).max(200),
  partition: z.int().min(0),
});
const rebalanceBody = z.strictObject({ apply: z.boolean().default(false) });
const moveBody = z.strictObject({ partition: z.int().min(0), to: z.string().max(64).nullable() });
const drainBody = z.strictObject({ matcher: z.string().max(64), undo: z.boolean().default(false) });

/** These need no session, so they work while a partition has no leader. */
export function addOperatorRoutes(
  app: FastifyInstance,
  gateway: Gateway,
  operations: Operations,
): void {
  const operators = new WeakMap<FastifyRequest, string>();
  app.addHook('onRequest', async (request) => {
    operators.set(request, await requireOperator(gateway, request));
  });

  const post = <Body>(
    url: string,
    summary: string,
    body: z.ZodType<Body>,
    act: (body: Body) => Promise<unknown>,
  ): void => {
    app.post(url, documented({ summary, body }), (request) => {
      const fields = readAs(body, request.body ?? {});
      // It goes on record by way of the control log, but does not wait for that.
      const operation = { op: url.slice(1), ...fields };
      gateway.control.add({ kind: 'operation', operator: operators.get(request)!, operation });
      return act(fields);
    });
  };

  app.get('/status', documented({ summary: 'Show processes and partitions' }), () =>
    operations.status(),
  );
  post('/scale', 'Change the number of local matchers', scaleBody, ({ matchers, remove }) =>
    operations.scale(matchers, remove),
  );
  const resharding = new Resharding(gateway, operations);
  post('/reshard', 'Raise the number of partitions', reshardBody, ({ partitions }) =>
    resharding.reshard(partitions),
  );
  post('/assign', 'Move a product to a partition', assignBody, ({ product, partition }) =>
    resharding.assign(product, partition),
  );
  post(
    '/rebalance',
    'Propose moves from the measured load, or make them',
    rebalanceBody,
    ({ apply }) => resharding.rebalance(apply),
  );
  post('/move', 'Pin a partition to a matcher, or free it', moveBody, ({ partition, to }) =>
    operations.move(partition, to),
  );
  post('/drain', 'Take all partitions off a matcher', drainBody, ({ matcher, undo }) =>
    operations.drain(matcher, undo),
  );
  post('/upgrade', 'Move the logs to the newest format', z.strictObject({}), () =>
    operations.upgrade(),
  );
  post('/verify', 'Replay the logs, and compare with the stored events', z.strictObject({}), () =>
    operations.verify(),
  );
  addTrafficRoute(app, gateway);
  addLogRoute(app, gateway);
  addRecordRoutes(app, gateway);
}
