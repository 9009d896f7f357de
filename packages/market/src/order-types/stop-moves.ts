import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { reportState } from '../core/reports.js';

// An execution moves trailing stops without visiting them. Their owners are told at the next full second.

const INTERVAL_MS = 1000;
/** So many of a member's stops in an instrument are reported at a time, and the rest a second later. */
export const MAX_REPORTED_MOVES = 1000;

export interface MovingStop {
  readonly order: Order;
  readonly stopPrice: number;
  reportedPrice: number;
}

export function planMoveReports(instrument: Instrument): void {
  const { context } = instrument;
  if (instrument.stopMovesDueMs !== undefined || context.isFormat1) return;
  instrument.stopMovesDueMs = (Math.floor(context.nowMs / INTERVAL_MS) + 1) * INTERVAL_MS;
  context.timers.update(instrument);
}

/** The longest moves go first, so that no stop waits for ever in a market that keeps moving. */
export function reportMoves(instrument: Instrument, stops: readonly MovingStop[]): void {
  const moves = stops
    .map((stop) => ({ stop, length: Math.abs(stop.stopPrice - stop.reportedPrice) }))
    .filter(({ length }) => length > 0)
    .sort((a, b) => b.length - a.length || a.stop.order.orderId - b.stop.order.orderId);
  const counts = new Map<string, number>();
  for (const { stop } of moves) {
    const { member } = stop.order;
    const count = counts.get(member) ?? 0;
    if (count === MAX_REPORTED_MOVES) {
      planMoveReports(instrument);
      continue;
    }
    counts.set(member, count + 1);
    stop.reportedPrice = stop.stopPrice;
    reportState(instrument, stop.order, 'stop-moved');
  }
}
