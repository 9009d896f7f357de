import type { Side } from '@parkett/schema';

export const ACTIONS = ['new', 'ioc', 'modify', 'cancel'] as const;

/** A message for one instrument with tick 1. A modify gives the new price and open quantity. */
export interface Message {
  readonly action: (typeof ACTIONS)[number];
  readonly id: string;
  readonly side: Side;
  readonly price: number;
  readonly quantity: number;
}

export interface Flow {
  readonly name: string;
  /** Fills the book, and is not timed. */
  readonly setUp: readonly Message[];
  readonly messages: readonly Message[];
}

export const MIDDLE = 200_000;

/** Whole numbers below a bound, the same in every run. */
export function seeded(state: number): (bound: number) => number {
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** Orders around a wandering price, most of them cancelled soon, as in real order flow. */
export function generateFlow(count: number): Flow {
  const below = seeded(23);
  const messages: Message[] = [];
  const open: Message[] = [];
  let middle = MIDDLE;
  while (messages.length < count) {
    const roll = below(100);
    if (roll < 50 || open.length < 200) {
      middle += below(3) - 1;
      const side = below(2) === 0 ? 'buy' : 'sell';
      const action = roll < 8 ? 'ioc' : 'new';
      const away = action === 'ioc' ? below(20) - 10 : 1 + below(1 + below(300));
      const price = side === 'buy' ? middle - away : middle + away;
      const id = String(messages.length);
      const order = { action, id, side, price, quantity: 1 + below(100) } as const;
      messages.push(order);
      if (action === 'new') open.push(order);
      continue;
    }
    const index = below(open.length);
    const order = open[index]!;
    if (roll < 58) {
      messages.push((open[index] = modified(order, order.price + below(3) - 1)));
    } else {
      messages.push({ ...order, action: 'cancel' });
      open[index] = open.at(-1)!;
      open.pop();
    }
  }
  return { name: 'generated flow', setUp: [], messages };
}

/** The peer sends every modified order to the back, so each modify is one that loses its place. */
function modified(order: Message, price: number): Message {
  return { ...order, action: 'modify', price, quantity: order.quantity + 1 };
}

export interface BookShape {
  readonly orders: number;
  /** Of both sides together. */
  readonly levels: number;
}

/**
 * A book that keeps its size. Orders are cancelled, replaced and modified anywhere in it, each as
 * likely as any other, and one message in forty trades at the best price.
 */
export function standingFlow(name: string, { orders, levels }: BookShape, count: number): Flow {
  const below = seeded(29);
  let ids = 0;
  const orderAt = (level: number): Message => {
    const side = level % 2 === 0 ? 'buy' : 'sell';
    const away = 1 + (level >> 1);
    const price = side === 'buy' ? MIDDLE - away : MIDDLE + away;
    return { action: 'new', id: String(ids++), side, price, quantity: 100 + below(100) };
  };
  const setUp = Array.from({ length: orders }, (_, index) => orderAt(index % levels));
  const open = [...setUp];
  const messages: Message[] = [];
  while (messages.length < count) {
    const roll = below(20);
    const index = below(orders);
    const order = open[index]!;
    if (roll === 0) {
      const price = order.side === 'buy' ? MIDDLE + levels : MIDDLE - levels;
      messages.push({ action: 'ioc', id: String(ids++), side: order.side, price, quantity: 1 });
    } else if (roll === 1) {
      messages.push((open[index] = modified(order, order.price)));
    } else {
      messages.push({ ...order, action: 'cancel' }, (open[index] = orderAt(below(levels))));
    }
  }
  return { name, setUp, messages };
}
