import { TicketLadder, Tickets, type Ticket } from '@parkett/book';
import { NO_PRICE, withTerms, type OrderTerms, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { distanceFrom } from '../core/price-ranges.js';

/** With no trail given, a trailing stop keeps the distance that it has from the reference price. */
export function deriveTrail({ referencePrice }: Instrument, terms: OrderTerms): OrderTerms {
  const amount = Math.abs(referencePrice - terms.stopPrice);
  return withTerms(terms, { trail: { relative: false, amount }, trailIsDerived: true });
}

/** The trailing stops that have seen the same best price, smallest trail first. */
class Group {
  readonly trails: TicketLadder<Trailer>;
  // It has both tickets while it has a mark and any stops.
  byMark: Ticket<Group> | undefined = undefined;
  byStop: Ticket<Group> | undefined = undefined;
  mark = NO_PRICE;

  constructor(tickets: Tickets) {
    this.trails = new TicketLadder(tickets, 'lowest-first');
  }

  get size(): number {
    return this.trails.size;
  }
}

export class Trailer {
  ticket!: Ticket<Trailer>;
  group!: Group;

  constructor(
    readonly order: Order,
    group: Group,
  ) {
    this.join(group);
  }

  join(group: Group): void {
    this.group = group;
    this.ticket = group.trails.add(this, this.order.terms.trail!.amount);
  }

  leave(): void {
    this.group.trails.remove(this.ticket);
  }

  /** The best price that it has followed: the highest for a sell stop, the lowest for a buy. */
  get mark(): number {
    return this.group.mark;
  }
}

/**
 * The trailing stops of one side whose trails are all absolute or all relative. A stop price
 * follows from the trail and the mark, and a new best price gives the same mark to every stop that
 * it passes. So stops move in groups that only ever merge, and no execution visits them one by one.
 */
export class TrailingStops {
  /** The group that a price passes first is the best. */
  private readonly byMark: TicketLadder<Group>;
  /** By the stop price of each group's smallest trail. */
  private readonly byStop: TicketLadder<Group>;
  /** Those that have followed no price yet, and so have no mark. */
  private unmarked: Group;

  constructor(
    private readonly instrument: Instrument,
    private readonly side: Side,
  ) {
    const { tickets } = instrument.context;
    this.byMark = new TicketLadder(tickets, side === 'sell' ? 'lowest-first' : 'highest-first');
    this.byStop = new TicketLadder(tickets, side === 'sell' ? 'highest-first' : 'lowest-first');
    this.unmarked = new Group(tickets);
  }

  add(order: Order, mark: number): Trailer {
    const trailer = new Trailer(order, mark === NO_PRICE ? this.unmarked : this.groupAt(mark));

    this.file(trailer.group);
    return trailer;
  }

  remove(trailer: Trailer): void {
    trailer.leave();
    this.file(trailer.group);
  }

  /** The stop price that the trail alone gives; undefined before the first execution. */
  trailedPrice({ order, mark }: Trailer): number | undefined {
    if (mark === NO_PRICE) return undefined;
    const trail = order.terms.trail!;
    const { ticks } = this.instrument.rules;
    const distance = distanceFrom(mark, trail, 'up');
    if (this.side === 'sell')
      return trail.relative ? ticks.floor(mark - distance) : mark - distance;
    return trail.relative ? ticks.ceil(mark + distance) : mark + distance;
  }

  /** A stop that this price triggers. */
  reachedBy(price: number): Order | undefined {
    const { byStop } = this;
    if (byStop.size === 0 || byStop.isBetter(price, byStop.bestPrice)) return undefined;
    return byStop.first!.item.trails.first!.item.order;
  }

  /** Makes this price the mark of every stop that has not seen a better one. False if all have. */
  follow(price: number): boolean {
    const { byMark } = this;
    if (this.unmarked.size === 0 && !(byMark.size > 0 && byMark.isBetter(byMark.bestPrice, price)))
      return false;
    let merged = this.unmarked;
    this.unmarked = new Group(this.instrument.context.tickets);
    while (byMark.size > 0 && !byMark.isBetter(price, byMark.bestPrice)) {
      const passed = byMark.first!.item;
      this.unfile(passed);
      merged = passed.size > merged.size ? this.merge(merged, passed) : this.merge(passed, merged);
    }
    merged.mark = price;
    this.file(merged);
    return true;
  }

  /** Those that have followed a price. */
  marked(): Trailer[] {
    return [...this.byMark.items()].flatMap((group) => [...group.trails.items()]);
  }

  /** To be called when the ticks have changed, since relative trails are rounded to them. */
  refile(): void {
    for (const group of this.byMark.items()) this.file(group);
  }

  private groupAt(mark: number): Group {
    const level = this.byMark.atOrBetter(mark);
    if (level?.price === mark) return level.first!.item;
    const group = new Group(this.instrument.context.tickets);
    group.mark = mark;
    return group;
  }

  /** The smaller group moves, so a stop moves only when its group at least doubles. */
  private merge(smaller: Group, larger: Group): Group {
    for (const trailer of smaller.trails.items()) {
      trailer.leave();
      trailer.join(larger);
    }
    return larger;
  }

  private unfile(group: Group): void {
    if (!group.byMark) return;
    this.byMark.remove(group.byMark);
    this.byStop.remove(group.byStop!);
    group.byMark = group.byStop = undefined;
  }

  private file(group: Group): void {
    this.unfile(group);
    if (group.size === 0 || group.mark === NO_PRICE) return;
    group.byMark = this.byMark.add(group, group.mark);
    group.byStop = this.byStop.add(group, this.trailedPrice(group.trails.first!.item)!);
  }
}
