import {
  Rejection,
  type BookCommand,
  type BookEntry,
  type BookEvent,
  type WaitingEntry,
} from '@parkett/schema';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import type { Actor, Order } from '../core/order.js';
import { currentTerms } from '../core/reports.js';

function entryOf({ id, member, price, visible, hidden }: Order): BookEntry {
  return { id, member, price, quantity: visible, hidden };
}

function entriesOf(side: InstrumentSide, depth: number): BookEntry[] {
  const entries: BookEntry[] = [];
  let levels = 0;
  for (const level of side.levels()) {
    if (++levels > depth) break;
    for (const order of level) entries.push(entryOf(order));
  }
  return entries;
}

function waitingEntryOf(instrument: Instrument, order: Order): WaitingEntry {
  const { stopPrice, restriction } = currentTerms(instrument, order);
  return { ...entryOf(order), side: order.side, type: order.type, stopPrice, restriction };
}

export function showBook(
  instrument: Instrument,
  { member }: Actor,
  { depth = Infinity, definition }: BookCommand,
  ofModel?: Pick<BookEvent, 'auction' | 'held'>,
): Rejection | void {
  if (member !== '') {
    return new Rejection(
      'not-permitted',
      "only the operator and the instrument's specialist may give book",
    );
  }
  instrument.context.emit({
    event: 'book',
    instrument: instrument.id,
    phase: instrument.phase,
    referencePrice: instrument.referencePrice,
    bids: entriesOf(instrument.bids, depth),
    asks: entriesOf(instrument.asks, depth),
    waiting: instrument.waitingOrders().map((order) => waitingEntryOf(instrument, order)),
    auction: instrument.indicative?.auction,
    definition: definition ? instrument.rules.definition : undefined,
    ...ofModel,
  });
}
