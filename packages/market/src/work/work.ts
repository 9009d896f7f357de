import type { Instrument } from '../core/instrument.js';
import { haltAfterFault } from './fault.js';
import { settle, settleOthers } from './settle.js';

/** Does some work on an instrument and what follows from it. A fault halts only that instrument. */
export function work(instrument: Instrument, task: (instrument: Instrument) => void): void {
  if (instrument.context.scope?.has(instrument) === false) return;
  try {
    task(instrument);
    settle(instrument);
  } catch (fault) {
    haltAfterFault(instrument, fault);
    settleOthers(instrument.context.unsettled);
  }
}
