import type {
  CandleInterval,
  FeedPhase,
  FeedRequest,
  FeedTrade,
  OrderChange,
} from '../wire/data.js';
import type { Bar } from './candles.js';

/** What has happened to an instrument since its subscribers were last told. */
export class Changes {
  readonly orders: OrderChange[] = [];
  /** By side code, the prices of the levels that may differ. */
  readonly prices = [new Set<number>(), new Set<number>()];
  readonly trades: FeedTrade[] = [];
  readonly phases: FeedPhase[] = [];
  readonly requests: FeedRequest[] = [];
  readonly bars = new Map<Bar, CandleInterval>();

  /** Single orders' changes are many, so they are only written out if someone wants them. */
  constructor(readonly withOrders: boolean) {}
}
