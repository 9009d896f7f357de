import { invariant } from '@parkett/book';
import type { Instrument } from '../core/instrument.js';
import { byId } from '../core/text-order.js';
import { endInterruption } from '../day/phases.js';
import { enterTriggered } from '../order-types/entry.js';
import type { Protection } from '../risk/quote-protection.js';
import { riskOf } from '../risk/risk.js';
import { haltAfterFault } from './fault.js';
import { hasQuotesOf, pullQuotes } from './pull-quotes.js';

/** Does what follows from a command or a timer, once its own work is done. */
export function settle(instrument: Instrument): void {
  settleOwn(instrument);
  const { unsettled } = instrument.context;
  if (unsettled.size > 0) settleOthers(unsettled);
}

function settleOwn(instrument: Instrument): void {
  const { protections } = riskOf(instrument.context);
  const due = protections.takeTriggered();
  // The stops that the command has set off must no longer meet those quotes.
  for (const protection of due)
    for (const traded of [instrument, ...instrument.context.unsettled])
      pullQuotes(traded, protection);
  enterTriggered(instrument);
  if (instrument.phase === 'extended-interruption' && !instrument.isCrossed) {
    endInterruption(instrument);
  }
  // A form may end its phase, and then the next one has its turn.
  for (let form; form !== instrument.form;) (form = instrument.form).settle(instrument);
  invariant(instrument.context.notedPrices.length === 0, 'a price was not held against the stops');
  instrument.feed.settle();
  instrument.liquidity?.observe();
  instrument.context.risk.warn();
  const later = protections.takeTriggered();
  if (due.length + later.length > 0) protectProduct(instrument, [...due, ...later]);
  if (instrument.synthetic) instrument.context.changedBooks.add(instrument);
}

/** The legs and strategies that a command in another book has reached. */
export function settleOthers(unsettled: Set<Instrument>): void {
  for (const instrument of unsettled) {
    unsettled.delete(instrument);
    try {
      settleOwn(instrument);
    } catch (fault) {
      haltAfterFault(instrument, fault);
    }
  }
}

function protectProduct(traded: Instrument, due: Protection[]): void {
  for (const instrument of byId(riskOf(traded.context).productOf(traded).instruments)) {
    const covering = due.filter((protection) => hasQuotesOf(instrument, protection));
    if (covering.length === 0) continue;
    try {
      covering.forEach((protection) => pullQuotes(instrument, protection));
      settleOwn(instrument);
    } catch (fault) {
      haltAfterFault(instrument, fault);
    }
  }
}
