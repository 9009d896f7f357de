import { NO_PRICE, oppositeOf, type Side } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { isTrading, priceOf, sideBeside, type Path } from './spread.js';
import type { Synthetic } from './synthetic.js';

const NONE = [NO_PRICE, 0, NO_PRICE, 0];

function pathsOf({ synthetic }: Instrument): readonly Path[] {
  return (synthetic as Synthetic | undefined)?.paths ?? [];
}

/** A side's best visible limit, which is read once however many spreads go by it. */
interface Top {
  readonly price: number;
  readonly shown: number;
}

class Tops {
  /** By the instrument's number, the bid and then the ask. Null for an empty side. */
  private readonly known = new Map<number, Top | null>();

  of(instrument: Instrument, side: Side): Top | null {
    const key = instrument.number * 2 + (side === 'buy' ? 0 : 1);
    let top = this.known.get(key);
    if (top === undefined) {
      const level = instrument.sideOf(side).bestVisible;
      top = level ? { price: level.price, shown: level.quantity - level.hidden } : null;
      this.known.set(key, top);
    }
    return top;
  }
}

/** The best price that an incoming order of this side would get by a step, and the visible quantity there. */
function bestFor(own: Instrument, side: Side, tops: Tops): Top {
  let [best, shown] = [NO_PRICE, 0];
  for (const path of pathsOf(own)) {
    const against = tops.of(path.against, oppositeOf(side));
    const beside = against && tops.of(path.beside, sideBeside(path, side));
    if (!beside) continue;
    const price = path.subtracts ? against.price - beside.price : against.price + beside.price;
    if (best !== NO_PRICE && (side === 'buy' ? price > best : price < best)) continue;
    if (!isTrading(path) || priceOf(own, path, against.price, beside.price) === NO_PRICE) continue;
    shown = Math.min(against.shown, beside.shown) + (price === best ? shown : 0);
    best = price;
  }
  return { price: best, shown };
}

/** One change moves the prices of many books, so they are worked out once for a whole log entry. */
export function publishSyntheticPrices({ changedBooks, tape }: MarketContext): void {
  const affected = new Set<Instrument>();
  for (const changed of changedBooks) {
    if (changed.isMoving) continue;
    changedBooks.delete(changed);
    affected.add(changed);
    for (const { against, beside } of pathsOf(changed)) affected.add(against).add(beside);
  }
  const tops = new Tops();
  for (const instrument of [...affected].sort((a, b) => a.number - b.number)) {
    const bid = bestFor(instrument, 'sell', tops);
    const ask = bestFor(instrument, 'buy', tops);
    const prices = [bid.price, bid.shown, ask.price, ask.shown] as const;
    const told = instrument.toldSynthetic ?? NONE;
    if (prices.every((value, index) => value === told[index])) continue;
    instrument.toldSynthetic = prices;
    tape.news('synthetic', instrument.number, prices);
  }
}
