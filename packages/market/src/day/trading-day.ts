import type { CancelReason } from '@parkett/schema';
import type { PlannedDeletion } from '../core/day-state.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { setBothReferencePrices } from '../core/price-ranges.js';
import { withdrawStanding } from '../standing-quotes/standing.js';

export function deleteOrders(
  instrument: Instrument,
  { reason, referencePrice }: Pick<PlannedDeletion, 'referencePrice'> & { reason: CancelReason },
): void {
  cancelAll(instrument, instrument.allOrders(), reason);
  withdrawStanding(instrument, reason);
  if (referencePrice !== undefined) setBothReferencePrices(instrument, referencePrice);
}

/** Whether the instrument is delisted, or its last trading day is before this one. */
export function hasStoppedTrading(instrument: Instrument, day?: string): boolean {
  const last = instrument.lastTradingDay;
  return instrument.isDelisted || (last !== undefined && last < (day ?? instrument.today));
}

/** Leaves only the orders that are valid on this day. */
function carryInto(instrument: Instrument, day: string): void {
  const over = hasStoppedTrading(instrument, day);
  const expires = ({ terms }: Order): boolean =>
    over ||
    terms.validity === 'day' ||
    !terms.persistent ||
    (terms.expires !== undefined && terms.expires < day);
  cancelAll(instrument, instrument.allOrders().filter(expires), 'expired');
  withdrawStanding(instrument, 'expired');
  const due = instrument.deletions.filter((deletion) => deletion.day <= day);
  instrument.deletions = instrument.deletions.filter((deletion) => deletion.day > day);
  for (const deletion of due) deleteOrders(instrument, deletion);
}

function turnDay(instrument: Instrument): void {
  const { risk, unsettled } = instrument.context;
  risk.turnDay(instrument);
  for (const strategy of instrument.strategies) unsettled.add(strategy);
}

export function endDay(instrument: Instrument, nextDay?: string): void {
  if (!instrument.dayIsOpen) return;
  instrument.dayIsOpen = false;
  instrument.closedOn = instrument.today;
  instrument.context.timers.update(instrument);
  instrument.ipoRange = undefined;
  instrument.liquidity?.endDay();
  const daysEnded = ++instrument.daysEnded;
  for (const desk of ['tes', 'enlight'] as const) {
    instrument.context.tell(desk, { kind: 'day-ended', instrument: instrument.id, daysEnded });
  }
  // Until the next day has an auction price, its static range lies around this day's last price.
  setBothReferencePrices(instrument, instrument.referencePrice);
  carryInto(instrument, nextDay ?? instrument.calendar.tradingDayAfter(instrument.today));
  turnDay(instrument);
}

/** A day opened by hand may be later than the one that the close prepared for. */
export function beginDay(instrument: Instrument): void {
  if (instrument.dayIsOpen) return;
  instrument.dayIsOpen = true;
  instrument.closedOn = undefined;
  instrument.context.timers.update(instrument);
  carryInto(instrument, instrument.today);
  turnDay(instrument);
}
