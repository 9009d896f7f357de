import { invariant } from '@parkett/book';
import type { Instrument } from '../core/instrument.js';
import { endInterruption } from '../day/phases.js';
import { enterTriggered } from '../order-types/entry.js';

/** Does what follows from a command or a timer, once its own work is done. */
export function settle(instrument: Instrument): void {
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
}
