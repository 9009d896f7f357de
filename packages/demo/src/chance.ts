import type { Side } from '@parkett/schema';

// The simulated members are clients like any other, so their chance need not come from the log.

export function between(least: number, most: number): number {
  return least + Math.floor(Math.random() * (most - least + 1));
}

export function happens(probability: number): boolean {
  return Math.random() < probability;
}

export function pick<Item>(items: readonly Item[]): Item {
  return items[between(0, items.length - 1)]!;
}

export function anySide(): Side {
  return pick(['buy', 'sell']);
}

/** A standard normal draw, by the Box-Muller transform. */
export function normal(): number {
  return Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
}
