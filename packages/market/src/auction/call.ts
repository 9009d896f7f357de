import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import { byOrderId } from '../core/order.js';

/** Book-or-cancel and good-till-crossing orders take no part in any auction or interruption. */
export function beginCall(instrument: Instrument): void {
  const orders = instrument.context.deletedByCall.collect(instrument.deletedByCall);
  cancelAll(instrument, byOrderId(orders), 'auction');
}

/** Clears away what belongs to a call, whether or not it has led to a price. */
export function leaveCall(instrument: Instrument): void {
  instrument.restricted?.deactivate();
  instrument.interruption = undefined;
  instrument.setStage(undefined);
}
