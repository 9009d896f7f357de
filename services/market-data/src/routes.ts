import {
  CANDLE_INTERVALS,
  FEED_PATH,
  KEPT_CANDLES,
  KEPT_TRADES,
  MAX_DEPTH,
  type BookBody,
  type CandlesBody,
  type InstrumentBody,
  type InstrumentsBody,
  type InstrumentState,
  type TradesBody,
} from '@parkett/feed';
import { definedOnly } from '@parkett/schema';
import type { FastifyError, FastifyInstance } from 'fastify';
import * as z from 'zod';
import { refuseUnknown, type InstrumentDirectory } from './directory.js';
import { describeFault, oneOf, upTo } from './wire/commands.js';

const MAX_PAGE = 1000;

class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

const count = (most: number, usual: number): z.ZodType<number> =>
  z
    .preprocess((text) => (/^\d+$/.test(String(text)) ? Number(text) : text), upTo(most))
    .default(usual);
const text = z.string({ error: 'must be given once' }).optional();

function readQuery<Shape extends z.ZodRawShape>(
  shape: Shape,
): (query: unknown) => z.output<z.ZodObject<Shape>> {
  const error = `this route takes ${Object.keys(shape).join(', ') || 'no parameters'}`;
  const schema = z.strictObject(shape, { error });
  return (query) => {
    const parsed = schema.safeParse({ ...(query as object) });
    if (!parsed.success) throw new HttpError(400, 'malformed', describeFault(parsed.error));
    return parsed.data;
  };
}

function describeInstrument(state: InstrumentState): InstrumentBody {
  const { last, previousClose, referencePrice, volume } = state.statistics();
  const prices = { last, previousClose, referencePrice, volume, ...state.best() };
  return { ...state.definition, phase: state.phase.phase, ...prices };
}

function describeBook(state: InstrumentState, depth: number): BookBody {
  const { phase, range } = state.phase;
  return definedOnly({
    phase,
    ...state.levels(depth),
    auction: state.auction() ?? undefined,
    quote: state.quote() ?? undefined,
    range,
  });
}

const readSearch = readQuery({
  search: text,
  phase: text,
  after: text,
  limit: count(MAX_PAGE, 100),
});

function listInstruments(directory: InstrumentDirectory, query: unknown): InstrumentsBody {
  const { search = '', phase, after = '', limit } = readSearch(query);
  const wanted = search.trim().toLowerCase();
  const phases = phase?.split(',');
  const matching = directory.all().filter((state) => {
    const { id, mnemonic, name } = state.definition;
    if (state.phase.delisted) return false;
    if (phases && !phases.includes(state.phase.phase)) return false;
    return !wanted || [id, mnemonic, name].some((known) => known?.toLowerCase().includes(wanted));
  });
  const left = matching.filter(({ id }) => id > after);
  const instruments = left.slice(0, limit).map(describeInstrument);
  const next = left.length > limit ? instruments.at(-1)!.id : undefined;
  return definedOnly({ instruments, total: matching.length, next });
}

/** The feed's data on HTTP. It is public, so it needs no token and any page may read it. */
export function addRoutes(app: FastifyInstance, directory: InstrumentDirectory): void {
  app.addHook('onRequest', (_, reply, done) => {
    reply.headers({
      'access-control-allow-origin': '*',
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
    done();
  });
  app.setErrorHandler((error: FastifyError, _, reply) => {
    const status = error.statusCode ?? 500;
    const usual = status < 500 ? 'malformed' : 'internal';
    const reason = error instanceof HttpError ? error.reason : usual;
    return reply.status(status).send({ reason, message: error.message });
  });
  app.setNotFoundHandler((_, reply) => {
    const message = `there is no such route; try /v1/instruments, or a WebSocket to ${FEED_PATH}`;
    return reply.status(404).send({ reason: 'not-found', message });
  });

  function route<Shape extends z.ZodRawShape>(
    name: string,
    shape: Shape,
    answer: (state: InstrumentState, query: z.output<z.ZodObject<Shape>>) => unknown,
  ): void {
    const read = readQuery(shape);
    app.get<{ Params: { id: string } }>(`/v1/${name}/:id`, async ({ params, query }) => {
      const parameters = read(query);
      const state = await directory.waitFor(params.id);
      if (state) return answer(state, parameters);
      const { reason, message } = refuseUnknown(params.id);
      throw new HttpError(404, reason, message);
    });
  }

  const depth = count(MAX_DEPTH, 10);
  app.get('/readyz', async () => 'ready\n');
  app.get('/v1/instruments', async ({ query }) => listInstruments(directory, query));
  route('instruments', {}, describeInstrument);
  route('books', { depth }, (state, query) => describeBook(state, query.depth));
  route('orders', { depth }, ({ book }, query) => book.listOrders(query.depth));
  route('best', {}, (state) => state.best());
  route('phase', {}, (state) => state.phase);
  route('auction', {}, (state) => state.auction());
  route('quote', {}, (state) => state.quote());
  route('requests', {}, (state) => state.requests);
  route('statistics', {}, (state) => state.statistics());
  route('trades', { limit: count(KEPT_TRADES, 100) }, (state, { limit }): TradesBody => ({
    trades: directory.latestTrades(state, limit),
  }));
  route(
    'candles',
    { interval: oneOf(CANDLE_INTERVALS).default('1m'), limit: count(KEPT_CANDLES, KEPT_CANDLES) },
    (state, { interval, limit }): CandlesBody => ({
      interval,
      candles: state.latestCandles(interval, limit),
    }),
  );
}
