import type { CommandInput, OrderInput, Side } from '@parkett/schema';
import { INSTRUMENT as instrument } from './rig.js';

export const REFERENCE_PRICE = 1_000_000;

/** Work that must grow in step with its size. */
export interface ScalingCase {
  readonly name: string;
  prepare(size: number): CommandInput[];
  timed(size: number): CommandInput[];
  /** The trades that the timed part must make, to show that it did the work. */
  trades(size: number): number;
}

function times<Item>(count: number, make: (index: number) => Item | Item[]): Item[] {
  return Array.from({ length: count }, (_, index) => make(index)).flat() as Item[];
}

/** An order for one share, with prices given as distances from the reference price. */
function order(
  id: string,
  side: Side,
  offset: number | undefined,
  more: Partial<OrderInput> = {},
): CommandInput {
  const price = offset === undefined ? undefined : REFERENCE_PRICE + offset;
  return { op: 'order', instrument, id, side, quantity: 1, price, ...more };
}

/** Each order has a price level of its own, and they come in scattered order. All are executable. */
function crossingOrders(size: number): CommandInput[] {
  return times(size / 2, (index) => {
    const offset = (index * 7919) % (size / 2);
    return [order(`b${index}`, 'buy', offset), order(`s${index}`, 'sell', -offset)];
  });
}

const CALL: CommandInput = { op: 'phase', instrument, phase: 'opening-auction' };

export const SCALING_CASES: readonly ScalingCase[] = [
  {
    name: 'auction: uncross N orders',
    prepare: (size) => [CALL, ...crossingOrders(size)],
    timed: () => [{ op: 'phase', instrument, phase: 'continuous' }],
    trades: (size) => size / 2,
  },
  {
    name: 'call: enter N orders, each with an indicative price',
    prepare: () => [CALL],
    timed: crossingOrders,
    trades: () => 0,
  },
  {
    name: 'stops: a cascade of N, each triggering the next',
    prepare: (size) => [
      ...times(size + 1, (index) => order(`b${index}`, 'buy', -index)),
      ...times(size, (index) =>
        order(`s${index}`, 'sell', undefined, { type: 'stop', stopPrice: REFERENCE_PRICE - index }),
      ),
    ],
    timed: () => [order('first', 'sell', 0)],
    trades: (size) => size + 1,
  },
  {
    name: 'trailing stops: N follow N rising prices',
    prepare: (size) =>
      times(size, (index) =>
        order(`t${index}`, 'sell', undefined, {
          type: 'trailing-stop',
          stopPrice: 1,
          trail: 1 + index,
        }),
      ),
    timed: (size) => times(size, (index) => [order('s', 'sell', index), order('b', 'buy', index)]),
    trades: (size) => size,
  },
  {
    name: 'midpoint: N moves past N offers that do not fit',
    prepare: (size) =>
      times(size / 2, (index) => {
        const hidden = { type: 'volume-discovery', quantity: 2, peak: 1 } as const;
        return [
          order(`b${index}`, 'buy', -1000 - index, {
            ...hidden,
            midpointLimit: REFERENCE_PRICE - 500 - index,
          }),
          order(`s${index}`, 'sell', 1000 + index, {
            ...hidden,
            midpointLimit: REFERENCE_PRICE - index,
          }),
        ];
      }),
    timed: (size) =>
      times(size, (index) => [
        order('m', 'buy', index % 900),
        { op: 'cancel', instrument, id: 'm' },
      ]),
    trades: () => 0,
  },
  {
    name: 'wide book: N orders and cancels among N levels',
    prepare: (size) => times(size, (index) => order(`b${index}`, 'buy', -2 * index)),
    timed: (size) =>
      times(size, (index) => [
        order('far', 'buy', -1 - 2 * ((index * 7919) % size)),
        { op: 'cancel', instrument, id: 'far' },
      ]),
    trades: () => 0,
  },
];
