import type { CommandInput } from '@parkett/schema';
import { ACCOUNT } from '../terms.js';

/** Where venues are compared. */
export const INSTRUMENTS = 64;
export const CYCLE = 10;
export const QUANTITY = 100;

/**
 * Commands in cycles of ten on one instrument after another: five orders that rest, four cancels,
 * and an order that trades with the fifth. None is rejected, and the books keep their size.
 */
export class Workload {
  /** Commands given so far. */
  count = 0;

  constructor(readonly instruments: string[]) {}

  next(): CommandInput & { instrument: string } {
    const number = this.count++;
    const step = number % CYCLE;
    const cycle = (number - step) / CYCLE;
    const instrument = this.instruments[cycle % this.instruments.length]!;
    if (step >= 5 && step < 9) {
      return { op: 'cancel', instrument, id: `o${number - 5}` };
    }
    const side = step % 2 === 0 ? 'sell' : 'buy';
    const id = `o${number}`;
    const price = PRICES[step]!;
    return { op: 'order', instrument, id, side, quantity: QUANTITY, price, account: ACCOUNT };
  }
}

/** By step of the cycle. Only the two orders at 100 meet. */
export const PRICES: Record<number, string> = {
  0: '100.02',
  1: '99.98',
  2: '100.05',
  3: '99.95',
  4: '100',
  9: '100',
};

/** Orders that rest on 200 levels, outside the prices at which the workload trades. */
export function restingOrder(instruments: string[], number: number): CommandInput {
  const level = Math.floor(number / instruments.length) % 200;
  const side = level % 2 === 0 ? 'buy' : 'sell';
  const cents = side === 'buy' ? 9990 - level : 10_010 + level;
  return {
    op: 'order',
    instrument: instruments[number % instruments.length]!,
    id: `rest${number}`,
    side,
    quantity: QUANTITY,
    account: ACCOUNT,
    price: String(cents).replace(/\d\d$/, '.$&'),
  };
}
