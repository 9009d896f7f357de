import type { TradeEvent } from '@parkett/schema';
import type { Correction } from '../store/trade-corrections.js';
import { readEvent } from './events.js';

/** The rows of a page of the trade record in version 1. Such pages stay in the record for good. */
export function readTradeRows(stored: unknown): [timeMs: number, row: TradeEvent | Correction][] {
  return (stored as [number, unknown[] | Correction][]).map(([timeMs, row]) => [
    timeMs,
    Array.isArray(row) ? (readEvent(row) as TradeEvent) : row,
  ]);
}
