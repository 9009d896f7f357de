import { Readable } from 'node:stream';
import { DESKS, tryParse } from '@parkett/protocol';
import { allLogs, logsWithTrades, readAudit, readMergedTrades } from '@parkett/venue';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Gateway } from '../gateway.js';
import { addTrafficRoute } from '../metrics/traffic-route.js';
import { requireOperator } from './auth.js';
import { HttpError } from './http-error.js';
import { Operations } from './operations.js';

const MAX_LOCAL_MATCHERS = 64;

const scaleBody = z.strictObject({ matchers: z.int().min(1).max(MAX_LOCAL_MATCHERS) });
const moveBody = z.strictObject({ partition: z.int().min(0), to: z.string().max(64).nullable() });
const drainBody = z.strictObject({ matcher: z.string().max(64), undo: z.boolean().default(false) });
const tradesQuery = z.strictObject({ instrument: z.string().max(64).optional() });
const logQuery = z.strictObject({ from: z.coerce.number().int().min(1).default(1) });

function read<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = tryParse(schema, value);
  if (!parsed?.success) {
    const { path, message } = parsed?.error.issues[0] ?? {
      path: [],
      message: 'a field is of the wrong type',
    };
    throw new HttpError(400, 'malformed', [...path, message].join(': '));
  }
  return parsed.data;
}

function sendLines(reply: FastifyReply, pages: AsyncIterable<string>): FastifyReply {
  return reply.type('application/jsonl').send(Readable.from(pages, { objectMode: false }));
}

const toLine = (value: unknown): string => `${JSON.stringify(value)}\n`;

/** These need no session, so they work while a partition has no leader. */
export function addOperatorRoutes(app: FastifyInstance, gateway: Gateway): void {
  const operations = new Operations(gateway);
  const { context, control } = gateway;

  app.addHook('onRequest', (request) => requireOperator(gateway, request));

  app.get('/status', () => operations.status());
  addTrafficRoute(app, gateway);
  app.post('/scale', ({ body }) => operations.scale(read(scaleBody, body).matchers));
  app.post('/move', ({ body }) => {
    const { partition, to } = read(moveBody, body);
    return operations.move(partition, to);
  });
  app.post('/drain', ({ body }) => {
    const { matcher, undo } = read(drainBody, body);
    return operations.drain(matcher, undo);
  });
  app.post('/upgrade', () => operations.upgrade());
  app.post('/verify', () => operations.verify());

  app.get('/trades', async ({ query }, reply) => {
    const { instrument } = read(tradesQuery, query);
    const listing = instrument === undefined ? undefined : control.state.listings.find(instrument);
    if (instrument !== undefined && listing === undefined) {
      throw new HttpError(404, 'unknown-instrument', `no instrument is named ${instrument}`);
    }
    await operations.awaitTradeRecord();
    async function* pages(): AsyncGenerator<string> {
      for await (const trades of readMergedTrades(
        context,
        logsWithTrades(control.state, listing),
      )) {
        const wanted = trades.filter((trade) => !listing || trade.instrument === listing.id);
        yield wanted.map(toLine).join('');
      }
    }
    return sendLines(reply, pages());
  });

  app.get<{ Params: { log: string } }>('/logs/:log', async ({ params: { log }, query }, reply) => {
    const count = gateway.partitions;
    if (!allLogs(count).includes(log)) {
      throw new HttpError(
        404,
        'unknown-partition',
        `the logs are control, ${DESKS.join(', ')} and 0 to ${count - 1}`,
      );
    }
    const { from } = read(logQuery, query);
    async function* lines(): AsyncGenerator<string> {
      for await (const entry of readAudit(context, log, from)) {
        yield toLine(entry);
      }
    }
    return sendLines(reply, lines());
  });
}
