import { NO_SUMMARY, type FeedPhase, type Summary } from '@parkett/feed';
import { formatPrice, NO_PRICE, type Phase, type PriceRange } from '@parkett/schema';
import type { FeedHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { ipoRangeOf } from '../core/price-ranges.js';
import type { Rules } from '../core/rules.js';
import type { Tape } from '../core/tape.js';
import { LevelView, type StoredLevels } from './level-view.js';
import { staticDataOf } from './static-data.js';
import { isSameSummary, summarise } from './summary.js';
import { transparencyOf, type Transparency } from './transparency.js';

/** The `publicId` of an order that the public does not see. */
export const NOT_SHOWN = 0;

/** That of an order which shows only as part of its level. */
const IN_LEVEL = 1;

type Stored = [
  lastId: number,
  day: number,
  referencePrice: number,
  phase: string,
  Summary,
  StoredLevels?,
];

/**
 * Writes each change of one instrument to the feed. It reads only visible quantity, and its ids come
 * from a count of their own, so nothing hidden leaves a mark.
 */
export class PublicView implements FeedHooks {
  lastId = 0;
  /** How many days had ended when the present one began. */
  private day = -1;
  private referencePrice = NO_PRICE;
  private told = '';
  private summary = NO_SUMMARY;

  /** Set while the book is open, but only by level. */
  private levels: LevelView | undefined = undefined;

  // These follow from the instrument.
  private rules: Rules | undefined = undefined;
  private phase: Phase | undefined = undefined;
  private range: PriceRange | undefined = undefined;
  private knockedOut: boolean | undefined = undefined;
  private showsOrders = false;
  /** An order is missing from the open book. Never so between commands. */
  private withheld = false;
  /** Set if the phase shows more than orders. */
  private summarised: Transparency | undefined = undefined;

  constructor(private readonly instrument: Instrument) {}

  /** An order has joined the back of its level. */
  rested(order: Order): void {
    if (!this.showsOrders || order.visible === 0) return;
    // Outside a call, an order that crosses the book starts one, and belongs to that.
    if (!this.summarised && this.instrument.isExecutable) this.withheld = true;
    else this.add(order);
  }

  /** An order has left the book with quantity open. */
  lifted(order: Order): void {
    if (order.publicId === NOT_SHOWN) return;
    if (this.levels) this.levels.shrank(order, false);
    else this.tape.reduce(this.instrument.number, order.publicId, 0, false);
    order.publicId = NOT_SHOWN;
  }

  /** An order's visible part has become smaller. A peak that is used up is gone like any order. */
  reduced(order: Order, byTrade: boolean): void {
    if (order.publicId === NOT_SHOWN) return;
    const { visible } = order;
    if (this.levels) this.levels.shrank(order, byTrade);
    else this.tape.reduce(this.instrument.number, order.publicId, visible, byTrade);
    if (visible === 0) order.publicId = NOT_SHOWN;
  }

  /** A new peak shows as a new order. */
  grew(order: Order): void {
    this.lifted(order);
    if (order.isInBook) this.rested(order);
  }

  /** The id of the next order that is shown. */
  nextId(): number {
    return ++this.lastId;
  }

  /** A day can open with an auction, whose trades come before its first phase. */
  willTrade(): void {
    if (this.instrument.daysEnded !== this.day) this.tellPriceAndDay();
  }

  /** Tells of a new definition, day or phase. The book is then listed afresh, if it is open. */
  announce(): void {
    const { instrument } = this;
    if (this.rules !== instrument.rules) {
      this.tape.news('definition', instrument.number, staticDataOf(instrument.rules.definition));
    }
    this.tellPriceAndDay();
    const wasOpen = this.showsOrders;
    const phase = this.follow();
    const text = JSON.stringify(phase);
    if (text === this.told && !this.withheld) return;
    this.withheld = false;
    this.told = text;
    this.tape.news('phase', instrument.number, phase);
    this.summary = NO_SUMMARY;
    this.levels = phase.levelsOnly && new LevelView(instrument);
    if (!wasOpen && !this.showsOrders) return;
    for (const order of this.booked()) {
      order.publicId = NOT_SHOWN;
      if (!this.showsOrders || order.visible === 0) continue;
      if (this.levels?.has(order)) order.publicId = IN_LEVEL;
      else this.add(order);
    }
  }

  /** Has the next `announce` tell all, for a feed that has not had the instrument before. */
  forget(): void {
    this.rules = undefined;
    this.told = '';
    this.referencePrice = NO_PRICE;
  }

  /** Runs after each command or timer. */
  settle(): void {
    const { instrument } = this;
    if (this.isCurrent) this.tellPriceAndDay();
    else this.announce();
    if (!this.summarised) return;
    const summary = summarise(instrument, this.summarised);
    if (isSameSummary(summary, this.summary)) return;
    this.summary = summary;
    this.tape.news('summary', instrument.number, summary);
  }

  /** The orders' own ids are stored with the orders. */
  store(): string {
    const { lastId, day, referencePrice, told, summary } = this;
    const stored: Stored = [lastId, day, referencePrice, told, summary];
    return JSON.stringify(this.levels ? [...stored, this.levels.store()] : stored);
  }

  restore(stored: string): void {
    const parsed = JSON.parse(stored) as Stored;
    [this.lastId, this.day, this.referencePrice, this.told, this.summary] = parsed;
    this.levels = parsed[5] && new LevelView(this.instrument, parsed[5]);
    this.follow();
  }

  private get isCurrent(): boolean {
    const { rules, phase, ipoRange, provision } = this.instrument;
    if (this.rules !== rules || this.phase !== phase || this.withheld) return false;
    if (this.hidesCounts !== (this.levels !== undefined)) return false;
    return this.range === ipoRange && this.knockedOut === provision?.knockedOut;
  }

  private get hidesCounts(): boolean {
    const { rules, context } = this.instrument;
    return rules.definition.allocation === 'pro-rata' && this.showsOrders && !context.isFormat1;
  }

  private follow(): FeedPhase {
    const { instrument } = this;
    const view = transparencyOf(instrument);
    this.rules = instrument.rules;
    this.phase = instrument.phase;
    this.range = instrument.ipoRange;
    this.knockedOut = instrument.provision?.knockedOut;
    this.showsOrders = view.book === 'orders';
    const hasSummary = view.auction || (view.book !== 'orders' && view.book !== 'none');
    this.summarised = hasSummary ? view : undefined;
    const shown: FeedPhase = { phase: instrument.phase, book: view.book };
    if (this.phase === 'ipo-auction' && this.range) {
      const { low, high } = ipoRangeOf(instrument);
      shown.range = { low: formatPrice(low), high: formatPrice(high) };
    }
    if (this.knockedOut) shown.knockedOut = true;
    if (this.hidesCounts) shown.levelsOnly = true;
    if (instrument.isDelisted) shown.delisted = true;
    return shown;
  }

  private tellPriceAndDay(): void {
    const { number, referencePrice, dayIsOpen, daysEnded } = this.instrument;
    if (referencePrice !== this.referencePrice) {
      this.referencePrice = referencePrice;
      this.tape.reference(number, referencePrice);
    }
    if (dayIsOpen && daysEnded !== this.day) {
      this.day = daysEnded;
      this.tape.news('day', number, this.instrument.today);
    }
  }

  private add(order: Order): void {
    if (this.levels) {
      order.publicId = IN_LEVEL;
      return this.levels.grew(order);
    }
    order.publicId = this.nextId();
    const { side, price, visible, time } = order;
    this.tape.add(this.instrument.number, this.lastId, side, price, visible, time);
  }

  private *booked(): Generator<Order> {
    yield* this.instrument.bids;
    yield* this.instrument.asks;
  }

  private get tape(): Tape {
    return this.instrument.context.tape;
  }
}
