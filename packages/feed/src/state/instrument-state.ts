import { formatPrice, formatTime, NO_PRICE, scaleOf, SIDES, TRADE_KINDS } from '@parkett/schema';
import { BUY, NO_SUMMARY, SELL, type StoredQuote, type Summary } from '../records.js';
import {
  CANDLE_INTERVALS,
  type Candle,
  type CandleInterval,
  type FeedAuction,
  type FeedBest,
  type FeedInstrument,
  type FeedLevels,
  type FeedOffer,
  type FeedPhase,
  type FeedQuote,
  type FeedRequest,
  type FeedStatistics,
} from '../wire/data.js';
import { Candles, presentBar } from './candles.js';
import type { Changes } from './changes.js';
import { Day, type StoredDay } from './day.js';
import { priceText, PublicBook } from './public-book.js';
import type { ShownOrder } from './shown-orders.js';
import { LatestTrades, presentBookTrade, setsPrice, type BookTrade } from './trades.js';

const KEPT_REQUESTS = 20;

export type StoredInstrument = [
  /** JSON, which no setting of a decoder can change. */
  fields: string,
  day: StoredDay,
  trades: BookTrade[],
  wholeFrom: number,
  candles: number[][][],
];

function offerOf(price: number, quantity: number): FeedOffer | null {
  return quantity > 0 ? { price: formatPrice(price), quantity } : null;
}

/** All that the public knows of one instrument. */
export class InstrumentState {
  definition!: FeedInstrument;
  phase: FeedPhase = { phase: 'closed', book: 'none' };
  /** Of the last record. */
  timeMs = 0;
  referencePrice = NO_PRICE;
  requests: FeedRequest[] = [];
  readonly book = new PublicBook();
  readonly latest = new LatestTrades();
  /** Set by whoever wants to know what changes. */
  changes: Changes | undefined = undefined;
  summary = NO_SUMMARY;
  synthetic: Readonly<StoredQuote> | undefined = undefined;
  /** The number of the move that has brought it into its partition, or 0. */
  move = 0;
  /** The partition to which it has moved on. */
  leftFor: string | undefined = undefined;
  /** Whether the closing auction is running, perhaps prolonged by an interruption. */
  private closing = false;
  private day = new Day();
  private readonly candles = CANDLE_INTERVALS.map((interval) => new Candles(interval));

  constructor(
    readonly id: string,
    readonly number: number,
  ) {}

  add(order: ShownOrder): void {
    this.book.add(order);
    this.noteOrder('add', order);
  }

  reduce(action: 'reduce' | 'execute', id: number, quantity: number): void {
    this.noteOrder(action, this.book.reduce(id, quantity));
  }

  trade(trade: BookTrade): void {
    this.latest.add(trade);
    this.day.add(trade);
    if (this.closing && TRADE_KINDS[trade[3]] === 'auction') this.day.figures.close = trade[1];
    this.changes?.trades.push(presentBookTrade(this.id, trade));
    if (!setsPrice(trade)) return;
    for (const candles of this.candles) {
      const bar = candles.add(trade);
      this.changes?.bars.set(bar, candles.interval);
    }
  }

  reverse(trade: BookTrade): void {
    this.latest.remove(trade[0]);
    this.day.reverse(trade, this.latest);
    this.changes?.trades.push({ ...presentBookTrade(this.id, trade), event: 'trade-reversed' });
    if (!setsPrice(trade)) return;
    for (const candles of this.candles) {
      const bar = candles.reverse(trade, this.latest);
      if (bar) this.changes?.bars.set(bar, candles.interval);
    }
  }

  enterPhase(phase: FeedPhase): void {
    if (this.changes?.withOrders && this.book.orders.size > 0) {
      this.changes.orders.push({ action: 'clear', time: formatTime(this.timeMs) });
    }
    this.touchLevels();
    this.book.clear();
    this.summary = NO_SUMMARY;
    this.phase = phase;
    this.book.hidesCounts = phase.levelsOnly === true;
    if (!phase.phase.endsWith('-interruption')) this.closing = phase.phase === 'closing-auction';
    this.changes?.phases.push(phase);
  }

  summarise(summary: Summary): void {
    this.summary = summary;
    if (this.phase.book === 'orders') return;
    this.touchLevels();
    this.book.showOnly(BUY, summary[0]);
    this.book.showOnly(SELL, summary[1]);
    this.touchLevels();
  }

  beginDay(date: string): void {
    this.day = new Day();
    this.day.figures.date = date;
    this.day.figures.previousClose = this.referencePrice;
  }

  request(request: FeedRequest): void {
    if (this.requests.push(request) > KEPT_REQUESTS) this.requests.shift();
    this.changes?.requests.push(request);
  }

  levels(depth?: number): FeedLevels {
    return { bids: this.book.levels(BUY, depth), asks: this.book.levels(SELL, depth) };
  }

  best(): FeedBest {
    const best = { bid: this.book.bestLimit(BUY), ask: this.book.bestLimit(SELL) };
    if (!this.synthetic) return best;
    const [bid, bidQuantity, ask, askQuantity] = this.synthetic;
    return {
      ...best,
      synthetic: { bid: offerOf(bid, bidQuantity), ask: offerOf(ask, askQuantity) },
    };
  }

  auction(): FeedAuction | null {
    if (!this.summary[2]) return null;
    const [price, quantity, surplus, side] = this.summary[2];
    return { price: formatPrice(price), quantity, surplus, surplusSide: SIDES[side] ?? null };
  }

  quote(): FeedQuote | null {
    if (!this.summary[3]) return null;
    const [bid, bidQuantity, ask, askQuantity] = this.summary[3];
    return {
      bid: { price: formatPrice(bid), quantity: bidQuantity },
      ask: ask === NO_PRICE ? null : { price: formatPrice(ask), quantity: askQuantity },
    };
  }

  statistics(): FeedStatistics {
    return this.day.present(this.referencePrice, scaleOf(this.definition));
  }

  latestCandles(interval: CandleInterval, limit: number): Candle[] {
    return this.candles[CANDLE_INTERVALS.indexOf(interval)]!.bars.slice(-limit).map(presentBar);
  }

  /** All but the orders. */
  store(): StoredInstrument {
    const { definition, phase, timeMs, referencePrice, requests, summary, closing, latest } = this;
    const fields = {
      definition,
      phase,
      timeMs,
      referencePrice,
      requests,
      summary,
      closing,
      synthetic: this.synthetic,
      move: this.move || undefined,
    };
    const candles = this.candles.map((series) => series.store());
    return [JSON.stringify(fields), this.day.store(), latest.trades, latest.wholeFrom, candles];
  }

  restore([fields, day, trades, wholeFrom, candles]: StoredInstrument): void {
    Object.assign(this, JSON.parse(fields));
    this.book.hidesCounts = this.phase.levelsOnly === true;
    this.summarise(this.summary);
    this.day.restore(day);
    Object.assign(this.latest, { trades, wholeFrom });
    this.candles.forEach((series, index) => series.restore(candles[index]!));
  }

  private noteOrder(action: 'add' | 'reduce' | 'execute', order: ShownOrder): void {
    const { changes } = this;
    if (!changes) return;
    const { id, side, price, quantity } = order;
    changes.prices[side]!.add(price);
    if (!changes.withOrders) return;
    const time = formatTime(this.timeMs);
    changes.orders.push({
      action,
      time,
      id,
      side: SIDES[side]!,
      price: priceText(price),
      quantity,
    });
  }

  private touchLevels(): void {
    this.changes?.prices.forEach((prices, side) => {
      for (const [price] of this.book.sides[side]!.top()) prices.add(price);
    });
  }
}
