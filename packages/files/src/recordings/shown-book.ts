import { oppositeOf, parsePrice, type Side } from '@parkett/schema';
import { MAKER, TAKER, type Outcome, type Resting } from './replayed.js';

interface Shown extends Resting {
  /** The higher, the better for its side. */
  rank: number;
  executed: number;
}

function rankOf(side: Side, price: string): number {
  return side === 'buy' ? parsePrice(price)! : -parsePrice(price)!;
}

class Levels {
  /** The best is last. */
  readonly ranks: number[] = [];
  private readonly queues = new Map<number, Set<Shown>>();

  /** Those at this rank or better, in priority order. */
  *from(least: number): Generator<Shown> {
    for (let at = this.ranks.length - 1; at >= 0 && this.ranks[at]! >= least; at--)
      yield* this.queues.get(this.ranks[at]!)!;
  }

  add(order: Shown): void {
    const { rank } = order;
    if (!this.queues.has(rank)) {
      this.queues.set(rank, new Set());
      this.ranks.splice(this.ranks.findLastIndex((other) => other < rank) + 1, 0, rank);
    }
    this.queues.get(rank)!.add(order);
  }

  delete(order: Shown): void {
    const queue = this.queues.get(order.rank)!;
    if (!queue.delete(order) || queue.size > 0) return;
    this.queues.delete(order.rank);
    this.ranks.splice(this.ranks.lastIndexOf(order.rank), 1);
  }
}

/** Writes the replay's commands, and knows what the venue's book holds after them if nobody else trades. */
export class ShownBook {
  private readonly orders = new Map<string, Shown>();
  private sides = { buy: new Levels(), sell: new Levels() };
  private commands: Outcome['commands'] = [];
  private readonly changed = new Set<Shown>();

  constructor(private readonly instrument: string) {}

  get(id: string): Resting | undefined {
    return this.orders.get(id);
  }

  /** It changes whenever the best bid or offer does. */
  get spread(): string {
    return `${this.sides.buy.ranks.at(-1)} ${this.sides.sell.ranks.at(-1)}`;
  }

  crosses(side: Side, price: string): boolean {
    return (this.sides[oppositeOf(side)].ranks.at(-1) ?? -Infinity) >= -rankOf(side, price);
  }

  /** The ids of the orders on both sides that could trade at this price. */
  reaching(price: string): string[] {
    const sides = (['buy', 'sell'] as const).map((side) => [
      ...this.sides[side].from(rankOf(side, price)),
    ]);
    return sides.flat().map(({ id }) => id);
  }

  /** Enters the order, or changes it to this. `by` says which quantity a `modify` states. */
  place(wanted: Resting, by: 'quantity' | 'remaining'): void {
    const { instrument } = this;
    const { id, side, price, open } = wanted;
    if (this.orders.get(id)?.side === oppositeOf(side)) this.cancel(id);
    const order = this.orders.get(id);
    if (order === undefined) {
      this.commands.push({
        op: 'order',
        instrument,
        member: MAKER,
        id,
        side,
        quantity: open,
        price,
      });
      return this.queue({ id, side, price, open, rank: rankOf(side, price), executed: 0 });
    }
    if (order.price === price && order.open === open) return;
    const size = by === 'quantity' ? { quantity: order.executed + open } : { remaining: open };
    const move = order.price === price ? {} : { price };
    this.commands.push({ op: 'modify', instrument, member: MAKER, id, ...move, ...size });
    if (order.price !== price || open > order.open) this.sides[side].delete(order);
    this.queue(Object.assign(order, { price, open, rank: rankOf(side, price) }));
  }

  cancel(id: string): void {
    const order = this.orders.get(id);
    if (order === undefined) return;
    this.commands.push({ op: 'cancel', instrument: this.instrument, member: MAKER, id });
    this.reduce(order, order.open);
  }

  /** Sends an immediate-or-cancel order against that side. Gives the ids of the orders that it meets. */
  take(id: string, resting: Side, quantity: number, price: string): string[] {
    const { instrument } = this;
    const side = oppositeOf(resting);
    this.commands.push({
      op: 'order',
      instrument,
      member: TAKER,
      id,
      side,
      quantity,
      price,
      condition: 'ioc',
    });
    const met: string[] = [];
    let left = quantity;
    for (const order of this.sides[resting].from(rankOf(resting, price))) {
      const traded = Math.min(left, order.open);
      met.push(order.id);
      order.executed += traded;
      this.reduce(order, traded);
      if ((left -= traded) === 0) break;
    }
    return met;
  }

  clear(): void {
    this.commands.push({ op: 'mass-cancel', instrument: this.instrument, member: MAKER });
    for (const order of this.orders.values()) this.changed.add(Object.assign(order, { open: 0 }));
    this.orders.clear();
    this.sides = { buy: new Levels(), sell: new Levels() };
  }

  /** What has been written since the last call. */
  flush(): Outcome {
    const { commands } = this;
    const after = [...this.changed].map(({ id, side, price, open }) => ({ id, side, price, open }));
    this.commands = [];
    this.changed.clear();
    return { commands, after };
  }

  private queue(order: Shown): void {
    this.orders.set(order.id, order);
    this.sides[order.side].add(order);
    this.changed.add(order);
  }

  private reduce(order: Shown, size: number): void {
    this.changed.add(order);
    if ((order.open -= size) > 0) return;
    this.orders.delete(order.id);
    this.sides[order.side].delete(order);
  }
}
