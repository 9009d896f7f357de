import { Readable } from 'node:stream';
import { allLogs } from '@parkett/machine';
import { DESKS, type Names } from '@parkett/schema';
import { logsWithTrades, readAudit, readMergedTrades } from '@parkett/store';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';
import { documented } from './openapi/route-doc.js';
import type { Operations } from './operations.js';
import { readAs } from './read-request.js';

// What the venue has stored, for the operator, as streams of JSON Lines.

const tradesQuery = z.strictObject({ instrument: z.string().max(64).optional() });
const logQuery = z.strictObject({ from: z.coerce.number().int().min(1).default(1) });

function sendLines(reply: FastifyReply, pages: AsyncIterable<string>): FastifyReply {
  return reply.type('application/jsonl').send(Readable.from(pages, { objectMode: false }));
}

const toLine = (value: unknown): string => `${JSON.stringify(value)}\n`;

export async function sendTradeRecord(
  { context, control }: Gateway,
  operations: Operations,
  { query }: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { instrument } = readAs(tradesQuery, query);
  const listing = instrument === undefined ? undefined : control.state.listings.find(instrument);
  if (instrument !== undefined && listing === undefined) {
    throw new HttpError(404, 'unknown-instrument', `no instrument is named ${instrument}`);
  }
  await operations.awaitTradeRecord();
  async function* pages(): AsyncGenerator<string> {
    for await (const trades of readMergedTrades(context, logsWithTrades(control.state, listing))) {
      const wanted = trades.filter((trade) => !listing || trade.instrument === listing.id);
      yield wanted.map(toLine).join('');
    }
  }
  return sendLines(reply, pages());
}

export function addLogRoute(app: FastifyInstance, { context, control, partitions }: Gateway): void {
  const doc = documented({ summary: "Read a log's entries", query: logQuery, answer: 'lines' });
  app.get<{ Params: { log: string } }>('/logs/:log', doc, ({ params: { log }, query }, reply) => {
    if (!allLogs(partitions).includes(log)) {
      const message = `the logs are control, ${DESKS.join(', ')} and 0 to ${partitions - 1}`;
      throw new HttpError(404, 'unknown-partition', message);
    }
    const { from } = readAs(logQuery, query);
    const catchUpNames = (): Promise<Names> => control.catchUp().then(() => control.state.names);
    async function* lines(): AsyncGenerator<string> {
      for await (const entry of readAudit(context, log, from, catchUpNames)) {
        yield toLine(entry);
      }
    }
    return sendLines(reply, lines());
  });
}
