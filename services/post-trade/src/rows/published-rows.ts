import { formatPrice, formatTime, parsePrice, type PublishedTrade } from '@parkett/schema';
import type { Publication } from '@parkett/store';
import { splitTime } from '../tables/columns.js';
import type { Row } from '../tables/tables.js';
import type { Tail } from '../tables/tail.js';

const MICROS_PER_MS = 1000;

export function addPublished(tail: Tail, trade: Publication): void {
  const timeMs = Date.parse(trade.time);
  const batch = tail.batchAt('published', timeMs);
  const row = batch.add(++tail.end.sequence, timeMs, 0);
  const { columns } = batch;
  columns.event.set(row, trade.reversed ? 'trade-reversed' : 'trade');
  columns.tradeId.set(row, trade.tradeId);
  columns.instrument.set(row, trade.instrument);
  columns.kind.set(row, trade.kind);
  columns.price.set(row, parsePrice(trade.price));
  columns.quantity.set(row, trade.quantity);
  columns.settlementDate.set(row, trade.settlementDate);
  if (trade.tradeTime) columns.tradeTime.set(row, Date.parse(trade.tradeTime) * MICROS_PER_MS);
}

function termsOf(
  row: Row<'published'> | Row<'order_events'>,
  settlementDate: string,
  tradeTime: string | undefined,
): Publication {
  return {
    time: formatTime(splitTime(row.time)[0]),
    instrument: row.instrument!,
    tradeId: row.tradeId!,
    price: formatPrice(row.price!),
    quantity: row.quantity!,
    kind: row.kind as Publication['kind'],
    settlementDate,
    ...(tradeTime !== undefined && { reversed: true, tradeTime }),
  };
}

/** What the public learns of an off-book trade's fill, or of its reversal. */
export function publicationOf(row: Row<'order_events'>): Publication {
  const details = JSON.parse(row.details!) as { settlementDate: string; tradeTime?: string };
  return termsOf(row, details.settlementDate, details.tradeTime);
}

export function presentPublished(row: Row<'published'>): PublishedTrade {
  const tradeTime =
    row.tradeTime === undefined ? undefined : formatTime(row.tradeTime / MICROS_PER_MS);
  return { sequence: row.sequence, ...termsOf(row, row.settlementDate!, tradeTime) };
}
