import type { Actor } from './actor.js';
import { SPREAD } from './listings.js';

const TURN_MS = 5000;

/** A quote around the spread's fair price, which is constant. It also shows in the legs, as synthetic prices. */
export function quoteSpread(maker: Actor): void {
  maker.repeat(0, TURN_MS, () =>
    maker.send({
      op: 'quote',
      instrument: SPREAD.id,
      id: 'spread',
      bid: { price: '-0.55', quantity: 40 },
      ask: { price: '-0.45', quantity: 40 },
    }),
  );
}
