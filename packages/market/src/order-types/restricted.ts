import { Ladder, Ticket } from '@parkett/book';
import { AUCTION_PHASES, type AuctionPhase } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import { lift, rest } from '../core/ledger.js';
import type { Attachment, Order } from '../core/order.js';

type Queue = Ladder<Ticket<Order>>;

/** The scheduled auction whose call is running, perhaps extended by an interruption. */
export function runningAuction({ phase, interruption }: Instrument): AuctionPhase | undefined {
  const call = interruption?.during ?? phase;
  return AUCTION_PHASES.find((auction) => auction === call);
}

export class RestrictedEntry implements Attachment {
  constructor(
    private readonly queue: Queue,
    readonly ticket: Ticket<Order>,
  ) {}

  detach(): void {
    this.queue.remove(this.ticket);
  }
}

/** The orders that are in the book only during their auctions, in the sequence of their entry. */
export class RestrictedOrders {
  private readonly queue: Queue = new Ladder('lowest-first');

  constructor(private readonly instrument: Instrument) {}

  enter(order: Order): void {
    this.add(order, ++this.instrument.lastTime);
    this.activateIfDue(order, runningAuction(this.instrument));
  }

  add(order: Order, entryTime: number): void {
    const ticket = new Ticket(order, entryTime);
    this.queue.add(ticket);
    order.attachment = new RestrictedEntry(this.queue, ticket);
  }

  activate(auction: AuctionPhase): void {
    for (const order of this.orders()) this.activateIfDue(order, auction);
  }

  deactivate(): void {
    for (const order of this.orders()) lift(this.instrument, order);
  }

  *orders(): Generator<Order> {
    for (const ticket of this.queue) yield ticket.item;
  }

  private activateIfDue(order: Order, auction: AuctionPhase | undefined): void {
    const { restriction } = order.terms;
    if (auction && (restriction === auction || restriction === 'auction'))
      rest(this.instrument, order);
  }
}
