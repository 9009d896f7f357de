import { formatPrice } from '@parkett/schema';
import type { Candle, CandleInterval } from '../wire/data.js';
import type { BookTrade, LatestTrades } from './trades.js';

const SECOND_MS = 1000;
const MINUTE_MS = 60 * SECOND_MS;
const HOUR_MS = 60 * MINUTE_MS;

const LENGTH_MS: Record<CandleInterval, number> = {
  '5s': 5 * SECOND_MS,
  '1m': MINUTE_MS,
  '5m': 5 * MINUTE_MS,
  '1h': HOUR_MS,
  '1d': 24 * HOUR_MS,
};

/** Of each interval. One-minute candles then cover a trading day of twelve hours. */
export const KEPT_CANDLES = 720;

export interface Bar {
  startMs: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
  trades: number;
  firstId: number;
  lastId: number;
}

export function presentBar({ startMs, open, high, low, close, volume, trades }: Bar): Candle {
  return {
    time: new Date(startMs).toISOString(),
    open: formatPrice(open),
    high: formatPrice(high),
    low: formatPrice(low),
    close: formatPrice(close),
    volume,
    trades,
  };
}

const STORED_FIELDS = [
  'startMs',
  'open',
  'high',
  'low',
  'close',
  'volume',
  'trades',
  'firstId',
  'lastId',
] as const;

/** The candles of one interval, from the trades that set a price. */
export class Candles {
  bars: Bar[] = [];

  private readonly lengthMs: number;

  constructor(readonly interval: CandleInterval) {
    this.lengthMs = LENGTH_MS[interval];
  }

  add([tradeId, price, quantity, , , timeMs]: BookTrade): Bar {
    const startMs = Math.floor(timeMs / this.lengthMs) * this.lengthMs;
    let bar = this.bars.at(-1);
    if (bar?.startMs !== startMs) {
      bar = {
        startMs,
        open: price,
        high: price,
        low: price,
        close: price,
        volume: 0,
        trades: 0,
        firstId: tradeId,
        lastId: tradeId,
      };
      if (this.bars.push(bar) > KEPT_CANDLES) this.bars.shift();
    }
    bar.high = Math.max(bar.high, price);
    bar.low = Math.min(bar.low, price);
    bar.close = price;
    bar.volume += quantity;
    bar.trades++;
    bar.lastId = tradeId;
    return bar;
  }

  /** A candle's prices are worked out afresh as far as its trades are still at hand. */
  reverse([tradeId, , quantity]: BookTrade, latest: LatestTrades): Bar | undefined {
    const bar = this.bars.findLast(
      ({ firstId, lastId }) => firstId <= tradeId && tradeId <= lastId,
    );
    if (!bar) return undefined;
    bar.volume -= quantity;
    if (--bar.trades === 0) this.bars.splice(this.bars.indexOf(bar), 1);
    const prices = latest.pricesOf(bar.firstId, bar.lastId);
    bar.close = prices.at(-1) ?? bar.close;
    if (prices.length > 0 && bar.firstId >= latest.wholeFrom) {
      bar.open = prices[0]!;
      bar.high = Math.max(...prices);
      bar.low = Math.min(...prices);
    }
    return bar;
  }

  store(): number[][] {
    return this.bars.map((bar) => STORED_FIELDS.map((field) => bar[field]));
  }

  restore(rows: number[][]): void {
    this.bars = rows.map(
      (row) =>
        Object.fromEntries(STORED_FIELDS.map((field, at) => [field, row[at]])) as unknown as Bar,
    );
  }
}
