import type { Level, Queued } from './level.js';

/** Stands in a ladder for something else, under a key of any kind: a stop price, say, or a time. */
export class Ticket<Item> implements Queued<Ticket<Item>> {
  hidden = 0;
  level: Level<Ticket<Item>> | undefined = undefined;
  previous: Ticket<Item> | undefined = undefined;
  next: Ticket<Item> | undefined = undefined;

  constructor(
    readonly item: Item,
    public price: number,
    public remaining = 1,
  ) {}
}
