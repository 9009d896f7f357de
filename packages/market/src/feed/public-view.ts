import {
  ADD,
  DAY,
  DEFINITION,
  EXECUTE,
  NO_SUMMARY,
  PHASE,
  REDUCE,
  REFERENCE,
  SUMMARY,
  type FeedPhase,
  type Summary,
} from '@parkett/feed';
import { formatPrice, NO_PRICE, type Phase, type PriceRange } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import type { Rules } from '../core/rules.js';
import { rangeOf } from '../models/ipo/form.js';
import { staticDataOf } from './static-data.js';
import { isSameSummary, summarise } from './summary.js';
import { sideCode, type Tape } from './tape.js';
import { transparencyOf, type Transparency } from './transparency.js';

/** The `publicId` of an order that the public does not see. */
export const NOT_SHOWN = 0;

type Stored = [lastId: number, day: number, referencePrice: number, phase: string, Summary];

/**
 * What the public has been told of one instrument, and the telling of each change. Only visible
 * quantity is ever looked at, and ids come from a count of their own, so nothing hidden leaves a mark.
 */
export class PublicView {
  private lastId = 0;
  /** How many days had ended when the present one began. */
  private day = -1;
  private referencePrice = NO_PRICE;
  private told = '';
  private summary = NO_SUMMARY;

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
    if (!this.summarised && this.instrument.isCrossed) this.withheld = true;
    else this.add(order);
  }

  /** An order has left the book with quantity open. */
  lifted(order: Order): void {
    if (order.publicId === NOT_SHOWN) return;
    this.record(REDUCE).put(order.publicId).put(0);
    order.publicId = NOT_SHOWN;
  }

  /** An order's visible part has become smaller. A peak that is used up is gone like any order. */
  reduced(order: Order, byTrade: boolean): void {
    if (order.publicId === NOT_SHOWN) return;
    const { visible } = order;
    this.record(byTrade ? EXECUTE : REDUCE)
      .put(order.publicId)
      .put(visible);
    if (visible === 0) order.publicId = NOT_SHOWN;
  }

  /** A new peak shows as a new order. */
  grew(order: Order): void {
    this.lifted(order);
    if (order.isInBook) this.rested(order);
  }

  /** A day can open with an auction, whose trades come before its first phase. */
  willTrade(): void {
    if (this.instrument.daysEnded !== this.day) this.tellPriceAndDay();
  }

  /** Tells of a new definition, day or phase. The book is then listed afresh, if it is open. */
  announce(): void {
    const { instrument } = this;
    if (this.rules !== instrument.rules) {
      this.record(DEFINITION).put(JSON.stringify(staticDataOf(instrument.rules.definition)));
    }
    this.tellPriceAndDay();
    const wasOpen = this.showsOrders;
    const phase = JSON.stringify(this.follow());
    if (phase === this.told && !this.withheld) return;
    this.withheld = false;
    this.record(PHASE).put((this.told = phase));
    this.summary = NO_SUMMARY;
    if (!wasOpen && !this.showsOrders) return;
    for (const order of this.booked()) {
      order.publicId = NOT_SHOWN;
      if (this.showsOrders && order.visible > 0) this.add(order);
    }
  }

  /** Runs after each command or timer. */
  settle(): void {
    const { instrument } = this;
    if (this.isCurrent) this.tellPriceAndDay();
    else this.announce();
    if (!this.summarised) return;
    const summary = summarise(instrument, this.summarised);
    if (isSameSummary(summary, this.summary)) return;
    this.record(SUMMARY).put((this.summary = summary));
  }

  /** The orders' own ids are stored with the orders. */
  store(): string {
    const { lastId, day, referencePrice, told, summary } = this;
    return JSON.stringify([lastId, day, referencePrice, told, summary] satisfies Stored);
  }

  restore(stored: string): void {
    [this.lastId, this.day, this.referencePrice, this.told, this.summary] = JSON.parse(
      stored,
    ) as Stored;
    this.follow();
  }

  private get isCurrent(): boolean {
    const { rules, phase, ipoRange, provision } = this.instrument;
    if (this.rules !== rules || this.phase !== phase || this.withheld) return false;
    return this.range === ipoRange && this.knockedOut === provision?.knockedOut;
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
      const { low, high } = rangeOf(instrument);
      shown.range = { low: formatPrice(low), high: formatPrice(high) };
    }
    if (this.knockedOut) shown.knockedOut = true;
    return shown;
  }

  private tellPriceAndDay(): void {
    const { referencePrice, dayIsOpen, daysEnded } = this.instrument;
    if (referencePrice !== this.referencePrice) {
      this.record(REFERENCE).put((this.referencePrice = referencePrice));
    }
    if (dayIsOpen && daysEnded !== this.day) {
      this.day = daysEnded;
      this.record(DAY).put(this.instrument.today);
    }
  }

  private add(order: Order): void {
    order.publicId = ++this.lastId;
    this.record(ADD)
      .put(order.publicId)
      .put(sideCode(order.side))
      .put(order.price)
      .put(order.visible);
  }

  private *booked(): Generator<Order> {
    yield* this.instrument.bids;
    yield* this.instrument.asks;
  }

  private record(code: number): Tape {
    return this.instrument.context.tape.begin(this.instrument.id, code);
  }
}
