import { Rejection } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { endOfDateMs } from '../core/timers.js';
import { stopTrading } from '../day/halt.js';
import { hasStoppedTrading } from '../day/trading-day.js';
import { orderEntry } from '../forms/no-matching.js';
import { testNotedPrices } from '../order-types/stops.js';

export function describeFault(fault: unknown): Rejection {
  const cause = fault instanceof Error ? fault.message : String(fault);
  return new Rejection(
    'instrument-fault',
    `the instrument is halted after an internal fault: ${cause}`,
  );
}

function dropTriggered(context: MarketContext): void {
  context.notedPrices = [];
  while (context.triggered.take());
}

/** Halts an instrument whose rules have thrown. Orders that were on their way are booked, unmatched. */
export function haltAfterFault(instrument: Instrument, fault: unknown): void {
  // A timer that failed must not fire again and again.
  if (endOfDateMs(instrument) <= instrument.context.nowMs) {
    instrument.firstExpiry = undefined;
    instrument.dayIsOpen &&= !hasStoppedTrading(instrument);
  }
  if (instrument.step && instrument.step.dueMs <= instrument.context.nowMs)
    instrument.step = undefined;
  try {
    stopTrading(instrument, 'halted', 'instrument', describeFault(fault).message);
    testNotedPrices(instrument);
    dropTriggered(instrument.context);
    for (const order of instrument.allOrders()) {
      if (order.isInBook || order.attachment) continue;
      order.time = instrument.nextTime();
      orderEntry.enter(instrument, order);
    }
    instrument.liquidity?.observe();
  } catch {
    // The book is beyond tidying. It must still stop, and must not stop the other instruments.
    dropTriggered(instrument.context);
    instrument.phase = 'halted';
    instrument.form = instrument.rules.model.forms.halted;
    instrument.step = instrument.interruption = instrument.stage = undefined;
    instrument.context.timers.update(instrument);
  }
  instrument.feed.settle();
  instrument.context.risk.warn();
}
