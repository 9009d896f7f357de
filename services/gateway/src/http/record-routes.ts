import { dateSchema, idSchema, NO_SESSION, referenceSchema, Rejection } from '@parkett/schema';
import { EXPORTS, historyQuestionOf, logsWithTrades, REPORTS } from '@parkett/store';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';
import { documented } from './openapi/route-doc.js';
import { readAs } from './read-request.js';
import { sendJob } from './record-job.js';

// The record as a whole, for the operator.

const ROWS_AT_ONCE = 2000;
const MAX_QUERY_LENGTH = 100_000;
const TYPES = { json: 'application/jsonl', csv: 'text/csv; charset=utf-8' };

const format = z.enum(['json', 'csv']).default('json');
const tradesQuery = z.strictObject({ instrument: idSchema.optional(), day: dateSchema.optional() });
const ordersQuery = tradesQuery.extend({
  member: idSchema.optional(),
  order: referenceSchema.optional(),
  id: idSchema.optional(),
});
const sqlBody = z.strictObject({
  query: z
    .string()
    .max(MAX_QUERY_LENGTH)
    .regex(/^[^\0]*$/, { error: 'text with no NUL' }),
  day: dateSchema.optional(),
  format,
});
const reportQuery = z.strictObject({ day: dateSchema, format });
const exportQuery = z.strictObject({
  day: dateSchema,
  mic: z
    .string()
    .regex(/^[A-Z0-9]{4}$/, { error: 'four capital letters or digits' })
    .optional(),
});
const exportsAnswer = z.array(z.object({ name: z.string(), day: z.string(), done: z.number() }));

function oneOf<Name extends string>(names: readonly Name[], name: string): Name {
  if (names.includes(name as Name)) return name as Name;
  throw new HttpError(404, 'not-found', `there is no ${name}; there are ${names.join(', ')}`);
}

export async function sendTradeRecord(
  gateway: Gateway,
  { query }: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { state } = gateway.control;
  const { instrument, day = null } = readAs(tradesQuery, query);
  const listing = instrument === undefined ? undefined : state.listings.find(instrument);
  if (instrument !== undefined && listing === undefined) {
    throw new HttpError(404, 'unknown-instrument', `no instrument is named ${instrument}`);
  }
  const logs = logsWithTrades(state, listing);
  const all = { member: null, users: null, after: logs.map(() => 0), limit: ROWS_AT_ONCE };
  return sendJob(
    gateway,
    { op: 'trades', day, instrument: listing?.id ?? null, logs, ...all },
    reply,
    TYPES.json,
  );
}

function sendOrders(
  gateway: Gateway,
  { query }: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { state } = gateway.control;
  const { member, order: orderId, ...filters } = readAs(ordersQuery, query);
  if (member !== undefined && !state.participants.member(member))
    throw new HttpError(404, 'unknown-member', `no member is named ${member}`);
  const command = {
    op: 'order-history',
    of: member,
    orderId,
    ...filters,
    limit: ROWS_AT_ONCE,
  } as const;
  const question = historyQuestionOf(command, { member: '', user: '', session: NO_SESSION }, state);
  if (question instanceof Rejection) throw new HttpError(404, question.reason, question.message);
  return sendJob(gateway, question, reply, TYPES.json);
}

export function addRecordRoutes(app: FastifyInstance, gateway: Gateway): void {
  type Named = { Params: { name: string } };
  const exporting = new Set<z.infer<typeof exportsAnswer>[number]>();

  app.get(
    '/order-events',
    documented({ summary: 'Read the record of orders', query: ordersQuery, answer: 'lines' }),
    (request, reply) => sendOrders(gateway, request, reply),
  );
  app.post(
    '/sql',
    documented({ summary: 'Query the record', body: sqlBody, answer: 'lines' }),
    ({ body }, reply) => {
      const fields = readAs(sqlBody, body ?? {});
      return sendJob(gateway, { op: 'sql', ...fields }, reply, TYPES[fields.format]);
    },
  );
  app.get<Named>(
    '/reports/:name',
    documented({ summary: 'Make a report of one day', query: reportQuery, answer: 'lines' }),
    ({ params, query }, reply) => {
      const job = {
        op: 'report',
        name: oneOf(REPORTS, params.name),
        ...readAs(reportQuery, query),
      } as const;
      return sendJob(gateway, job, reply, TYPES[job.format]);
    },
  );
  app.get<Named>(
    '/exports/:name',
    documented({
      summary: "Export a day's record as one file",
      query: exportQuery,
      answer: 'file',
    }),
    ({ params, query }, reply) => {
      const job = {
        op: 'export',
        name: oneOf(EXPORTS, params.name),
        ...readAs(exportQuery, query),
      } as const;
      const progress = { name: job.name, day: job.day, done: 0 };
      exporting.add(progress);
      reply.raw.once('close', () => exporting.delete(progress));
      const type = job.name.endsWith('.csv') ? TYPES.csv : 'application/vnd.apache.parquet';
      return sendJob(gateway, job, reply, type, (done) => (progress.done = done));
    },
  );
  app.get(
    '/exports',
    documented({ summary: "Show how far this gateway's exports are", answer: exportsAnswer }),
    async () => [...exporting],
  );
}
