import { NO_PRICE, oppositeOf } from '@parkett/schema';
import type { SyntheticHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { fill } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { setReferencePrice } from '../core/price-ranges.js';
import { reportTrade } from '../core/reports.js';
import { enterAllocating } from '../models/eurex/matching.js';
import { shareOut } from '../models/eurex/pro-rata.js';
import { refillPeak } from '../order-types/iceberg.js';
import { notePrice, testNotedPrices } from '../order-types/stops.js';
import { sideBeside, type Path } from './spread.js';
import { BOOKS, bestStep, type Offer, type Step } from './step.js';
import { Trial } from './trial.js';

function sharesOf(instrument: Instrument, { orders }: Offer, quantity: number): [Order, number][] {
  const [first] = orders;
  return instrument.rules.definition.allocation === 'pro-rata'
    ? shareOut(instrument, first!.level!, quantity)
    : [[first!, quantity]];
}

/** Matches the orders of one book against pairs of orders in the other two books of each of its spreads. */
export class Synthetic implements SyntheticHooks {
  /** The incoming order's prices in the other legs. Like its own, they count once it is done. */
  private readonly prices = new Map<Instrument, number[]>();

  /** `paths` are in the order in which their spreads were listed. */
  constructor(
    private readonly own: Instrument,
    readonly paths: readonly Path[],
  ) {}

  enter(order: Order): void {
    enterAllocating(this.own, order);
  }

  bestPrice(order: Order): number {
    return (
      bestStep(this.own, this.paths, order, order.remaining, NO_PRICE, BOOKS)?.price ?? NO_PRICE
    );
  }

  mayReach(buys: boolean, limit: number): boolean {
    for (const { against, beside, subtracts } of this.paths) {
      const one = (buys ? against.asks : against.bids).limits;
      const other = (subtracts === buys ? beside.bids : beside.asks).limits;
      if (one.size === 0 || other.size === 0) continue;
      const price = subtracts ? one.bestPrice - other.bestPrice : one.bestPrice + other.bestPrice;
      if (buys ? price <= limit : price >= limit) return true;
    }
    return false;
  }

  quantityFor(order: Order, betterThan: number): number {
    const trial = new Trial();
    let open = order.remaining;
    for (
      let step;
      open > 0 && (step = bestStep(this.own, this.paths, order, open, betterThan, trial));
      open -= step.quantity
    ) {
      trial.take(step.path.against, oppositeOf(order.side), step.quantity);
      trial.take(step.path.beside, sideBeside(step.path, order.side), step.quantity);
    }
    return order.remaining - open;
  }

  step(incoming: Order, betterThan: number): number {
    if (incoming.price !== NO_PRICE && !this.mayReach(incoming.side === 'buy', incoming.price))
      return NO_PRICE;
    const step = bestStep(this.own, this.paths, incoming, incoming.remaining, betterThan, BOOKS);
    if (!step) return NO_PRICE;
    const ones = sharesOf(step.path.against, step.against, step.quantity);
    const others = sharesOf(step.path.beside, step.beside, step.quantity);
    // With pro-rata a level is shared, and the shares of the two books are paired off.
    for (let [one, other] = [0, 0]; one < ones.length && other < others.length;) {
      const quantity = Math.min(ones[one]![1], others[other]![1]);
      this.execute(step, incoming, ones[one]![0], others[other]![0], quantity);
      if ((ones[one]![1] -= quantity) === 0) one++;
      if ((others[other]![1] -= quantity) === 0) other++;
    }
    return step.price;
  }

  finish(): void {
    if (this.prices.size === 0) return;
    const traded = [...this.prices];
    this.prices.clear();
    for (const [leg, prices] of traded) {
      setReferencePrice(leg, prices.at(-1)!);
      for (const price of prices) notePrice(leg, price);
      testNotedPrices(leg);
    }
  }

  /** One trade in each leg, with the spread order as a party to both. */
  private execute(
    step: Step,
    incoming: Order,
    against: Order,
    beside: Order,
    quantity: number,
  ): void {
    const { own } = this;
    const { path } = step;
    const { risk, unsettled } = own.context;
    const partIn = (book: Instrument): [Order, number] =>
      book === own
        ? [incoming, step.price]
        : book === path.against
          ? [against, step.against.price]
          : [beside, step.beside.price];
    const [spreadOrder, spreadPrice] = partIn(path.book);
    fill(path.book, spreadOrder, quantity, false);
    risk.countQuote(path.book, spreadOrder, quantity);
    for (const leg of [path.first, path.second]) {
      const [order, price] = partIn(leg);
      const side = oppositeOf(order.side);
      leg.feed.willTrade();
      fill(leg, order, quantity, false);
      risk.trade(leg, order, quantity, price);
      risk.tradeLeg(leg, spreadOrder, side, quantity, price);
      leg.lastTradeId++;
      const [buy, sell] = side === 'buy' ? [spreadOrder, order] : [order, spreadOrder];
      const synthetic = {
        spread: path.book.id,
        side,
        price: spreadPrice,
        leg: leg === path.first ? 1 : 2,
      } as const;
      reportTrade(
        leg,
        buy,
        sell,
        price,
        quantity,
        'continuous',
        leg === own ? incoming.side : side,
        { synthetic },
      );
      if (leg === own) continue;
      if (!this.prices.has(leg)) this.prices.set(leg, []);
      this.prices.get(leg)!.push(price);
    }
    if (against.hidden > 0) refillPeak(path.against, against);
    if (beside.hidden > 0) refillPeak(path.beside, beside);
    unsettled.add(path.against).add(path.beside);
  }
}
