import { NO_PRICE, oppositeOf, type Side } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import { isTrading, priceOf, sideBeside, type Path } from './spread.js';
import type { Synthetic } from './synthetic.js';

const NONE = [NO_PRICE, 0, NO_PRICE, 0];

function pathsOf({ synthetic }: Instrument): readonly Path[] {
  return (synthetic as Synthetic | undefined)?.paths ?? [];
}

/** The best price that an incoming order of this side would get by a step, and the visible quantity there. */
function bestFor(own: Instrument, side: Side): [price: number, quantity: number] {
  let [best, quantity] = [NO_PRICE, 0];
  for (const path of pathsOf(own)) {
    const against = path.against.sideOf(oppositeOf(side)).bestVisible;
    const beside = against && path.beside.sideOf(sideBeside(path, side)).bestVisible;
    const price =
      beside && isTrading(path) ? priceOf(own, path, against.price, beside.price) : NO_PRICE;
    if (price === NO_PRICE || (best !== NO_PRICE && (side === 'buy' ? price > best : price < best)))
      continue;
    const shown = Math.min(against!.quantity - against!.hidden, beside!.quantity - beside!.hidden);
    [best, quantity] = [price, price === best ? quantity + shown : shown];
  }
  return [best, quantity];
}

/** One change moves the prices of many books, so they are worked out once for a whole log entry. */
export function publishSyntheticPrices({ changedBooks, tape }: MarketContext): void {
  const affected = new Set(changedBooks);
  for (const changed of changedBooks)
    for (const { against, beside } of pathsOf(changed)) affected.add(against).add(beside);
  changedBooks.clear();
  for (const instrument of [...affected].sort((a, b) => a.number - b.number)) {
    const [bid, bidQuantity] = bestFor(instrument, 'sell');
    const [ask, askQuantity] = bestFor(instrument, 'buy');
    const prices = [bid, bidQuantity, ask, askQuantity] as const;
    const told = instrument.toldSynthetic ?? NONE;
    if (prices.every((value, index) => value === told[index])) continue;
    instrument.toldSynthetic = prices;
    tape.news('synthetic', instrument.number, prices);
  }
}
