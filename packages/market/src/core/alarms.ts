import { TicketLadder, Tickets, type Ticket } from '@parkett/book';
import { NO_PRICE, type Alarm } from '@parkett/schema';
import type { Instrument } from './instrument.js';
import { compareText } from './text-order.js';

/** A value that the operator enters, and the orders of this partition that wait for it. */
export interface Index {
  value: number;
  readonly alarms: Alarms;
}

function keyOf({ orderId, instrument }: Alarm): string {
  return `${orderId} ${instrument}`;
}

/** The order of arrival is not kept in snapshots, so it must not show. */
function sorted(alarms: Alarm[]): Alarm[] {
  return alarms.sort((a, b) => compareText(a.instrument, b.instrument) || a.orderId - b.orderId);
}

export function isReached({ direction, price }: Alarm, value: number): boolean {
  return value !== NO_PRICE && (direction === 'up' ? value >= price : value <= price);
}

/** The on-event orders that wait for one price or index. The best is the one reached first. */
export class Alarms {
  private readonly up: TicketLadder<Alarm>;
  private readonly down: TicketLadder<Alarm>;
  private readonly tickets = new Map<string, Ticket<Alarm>>();

  constructor(tickets: Tickets) {
    this.up = new TicketLadder(tickets, 'lowest-first');
    this.down = new TicketLadder(tickets, 'highest-first');
  }

  add(alarm: Alarm): void {
    this.tickets.set(keyOf(alarm), this[alarm.direction].add(alarm, alarm.price));
  }

  remove(alarm: Alarm): void {
    const ticket = this.tickets.get(keyOf(alarm));
    if (!ticket) return;
    this.tickets.delete(keyOf(alarm));
    this[alarm.direction].remove(ticket);
  }

  /** Takes out those that this value reaches. */
  take(value: number): Alarm[] {
    const reached: Alarm[] = [];
    for (const ladder of [this.up, this.down]) {
      while (ladder.size > 0 && isReached(ladder.first!.item, value)) {
        reached.push(ladder.first!.item);
        this.remove(reached.at(-1)!);
      }
    }
    return sorted(reached);
  }

  clear(): void {
    this.all().forEach((alarm) => this.remove(alarm));
  }

  all(): Alarm[] {
    return sorted([...this.tickets.values()].map(({ item }) => item));
  }
}

/** Tells the partitions whose orders wait for one of these prices of the instrument. */
export function ringAlarms({ id, context }: Instrument, prices: readonly number[]): void {
  const alarms = context.alarms.size > 0 ? context.alarms.get(id) : undefined;
  if (!alarms) return;
  for (const alarm of prices.flatMap((price) => alarms.take(price))) {
    context.tell(alarm.log, { kind: 'occurred', source: id, alarm });
  }
}
