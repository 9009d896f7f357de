import { TicketLadder, type Ticket } from '@parkett/book';
import { NO_PRICE, withTerms, type Range, type Side } from '@parkett/schema';
import { ringAlarms } from '../core/alarms.js';
import type { StopHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { detach, lift } from '../core/ledger.js';
import type { Attachment, Order } from '../core/order.js';
import { planMoveReports, reportMoves } from './stop-moves.js';
import { TrailingStops, type Trailer } from './trailing.js';

/** The waiting stops of one side. The best is the one that the market reaches first. */
class StopSide {
  /** Every stop under the stop price that it was given, which a trail can only improve on. */
  readonly given: TicketLadder<Order>;
  // Each of these is made for its first stop.
  absolute: TrailingStops | undefined = undefined;
  relative: TrailingStops | undefined = undefined;

  constructor(
    private readonly instrument: Instrument,
    private readonly side: Side,
  ) {
    this.given = new TicketLadder(
      instrument.context.tickets,
      side === 'buy' ? 'lowest-first' : 'highest-first',
    );
  }

  trailingFor({ relative }: Range): TrailingStops {
    return relative
      ? (this.relative ??= new TrailingStops(this.instrument, this.side))
      : (this.absolute ??= new TrailingStops(this.instrument, this.side));
  }

  reachedBy(price: number): Order | undefined {
    const { given } = this;
    if (given.size > 0 && !given.isBetter(price, given.bestPrice)) return given.first!.item;
    return this.absolute?.reachedBy(price) ?? this.relative?.reachedBy(price);
  }
}

/** A waiting stop, or the stop leg of a one-cancels-other order. */
export class StopLeg implements Attachment {
  readonly trailer: Trailer | undefined;
  /** The stop price that the owner was last told of. */
  reportedPrice: number;
  private readonly ticket: Ticket<Order>;
  private readonly trailing: TrailingStops | undefined;

  constructor(
    private readonly side: StopSide,
    readonly order: Order,
    readonly time: number,
    mark: number,
  ) {
    const { stopPrice, trail } = order.terms;
    this.reportedPrice = stopPrice;
    this.ticket = side.given.add(order, stopPrice);
    this.trailing = order.type === 'trailing-stop' ? side.trailingFor(trail!) : undefined;
    this.trailer = this.trailing?.add(order, mark);
  }

  get stopPrice(): number {
    const given = this.ticket.key;
    const trailed = this.trailing?.trailedPrice(this.trailer!);
    return trailed !== undefined && this.side.given.isBetter(trailed, given) ? trailed : given;
  }

  detach(): void {
    this.side.given.remove(this.ticket);
    this.trailing?.remove(this.trailer!);
  }
}

export class Stops implements StopHooks {
  private readonly buys: StopSide;
  private readonly sells: StopSide;

  constructor(private readonly instrument: Instrument) {
    this.buys = new StopSide(instrument, 'buy');
    this.sells = new StopSide(instrument, 'sell');
  }

  add(order: Order, time = this.instrument.nextTime(), mark = NO_PRICE): void {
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

  orders(): Order[] {
    return [...this.buys.given.items(), ...this.sells.given.items()];
  }

  /** Queues the stops that these execution prices trigger, in order. */
  testPrices(prices: readonly number[]): void {
    this.test(this.buys, prices, this.instrument.priceBefore);
    this.test(this.sells, prices, this.instrument.priceBefore);
  }

  /** In the continuous auction it is the provider's quote that triggers stops. */
  testQuote(bid: number, ask: number): boolean {
    if (!this.buys.reachedBy(ask) && !this.sells.reachedBy(bid)) return false;
    this.test(this.buys, [ask], NO_PRICE);
    this.test(this.sells, [bid], NO_PRICE);
    return true;
  }

  ticksChanged(): void {
    this.buys.relative?.refile();
    this.sells.relative?.refile();
    if (this.trailingLegs().length > 0) planMoveReports(this.instrument);
  }

  reportMoves(): void {
    reportMoves(this.instrument, this.trailingLegs());
  }

  private trailingLegs(): StopLeg[] {
    return [this.buys, this.sells]
      .flatMap(({ absolute, relative }) => [absolute, relative])
      .flatMap((stops) => stops?.marked() ?? [])
      .map(({ order }) => order.attachment as StopLeg);
  }

  private test(side: StopSide, prices: readonly number[], before: number): void {
    if (side.given.size === 0) return;
    const legs: StopLeg[] = [];
    for (const price of prices) {
      for (let order = side.reachedBy(price); order; order = side.reachedBy(price)) {
        legs.push(order.attachment as StopLeg);
        this.stopWaiting(order);
      }
      // A trail follows only a price that has moved away from it.
      const movesAway =
        before !== NO_PRICE && (side === this.sells ? price > before : price < before);
      before = price;
      if (!movesAway && !this.instrument.context.isFormat1) continue;
      if (side.absolute?.follow(price)) planMoveReports(this.instrument);
      if (side.relative?.follow(price)) planMoveReports(this.instrument);
    }
    if (legs.length === 0) return;
    const sign = side === this.buys ? 1 : -1;
    legs.sort(
      (a, b) => sign * (a.order.terms.stopPrice - b.order.terms.stopPrice) || a.time - b.time,
    );
    // Only now, since the feed shows it: equal stop prices are met in an order that a restart changes.
    for (const { order } of legs) this.convert(order);
  }

  private stopWaiting(order: Order): void {
    if (order.type === 'trailing-stop') {
      order.terms = withTerms(order.terms, { stopPrice: this.stopPriceOf(order) });
    }
    detach(order);
  }

  /** A triggered stop becomes a limit or a market order. The limit leg of an `oco` is gone. */
  private convert(order: Order): void {
    lift(this.instrument, order);
    if (order.type === 'oco' && !this.instrument.context.isFormat1)
      order.terms = withTerms(order.terms, { wasOco: true });
    if (order.type !== 'stop-limit') order.price = order.terms.stopLimitPrice;
    order.type = order.price === NO_PRICE ? 'market' : 'limit';
    this.instrument.context.triggered.push(order);
  }
}

export function stopsOf(instrument: Instrument): StopHooks {
  return (instrument.stops ??= new Stops(instrument));
}

/** Keeps an execution price until the incoming order, or the auction, is done. */
export function notePrice({ stops, context }: Instrument, price: number): void {
  if (stops) context.notedPrices.push(price);
}

export function testNotedPrices(instrument: Instrument): void {
  const prices = instrument.context.notedPrices;
  if (prices.length === 0) return;
  instrument.context.notedPrices = [];
  instrument.stops!.testPrices(prices);
  ringAlarms(instrument, prices);
}

/** Queues the stops that an auction's price triggers. They enter in the phase that follows. */
export function triggerAt(instrument: Instrument, price: number): void {
  notePrice(instrument, price);
  testNotedPrices(instrument);
}
