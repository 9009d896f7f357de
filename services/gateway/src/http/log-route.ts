import { Readable } from 'node:stream';
import { allLogs } from '@parkett/machine';
import { DESKS, type Names } from '@parkett/schema';
import { readAudit } from '@parkett/store';
import type { FastifyInstance } from 'fastify';
import * as z from 'zod';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';
import { documented } from './openapi/route-doc.js';
import { readAs } from './read-request.js';

const logQuery = z.strictObject({ from: z.coerce.number().int().min(1).default(1) });

export function addLogRoute(app: FastifyInstance, gateway: Gateway): void {
  const { context, control } = gateway;
  const doc = documented({ summary: "Read a log's entries", query: logQuery, answer: 'lines' });
  app.get<{ Params: { log: string } }>('/logs/:log', doc, ({ params: { log }, query }, reply) => {
    const { partitions } = gateway;
    if (!allLogs(partitions).includes(log)) {
      const message = `the logs are control, ${DESKS.join(', ')} and 0 to ${partitions - 1}`;
      throw new HttpError(404, 'unknown-partition', message);
    }
    const { from } = readAs(logQuery, query);
    const catchUpNames = (): Promise<Names> => control.catchUp().then(() => control.state.names);
    async function* lines(): AsyncGenerator<string> {
      for await (const entry of readAudit(context, log, from, catchUpNames)) {
        yield `${JSON.stringify(entry)}\n`;
      }
    }
    return reply.type('application/jsonl').send(Readable.from(lines(), { objectMode: false }));
  });
}
