import { Ladder, Ticket } from '@parkett/book';
import { NO_PRICE, withTerms, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { detach, lift } from '../core/ledger.js';
import type { Attachment, Order } from '../core/order.js';
import { ringAlarms } from './alarms.js';
import { TrailingStops, type Trailer } from './trailing.js';
import { TriggeredQueue } from './triggered-queue.js';

/** The waiting stops of one side. The best is the one that the market reaches first. */
class StopSide {
  /** Every stop under the stop price that it was given, which a trail can only improve on. */
  readonly given: Ladder<Ticket<Order>>;
  readonly absolute: TrailingStops;
  readonly relative: TrailingStops;

  constructor(instrument: Instrument, side: Side) {
    this.given = new Ladder(side === 'buy' ? 'lowest-first' : 'highest-first');
    this.absolute = new TrailingStops(instrument, side);
    this.relative = new TrailingStops(instrument, side);
  }

  reachedBy(price: number): Order | undefined {
    const { best } = this.given;
    if (best && !this.given.isBetter(price, best.price)) return best.first!.item;
    return this.absolute.reachedBy(price) ?? this.relative.reachedBy(price);
  }
}

/** A waiting stop, or the stop leg of a one-cancels-other order. */
export class StopLeg implements Attachment {
  readonly trailer: Trailer | undefined;
  private readonly ticket: Ticket<Order>;
  private readonly trailing: TrailingStops;

  constructor(
    private readonly side: StopSide,
    readonly order: Order,
    readonly time: number,
    mark: number,
  ) {
    this.ticket = new Ticket(order, order.terms.stopPrice);
    side.given.add(this.ticket);
    this.trailing = order.terms.trail?.relative ? side.relative : side.absolute;
    this.trailer = order.type === 'trailing-stop' ? this.trailing.add(order, mark) : undefined;
  }

  get stopPrice(): number {
    const given = this.ticket.price;
    const trailed = this.trailer && this.trailing.trailedPrice(this.trailer);
    return trailed !== undefined && this.side.given.isBetter(trailed, given) ? trailed : given;
  }

  detach(): void {
    this.side.given.remove(this.ticket);
    if (this.trailer) this.trailing.remove(this.trailer);
  }
}

export class Stops {
  readonly triggered = new TriggeredQueue();
  private readonly buys: StopSide;
  private readonly sells: StopSide;
  private notedPrices: number[] = [];

  constructor(private readonly instrument: Instrument) {
    this.buys = new StopSide(instrument, 'buy');
    this.sells = new StopSide(instrument, 'sell');
  }

  add(order: Order, time = ++this.instrument.lastTime, mark = NO_PRICE): void {
    order.attachment = new StopLeg(
      order.side === 'buy' ? this.buys : this.sells,
      order,
      time,
      mark,
    );
  }

  stopPriceOf(order: Order): number {
    return (order.attachment as StopLeg).stopPrice;
  }

  *orders(): Generator<Order> {
    for (const ticket of this.buys.given) yield ticket.item;
    for (const ticket of this.sells.given) yield ticket.item;
  }

  /** Keeps an execution price until the incoming order, or the auction, is done. */
  notePrice(price: number): void {
    this.notedPrices.push(price);
  }

  /** Tests the noted prices in order, and queues the stops that they trigger. */
  testNotedPrices(): void {
    const prices = this.notedPrices;
    if (prices.length === 0) return;
    this.notedPrices = [];
    this.test(this.buys, prices);
    this.test(this.sells, prices);
    ringAlarms(this.instrument, prices);
  }

  /** In the continuous auction it is the provider's quote that triggers stops. */
  testQuote(bid: number, ask: number): boolean {
    if (!this.buys.reachedBy(ask) && !this.sells.reachedBy(bid)) return false;
    this.test(this.buys, [ask]);
    this.test(this.sells, [bid]);
    return true;
  }

  ticksChanged(): void {
    this.buys.relative.refile();
    this.sells.relative.refile();
  }

  private test(side: StopSide, prices: readonly number[]): void {
    const legs: StopLeg[] = [];
    for (const price of prices) {
      for (let order = side.reachedBy(price); order; order = side.reachedBy(price)) {
        legs.push(order.attachment as StopLeg);
        this.convert(order);
      }
      side.absolute.follow(price);
      side.relative.follow(price);
    }
    const sign = side === this.buys ? 1 : -1;
    legs.sort(
      (a, b) => sign * (a.order.terms.stopPrice - b.order.terms.stopPrice) || a.time - b.time,
    );
    for (const { order } of legs) this.triggered.push(order);
  }

  /** A triggered stop becomes a limit or a market order. The limit leg of an `oco` is gone. */
  private convert(order: Order): void {
    if (order.type === 'trailing-stop') {
      order.terms = withTerms(order.terms, { stopPrice: this.stopPriceOf(order) });
    }
    detach(order);
    lift(this.instrument, order);
    if (order.type !== 'stop-limit') order.price = order.terms.stopLimitPrice;
    order.type = order.price === NO_PRICE ? 'market' : 'limit';
  }
}

export function stopsOf(instrument: Instrument): Stops {
  return (instrument.stops ??= new Stops(instrument));
}

/** Queues the stops that an auction's price triggers. They enter in the phase that follows. */
export function triggerAt({ stops }: Instrument, price: number): void {
  stops?.notePrice(price);
  stops?.testNotedPrices();
}
