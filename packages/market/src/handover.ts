import type { Command } from '@parkett/schema';
import { cancelStopped } from './commands/questions.js';
import { isReached } from './core/alarms.js';
import type { MarketContext } from './core/context.js';
import type { InstrumentList } from './core/instrument-list.js';
import type { Instrument } from './core/instrument.js';
import { withdraw } from './core/ledger.js';
import { byId, compareText } from './core/text-order.js';
import { requestPhase } from './day/halt.js';
import { followSchedule } from './day/schedule.js';
import { NOT_SHOWN } from './feed/public-view.js';
import { occur } from './order-types/on-event.js';
import { riskOf } from './risk/risk.js';
import { restoreChunk, storeProduct } from './snapshot/snapshot.js';
import { work } from './work/work.js';

// A product leaves one market and enters another. Its owners are told nothing, since nothing changes for them.

/** The move's number, and the partition at its other end. */
export interface Route {
  move: number;
  log: string;
}

export interface ReleasedProduct {
  instruments: [number: number, id: string][];
  /** As JSON, but for those of orders, which are so many that JSON would double the pause. */
  chunks: (string | unknown[])[];
}

function unlist(context: MarketContext, listing: InstrumentList, instrument: Instrument): void {
  instrument.hasLeft = true;
  for (const order of instrument.allOrders()) {
    order.publicId = NOT_SHOWN;
    withdraw(instrument, order);
  }
  instrument.liquidity?.observe();
  context.alarms.get(instrument.id)?.clear();
  context.alarms.delete(instrument.id);
  context.timers.remove(instrument);
  for (const some of [context.provided, context.quotedAtBest, context.changedBooks])
    some.delete(instrument);
  context.numbered[instrument.number] = undefined;
  listing.remove(instrument);
}

export function releaseProduct(
  context: MarketContext,
  listing: InstrumentList,
  id: string,
  { move, log }: Route,
): ReleasedProduct {
  const risk = riskOf(context);
  const product = risk.product(id);
  const instruments = byId(product.instruments);
  const chunks = Array.from(storeProduct(context, product), (chunk) =>
    chunk[0] === 'orders' ? chunk : JSON.stringify(chunk),
  );
  for (const instrument of instruments) {
    unlist(context, listing, instrument);
    context.tape.news('departure', instrument.number, { move, log });
  }
  risk.unlist(product);
  return { instruments: instruments.map(({ number, id }) => [number, id]), chunks };
}

/** `catchUp` repeats what the partition has done to its instruments meanwhile, and reaches only these. */
export function receiveProduct(
  context: MarketContext,
  listing: InstrumentList,
  { instruments: named, chunks }: ReleasedProduct,
  { move, log }: Route,
  catchUp: () => void,
): void {
  for (const chunk of chunks)
    restoreChunk(context, listing, typeof chunk === 'string' ? JSON.parse(chunk) : chunk);
  const instruments = named.map(([, id]) => listing.find(id)!);
  const missedRestore = instruments.some(({ lastOrderId }) => lastOrderId < context.idFloor);
  for (const instrument of instruments) {
    context.tape.news('arrival', instrument.number, { move, log, id: instrument.id });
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
