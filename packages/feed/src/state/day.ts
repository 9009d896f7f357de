import { NO_PRICE } from '@parkett/schema';
import type { FeedStatistics } from '../wire/data.js';
import { priceText } from './public-book.js';
import { setsPrice, type BookTrade, type LatestTrades } from './trades.js';

/** A whole number with its last `digits` digits behind the point, and no trailing zeros. */
function decimalText(value: bigint, digits: number): string {
  if (value < 0n) return `-${decimalText(-value, digits)}`;
  const text = String(value).padStart(digits + 1, '0');
  const fraction = text.slice(-digits).replace(/0+$/, '');
  return text.slice(0, -digits) + (fraction && `.${fraction}`);
}

export type StoredDay = [figures: Day['figures'], turnover: string, prices: [number, number][]];

/** The statistics of one trading day. */
export class Day {
  readonly figures = {
    date: null as string | null,
    previousClose: NO_PRICE,
    open: NO_PRICE,
    high: NO_PRICE,
    low: NO_PRICE,
    last: NO_PRICE,
    close: NO_PRICE,
    volume: 0,
    trades: 0,
    /** Of its first trade; 0 while it has none. */
    firstId: 0,
  };
  /** Price times quantity, in millionths. It can pass 2^53. */
  private turnover = 0n;
  /** How many trades have set each price, so that a reversal finds the next high or low. */
  private prices = new Map<number, number>();

  add(trade: BookTrade): void {
    const [tradeId, price] = trade;
    const { figures } = this;
    figures.firstId ||= tradeId;
    this.count(trade, 1);
    if (!setsPrice(trade)) return;
    if (figures.open === NO_PRICE) figures.open = price;
    figures.last = price;
    this.widen(price);
  }

  reverse(trade: BookTrade, latest: LatestTrades): void {
    const { figures } = this;
    if (figures.firstId === 0 || trade[0] < figures.firstId) return;
    this.count(trade, -1);
    figures.high = figures.low = NO_PRICE;
    for (const price of this.prices.keys()) this.widen(price);
    const prices = latest.pricesOf(figures.firstId, Infinity);
    const isWhole = figures.firstId >= latest.wholeFrom;
    figures.last = prices.at(-1) ?? (isWhole ? NO_PRICE : figures.last);
    if (isWhole) figures.open = prices[0] ?? NO_PRICE;
    if (!this.prices.has(figures.close)) figures.close = NO_PRICE;
  }

  present(referencePrice: number, scale: number): FeedStatistics {
    const { date, open, high, low, last, close, previousClose, volume, trades } = this.figures;
    const units = BigInt(volume);
    const half = this.turnover < 0n ? -units : units;
    return {
      day: date,
      open: priceText(open),
      high: priceText(high),
      low: priceText(low),
      last: priceText(last),
      close: priceText(close),
      previousClose: priceText(previousClose),
      referencePrice: priceText(referencePrice),
      volume,
      turnover: decimalText(this.turnover * BigInt(scale), 8),
      averagePrice: volume > 0 ? decimalText((2n * this.turnover + half) / (2n * units), 6) : null,
      trades,
    };
  }

  store(): StoredDay {
    return [this.figures, String(this.turnover), [...this.prices]];
  }

  restore([figures, turnover, prices]: StoredDay): void {
    Object.assign(this.figures, figures);
    this.turnover = BigInt(turnover);
    this.prices = new Map(prices);
  }

  private count(trade: BookTrade, sign: 1 | -1): void {
    const [, price, quantity] = trade;
    this.figures.volume += sign * quantity;
    this.figures.trades += sign;
    this.turnover += BigInt(price) * BigInt(sign * quantity);
    if (!setsPrice(trade)) return;
    const trades = (this.prices.get(price) ?? 0) + sign;
    if (trades > 0) this.prices.set(price, trades);
    else this.prices.delete(price);
  }

  private widen(price: number): void {
    const { figures } = this;
    figures.high = Math.max(figures.high, price);
    figures.low = figures.low === NO_PRICE ? price : Math.min(figures.low, price);
  }
}
