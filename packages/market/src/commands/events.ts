import { NO_PRICE, type Alarm, type EventNews, type IndexCommand } from '@parkett/schema';
import { Alarms, isReached } from '../core/alarms.js';
import type { MarketContext } from '../core/context.js';
import type { InstrumentList } from '../core/instrument-list.js';
import { occur } from '../order-types/on-event.js';
import { stopsOf } from '../order-types/stops.js';
import { work } from '../work/work.js';

// The events of on-event orders: index values, and the prices of instruments in any partition.

function triggerOrder(listing: InstrumentList, alarm: Alarm): void {
  work(listing.find(alarm.instrument)!, (instrument) => occur(instrument, alarm));
}

export function setIndex(
  { indices, tickets }: MarketContext,
  listing: InstrumentList,
  { id, value }: Pick<IndexCommand, 'id' | 'value'>,
): void {
  const index = indices.get(id) ?? { value, alarms: new Alarms(tickets) };
  indices.set(id, index);
  index.value = value;
  for (const alarm of index.alarms.take(value)) triggerOrder(listing, alarm);
}

/** The source may be so new that this partition does not have it yet. */
export function addAlarm(
  context: MarketContext,
  listing: InstrumentList,
  source: string,
  alarm: Alarm,
): void {
  if (!context.alarms.has(source)) context.alarms.set(source, new Alarms(context.tickets));
  context.alarms.get(source)!.add(alarm);
  const instrument = listing.find(source);
  // Prices are noted for the stops only, so that an instrument with none pays nothing.
  if (instrument) stopsOf(instrument);
}

export function hearNews(context: MarketContext, listing: InstrumentList, news: EventNews): void {
  const { kind, source, alarm } = news;
  if (kind === 'occurred') return triggerOrder(listing, alarm);
  if (kind === 'unwatch') return context.alarms.get(source)?.remove(alarm);
  // A price that was reached while the news was on its way counts if it still holds.
  if (isReached(alarm, listing.find(source)?.referencePrice ?? NO_PRICE)) {
    context.tell(alarm.log, { ...news, kind: 'occurred' });
  } else {
    addAlarm(context, listing, source, alarm);
  }
}
