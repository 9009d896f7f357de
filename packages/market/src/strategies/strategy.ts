import { invariant } from '@parkett/book';
import { NO_PRICE, oppositeOf, type DayPhase, type Phase, type Side } from '@parkett/schema';
import type { LiveLeg, StrategyHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { cancel, fill, lift } from '../core/ledger.js';
import type { Order } from '../core/order.js';
import { reportTrade } from '../core/reports.js';
import { hasStoppedTrading } from '../day/trading-day.js';
import { enter, enterTriggered } from '../order-types/entry.js';
import { legPrices } from './leg-prices.js';

const AFTER_TRADING: readonly Phase[] = ['trade-at-close', 'post-trading'];

/** A leg that has never traded goes by its book. */
function knownPriceOf({ referencePrice, bids, asks }: Instrument): number | undefined {
  return referencePrice === NO_PRICE
    ? (asks.bestVisible ?? bids.bestVisible)?.price
    : referencePrice;
}

/** What an instrument has for being made of legs. */
export class Strategy implements StrategyHooks {
  constructor(
    private readonly instrument: Instrument,
    readonly legs: readonly LiveLeg[],
  ) {}

  get legsAreOpen(): boolean {
    return this.legs.every(({ instrument }) => instrument.phase === 'continuous');
  }

  get phase(): DayPhase {
    const legs = this.legs.map(({ instrument }) => instrument);
    if (hasStoppedTrading(this.instrument) || legs.some(({ dayIsOpen }) => !dayIsOpen))
      return 'closed';
    if (this.legsAreOpen) return 'continuous';
    return legs.some(({ phase }) => AFTER_TRADING.includes(phase)) ? 'post-trading' : 'pre-trading';
  }

  valueOfLegs(side: Side): number {
    let value = 0;
    for (const leg of this.legs)
      if (leg.side === side) value += leg.ratio * this.referenceOf(leg.instrument);
    return Math.min(value, Number.MAX_SAFE_INTEGER);
  }

  /** Two strategy orders meet. That moves no reference price, and triggers no stop. */
  execute(buy: Order, sell: Order, price: number, quantity: number, aggressor: Side): void {
    const { instrument } = this;
    const { risk } = instrument.context;
    const prices = this.pricesFor(price);
    instrument.feed.willTrade();
    for (const order of [buy, sell]) {
      fill(instrument, order, quantity, false);
      this.legs.forEach(({ instrument: leg, side, ratio }, index) =>
        risk.tradeLeg(
          leg,
          order,
          order === buy ? side : oppositeOf(side),
          ratio * quantity,
          prices[index]!,
        ),
      );
      risk.countQuote(instrument, order, quantity);
    }
    instrument.lastTradeId++;
    const legs = this.legs.map(({ instrument: { id }, side, ratio }, index) => ({
      instrument: id,
      side,
      ratio,
      price: prices[index]!,
    }));
    reportTrade(instrument, buy, sell, price, quantity, 'continuous', aggressor, { legs });
  }

  reopen(task: () => void): void {
    const { instrument } = this;
    const orders = instrument.allOrders().sort((a, b) => a.time - b.time);
    for (const order of orders) lift(instrument, order);
    task();
    for (const order of orders) {
      const wouldExecute =
        order.condition === 'boc' &&
        this.legsAreOpen &&
        instrument.form.checkCondition(instrument, order);
      if (wouldExecute) cancel(instrument, order, 'auction');
      else enter(instrument, order);
      enterTriggered(instrument);
    }
  }

  private referenceOf(leg: Instrument): number {
    const ofOthers = (): number | undefined =>
      this.legs
        .map(({ instrument }) => knownPriceOf(instrument))
        .find((price) => price !== undefined);
    return knownPriceOf(leg) ?? ofOthers() ?? leg.rules.ticks.ceil(0);
  }

  private pricesFor(price: number): number[] {
    const legs = this.legs.map(({ instrument, side, ratio }) => {
      const reference = this.referenceOf(instrument);
      return {
        weight: side === 'buy' ? ratio : -ratio,
        reference,
        tick: instrument.rules.ticks.tickAt(reference),
      };
    });
    const prices = legPrices(legs, price);
    invariant(prices !== undefined, "a strategy's price has no prices for its legs");
    return prices!;
  }
}
