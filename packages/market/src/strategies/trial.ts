import type { Level } from '@parkett/book';
import { NO_PRICE, type Side } from '@parkett/schema';
import type { Instrument, InstrumentSide } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import type { Books, Offer } from './step.js';

interface Peak {
  readonly order: Order;
  shown: number;
  hidden: number;
}

/** One side's visible limit orders, level by level, less what a trial has taken. */
class Queue {
  price = NO_PRICE;
  private peaks: Peak[] = [];
  private at = 0;

  constructor(
    private level: Level<Order> | undefined,
    private readonly sharesLevels: boolean,
  ) {
    this.load();
  }

  get offer(): Offer {
    const peaks = this.sharesLevels ? this.peaks.slice(this.at) : [this.peaks[this.at]!];
    const quantity = peaks.reduce((sum, { shown }) => sum + shown, 0);
    return { price: this.price, quantity, orders: peaks.map(({ order }) => order) };
  }

  take(quantity: number): void {
    for (let left = quantity; left > 0;) {
      const peak = this.peaks[this.at]!;
      const taken = Math.min(left, peak.shown);
      left -= taken;
      if ((peak.shown -= taken) > 0) break;
      this.at++;
      const next = Math.min(peak.hidden, peak.order.terms.peakMin || peak.order.terms.peak);
      if (next > 0) this.peaks.push({ order: peak.order, shown: next, hidden: peak.hidden - next });
    }
    if (this.at === this.peaks.length) this.load();
  }

  private load(): void {
    [this.peaks, this.at, this.price] = [[], 0, NO_PRICE];
    for (; this.level && this.peaks.length === 0; this.level = this.level.worse) {
      const shown = [...this.level].filter(({ visible }) => visible > 0);
      this.peaks = shown.map((order) => ({ order, shown: order.visible, hidden: order.hidden }));
      if (shown.length > 0) this.price = this.level.price;
    }
  }
}

/** The books for a fill-or-kill order to try its steps on. It changes nothing. */
export class Trial implements Books {
  private readonly queues = new Map<InstrumentSide, Queue>();

  priceOf(instrument: Instrument, side: Side): number {
    const book = instrument.sideOf(side);
    return this.queues.get(book)?.price ?? book.bestVisible?.price ?? NO_PRICE;
  }

  offerOf(instrument: Instrument, side: Side): Offer {
    return this.queueOf(instrument, side).offer;
  }

  take(instrument: Instrument, side: Side, quantity: number): void {
    this.queueOf(instrument, side).take(quantity);
  }

  private queueOf(instrument: Instrument, side: Side): Queue {
    const book = instrument.sideOf(side);
    if (!this.queues.has(book))
      this.queues.set(
        book,
        new Queue(book.bestVisible, instrument.rules.definition.allocation === 'pro-rata'),
      );
    return this.queues.get(book)!;
  }
}
