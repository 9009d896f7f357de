import type { TradeEvent } from '@parkett/schema';
import { readEvent } from './events.js';

/** The rows of a page of the trade record in version 1. Such pages stay in the record for good. */
export function readTradeRows(stored: unknown): [timeMs: number, row: TradeEvent | object][] {
  // What is no trade is a correction, whose form has not changed.
  return (stored as [number, unknown[] | object][]).map(([timeMs, row]) => [
    timeMs,
    Array.isArray(row) ? (readEvent(row) as TradeEvent) : row,
  ]);
}
