import type { Command } from '@parkett/schema';
import { cancelStopped } from './commands/questions.js';
import { isReached } from './core/alarms.js';
import type { MarketContext } from './core/context.js';
import type { InstrumentList } from './core/instrument-list.js';
import type { Instrument } from './core/instrument.js';
import { withdraw } from './core/ledger.js';
import type { Order } from './core/order.js';
import { byId, compareText } from './core/text-order.js';
import { requestPhase } from './day/halt.js';
import { followSchedule } from './day/schedule.js';
import { NOT_SHOWN } from './feed/public-view.js';
import { occur } from './order-types/on-event.js';
import { riskOf } from './risk/risk.js';
import { countOf, packOrders, unpackOrders, type PackedOrders } from './snapshot/packed-orders.js';
import { restoreChunk, storeProduct } from './snapshot/snapshot.js';
import { restoreOrders } from './snapshot/stored-orders.js';
import { work } from './work/work.js';

// A product leaves one market and enters another. Its owners are told nothing, since nothing changes for them.

/** The move's number, and the partition at its other end. */
export interface Route {
  move: number;
  log: string;
}

/** A chunk of a snapshot as JSON, or some orders. */
export type ProductChunk = string | PackedOrders;

export interface ReleasedProduct {
  product: string;
  instruments: [number: number, id: string][];
  chunks: ProductChunk[];
}

/** Other instruments may trade at each `yield`. Nothing that reaches a whole market may come between. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** A step takes about this many orders, which is a millisecond or two of work. */
const ORDERS_PER_STEP = 1000;
/** Any other chunk counts as this many. */
const CHUNK_WEIGHT = 20;

/** Gives a step's work to `take`, a piece at a time. */
function* inSteps<Piece>(pieces: Iterable<Piece>, take: (piece: Piece) => number): Steps {
  let orders = 0;
  for (const piece of pieces) {
    if (orders >= ORDERS_PER_STEP) {
      orders = 0;
      yield;
    }
    orders += take(piece);
  }
}

function weightOf(chunk: ProductChunk): number {
  return typeof chunk === 'string' ? CHUNK_WEIGHT : countOf(chunk);
}

function* ordersIn(instruments: Instrument[]): Generator<Order> {
  for (const instrument of instruments)
    for (const book of instrument.memberBooks()) yield* book.orders();
}

function drop(order: Order): number {
  order.publicId = NOT_SHOWN;
  withdraw(order.instrument, order);
  // Dropping an order is a quarter of the work of storing it.
  return 1 / 4;
}

/** Gives each chunk to `send` as it is made, and the instruments at the end. */
export function* releaseProduct(
  context: MarketContext,
  listing: InstrumentList,
  id: string,
  { move, log }: Route,
  send: (chunk: ProductChunk) => void,
): Steps<ReleasedProduct['instruments']> {
  const risk = riskOf(context);
  const product = risk.product(id);
  const instruments = byId(product.instruments);
  context.movingProduct = id;
  for (const instrument of instruments) {
    instrument.hasLeft = true;
    context.timers.remove(instrument);
    context.numbered[instrument.number] = undefined;
    listing.remove(instrument);
  }
  yield* inSteps(storeProduct(context, product, ORDERS_PER_STEP), (stored) => {
    const chunk =
      stored[0] === 'orders' ? packOrders(stored[1], stored[2]) : JSON.stringify(stored);
    send(chunk);
    return weightOf(chunk);
  });
  yield;
  yield* inSteps(ordersIn(instruments), drop);
  for (const instrument of instruments) {
    instrument.liquidity?.observe();
    context.alarms.get(instrument.id)?.clear();
    context.alarms.delete(instrument.id);
    for (const some of [context.provided, context.quotedAtBest, context.changedBooks])
      some.delete(instrument);
    context.tape.news('departure', instrument.number, { move, log });
  }
  risk.unlist(product);
  context.movingProduct = undefined;
  return instruments.map(({ number, id }) => [number, id]);
}

/** A limit may warn as soon as it is set, so limits wait for the last step. */
function isControls(chunk: ProductChunk): boolean {
  return typeof chunk === 'string' && chunk.startsWith('["controls"');
}

/**
 * Until its last step, the product has no timers and the public hears nothing of it. That step runs
 * `catchUp`, which repeats what the partition has done to its instruments meanwhile, and reaches only these.
 */
export function* receiveProduct(
  context: MarketContext,
  listing: InstrumentList,
  { product, instruments: named, chunks }: ReleasedProduct,
  route: Route,
  catchUp: () => void,
): Steps {
  const restore = (chunk: ProductChunk): number => {
    if (typeof chunk === 'string') restoreChunk(context, listing, JSON.parse(chunk));
    else restoreOrders(listing.find(chunk[0])!, unpackOrders(chunk));
    return weightOf(chunk);
  };
  context.movingProduct = product;
  yield* inSteps(
    chunks.filter((chunk) => !isControls(chunk)),
    restore,
  );
  yield;
  chunks.filter(isControls).forEach(restore);
  context.movingProduct = undefined;
  open(
    context,
    listing,
    named.map(([, id]) => listing.find(id)!),
    route,
    catchUp,
  );
}

function open(
  context: MarketContext,
  listing: InstrumentList,
  instruments: Instrument[],
  { move, log }: Route,
  catchUp: () => void,
): void {
  const missedRestore = instruments.some(({ lastOrderId }) => lastOrderId < context.idFloor);
  for (const instrument of instruments) {
    context.tape.news('arrival', instrument.number, { move, log, id: instrument.id });
    context.timers.update(instrument);
    instrument.raiseIds();
    instrument.toldSynthetic = undefined;
    instrument.feed.forget();
    instrument.feed.announce();
    instrument.feed.settle();
  }
  context.scope = new Set(instruments);
  try {
    catchUp();
    // A desk's stop and a restore's halt may have come before the partition knew of the move.
    for (const member of [...riskOf(context).stops.keys()].sort(compareText))
      cancelStopped(context, member);
    const { hold } = listing;
    if (hold && missedRestore)
      for (const one of instruments.filter(({ isDelisted }) => !isDelisted))
        work(one, () => requestPhase(one, hold, 'market'));
    context.risk.warn();
  } finally {
    context.scope = undefined;
  }
}

/** The partition has the new schedule or index value already. False for any other command. */
export function repeatSetting(
  context: MarketContext,
  scope: ReadonlySet<Instrument>,
  command: Command,
): boolean {
  for (const instrument of scope) {
    if (command.op === 'schedule') {
      const follows = instrument.rules.definition.schedule === command.id;
      if (follows && !instrument.strategy && !instrument.isDelisted)
        work(instrument, followSchedule);
    } else if (command.op === 'index') {
      const alarms = context.indices.get(command.id)!.alarms.all();
      for (const alarm of alarms.filter((one) => one.instrument === instrument.id))
        if (isReached(alarm, command.value)) work(instrument, () => occur(instrument, alarm));
    }
  }
  return command.op === 'schedule' || command.op === 'index';
}
