import { BUILT_IN_XETRA } from '@parkett/schema';
import type { MarketContext } from './core/context.js';
import type { InstrumentList } from './core/instrument-list.js';
import { watchProviders } from './commands/liquidity.js';

/** The first release knew no short day. */
const { specialDays: _none, ...FORMAT_1_XETRA } = BUILT_IN_XETRA;

/** Takes the rules of the log's version. It emits nothing, and a repeat changes nothing. */
export function followFormat(
  context: MarketContext,
  listing: InstrumentList,
  isFormat1: boolean,
): void {
  context.isFormat1 = isFormat1;
  const [wanted, other] = isFormat1
    ? [FORMAT_1_XETRA, BUILT_IN_XETRA]
    : [BUILT_IN_XETRA, FORMAT_1_XETRA];
  const old = listing.calendarOf(wanted.id)!;
  // A schedule that the operator has given this name stays as it is.
  const calendar =
    JSON.stringify(old.schedule) === JSON.stringify(other) ? listing.define(wanted) : undefined;
  for (const instrument of listing.all()) {
    if (calendar && instrument.calendar === old) instrument.setCalendar(calendar);
    watchProviders(instrument);
    context.timers.update(instrument);
  }
}
