import { formatPrice, formatTime, SIDES, TRADE_KINDS, type TradeKind } from '@parkett/schema';
import type { FeedTrade } from '../wire/data.js';

/** A trade on the book, with `kind` and `aggressor` as their codes. */
export type BookTrade = [
  tradeId: number,
  price: number,
  quantity: number,
  kind: number,
  aggressor: number,
  timeMs: number,
];

/** The others, such as midpoint trades, count as volume but set no price. */
const PRICE_SETTING: readonly TradeKind[] = ['continuous', 'auction', 'trade-at-close'];

export function setsPrice(trade: BookTrade): boolean {
  return PRICE_SETTING.includes(TRADE_KINDS[trade[3]]!);
}

export function presentBookTrade(instrument: string, trade: BookTrade): FeedTrade {
  const [tradeId, price, quantity, kind, aggressor, timeMs] = trade;
  const shown: FeedTrade = {
    event: 'trade',
    time: formatTime(timeMs),
    tradeId: `${instrument}-T${tradeId}`,
    price: formatPrice(price),
    quantity,
    kind: TRADE_KINDS[kind]!,
  };
  if (SIDES[aggressor]) shown.aggressor = SIDES[aggressor];
  return shown;
}

/** So many are always at hand. Up to twice as many are kept, so that dropping them is rare. */
export const KEPT_TRADES = 1000;

/** An instrument's latest trades on the book, less those that were reversed. */
export class LatestTrades {
  trades: BookTrade[] = [];
  /** No trade with this id or a higher one has been dropped for its age. */
  wholeFrom = 0;

  add(trade: BookTrade): void {
    if (this.trades.push(trade) < 2 * KEPT_TRADES) return;
    this.trades = this.trades.slice(-KEPT_TRADES);
    this.wholeFrom = this.trades[0]![0];
  }

  remove(tradeId: number): void {
    this.trades = this.trades.filter(([id]) => id !== tradeId);
  }

  /** The prices that the trades with these ids have set, as far as they are kept. */
  pricesOf(firstId: number, lastId: number): number[] {
    return this.trades
      .filter((trade) => trade[0] >= firstId && trade[0] <= lastId && setsPrice(trade))
      .map(([, price]) => price);
  }
}
