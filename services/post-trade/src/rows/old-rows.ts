import { parseTradeId, SIDES } from '@parkett/schema';
import { isTrade, type RecordRow } from '@parkett/store/format-1';
import type { EventRows } from './event-rows.js';
import { addTrade } from './trade-rows.js';

/** Format 1 has kept only trades and their corrections, and of a change not whose it was. */
export function addOldRow(rows: EventRows, old: RecordRow): void {
  rows.timeMs = old[0];
  if (isTrade(old)) return addTrade(rows, old[1]);
  const [, correction] = old;
  for (const side of SIDES) {
    if (correction.event === 'trade-changed') {
      const { event, tradeId } = correction;
      rows.add(event, parseTradeId(tradeId)!.instrument);
      rows.setFields({ tradeId, side, ...correction[side] });
    } else {
      const { event, instrument, buy: _buy, sell: _sell, ...deal } = correction;
      const [member, user] = correction[side];
      rows.add(event, instrument);
      rows.setFields({ ...deal, side, member, user });
    }
  }
}
