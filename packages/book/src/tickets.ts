import { Ladder } from './ladder.js';
import type { Direction } from './price-tree.js';
import { EntryAmount, Queues, type Queued } from './queues.js';

/** Stands in a ladder for something else, under a key of any kind: a stop price, say, or a time. */
export class Ticket<Item> implements Queued {
  constructor(
    readonly item: Item,
    readonly key: number,
    readonly row: number,
  ) {}
}

/** The tickets of many ladders. A ladder that is dropped with tickets in it leaks their rows. */
export class Tickets extends Queues<Ticket<unknown>> {
  private readonly byRow: (Ticket<unknown> | undefined)[] = [undefined];

  entryAt(row: number): Ticket<unknown> {
    return this.byRow[row]!;
  }

  issue<Item>(item: Item, key: number, quantity: number): Ticket<Item> {
    const row = this.add();
    this.setAmount(row, EntryAmount.Price, key);
    this.setAmount(row, EntryAmount.Remaining, quantity);
    this.setAmount(row, EntryAmount.Hidden, 0);
    return (this.byRow[row] = new Ticket(item, key, row));
  }

  revoke({ row }: Ticket<unknown>): void {
    this.byRow[row] = undefined;
    this.free(row);
  }
}

/** Items of any kind, by a key and then by time. */
export class TicketLadder<Item> extends Ladder<Ticket<Item>> {
  constructor(tickets: Tickets, direction: Direction) {
    super(tickets as Queues<Ticket<unknown>> as Queues<Ticket<Item>>, direction);
  }

  add(item: Item, key: number, quantity = 1): Ticket<Item> {
    const ticket = this.tickets.issue(item, key, quantity);
    this.insert(ticket.row, false);
    return ticket;
  }

  remove(ticket: Ticket<Item>): void {
    if (this.queues.entryAt(ticket.row) !== ticket) throw new Error('a ticket is removed twice');
    this.extract(ticket.row);
    this.tickets.revoke(ticket);
  }

  setQuantity({ row }: Ticket<Item>, quantity: number): void {
    this.queues.reduce(row, this.queues.amount(row, EntryAmount.Remaining) - quantity, 0);
  }

  /** All items in priority order. */
  items(): Item[] {
    return [...this].map(({ item }) => item);
  }

  private get tickets(): Tickets {
    return this.queues as Queues<Ticket<unknown>> as Tickets;
  }
}
