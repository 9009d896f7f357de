import { TicketLadder, type Ticket } from '@parkett/book';
import { AUCTION_PHASES, type AuctionPhase } from '@parkett/schema';
import type { RestrictedHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import { cancelAll, lift, rest } from '../core/ledger.js';
import type { Attachment, Order } from '../core/order.js';

type Queue = TicketLadder<Order>;

/** The scheduled auction whose call is running, perhaps extended by an interruption. */
export function runningAuction({ phase, interruption }: Instrument): AuctionPhase | undefined {
  const call = interruption?.during ?? phase;
  return AUCTION_PHASES.find((auction) => auction === call);
}

function isDue({ terms: { restriction } }: Order, auction: AuctionPhase | undefined): boolean {
  return auction !== undefined && (restriction === auction || restriction === 'auction');
}

/** With pro-rata, a closing-only order ends with that auction, whatever its validity. */
export function expireClosingOnly(instrument: Instrument): void {
  if (instrument.rules.definition.allocation !== 'pro-rata' || instrument.context.isFormat1) return;
  const orders = instrument.restricted?.orders() ?? [];
  cancelAll(
    instrument,
    orders.filter(({ terms }) => terms.restriction === 'closing-auction'),
    'expired',
  );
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
export class RestrictedOrders implements RestrictedHooks {
  private readonly queue: Queue;

  constructor(private readonly instrument: Instrument) {
    this.queue = new TicketLadder(instrument.context.tickets, 'lowest-first');
  }

  enter(order: Order): void {
    this.add(order, order.time);
    if (isDue(order, runningAuction(this.instrument))) rest(this.instrument, order);
  }

  add(order: Order, entryTime: number): void {
    order.attachment = new RestrictedEntry(this.queue, this.queue.add(order, entryTime));
  }

  activate(auction: AuctionPhase): void {
    for (const order of this.orders()) {
      if (!isDue(order, auction)) continue;
      order.time = this.instrument.nextTime();
      rest(this.instrument, order);
    }
  }

  deactivate(): void {
    for (const order of this.orders()) lift(this.instrument, order);
  }

  orders(): Order[] {
    return this.queue.items();
  }
}
