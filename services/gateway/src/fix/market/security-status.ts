import type { TopicMessage } from '@parkett/feed';
import type { Phase } from '@parkett/schema';
import { render } from '../wire/encode.js';
import { toFixTime } from '../wire/values.js';

export const UNKNOWN_SECURITY = 20;
/** All other phases are calls of some kind, in which orders are collected for a price. */
export const IN_CALL = 5;
export const TRADING_STATUSES: Partial<Record<Phase, number>> = {
  continuous: 17,
  'trade-at-close': 17,
  'pre-call': 17,
  'pre-auction': 17,
  'sponsor-balancing': 17,
  'market-balancing': 17,
  'pre-trading': 21,
  'opening-auction': 21,
  'between-auctions': 21,
  'post-trading': 18,
  closed: 18,
  halted: 2,
  suspended: 2,
};

export function renderPhase({ data, time }: TopicMessage<'phase'>, isUnsolicited: boolean): string {
  return render({
    TradingSessionSubID: data.phase,
    UnsolicitedIndicator: isUnsolicited ? 'Y' : 'N',
    SecurityTradingStatus: TRADING_STATUSES[data.phase] ?? IN_CALL,
    TransactTime: toFixTime(time),
  });
}
