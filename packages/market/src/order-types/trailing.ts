import { Ladder, Ticket } from '@parkett/book';
import { NO_PRICE, withTerms, type OrderTerms, type Side } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { distanceFrom } from '../safeguards/price-ranges.js';

/** With no trail given, a trailing stop keeps the distance that it has from the reference price. */
export function deriveTrail({ referencePrice }: Instrument, terms: OrderTerms): OrderTerms {
  const amount = Math.abs(referencePrice - terms.stopPrice);
  return withTerms(terms, { trail: { relative: false, amount }, trailIsDerived: true });
}

/** The trailing stops that have seen the same best price, smallest trail first. */
class Group {
  readonly trails = new Ladder<Ticket<Trailer>>('lowest-first');
  readonly byMark = new Ticket<Group>(this, NO_PRICE);
  readonly byStop = new Ticket<Group>(this, NO_PRICE);
  size = 0;
  mark = NO_PRICE;
}

export class Trailer {
  readonly ticket: Ticket<Trailer>;

  constructor(
    readonly order: Order,
    public group: Group,
  ) {
    this.ticket = new Ticket<Trailer>(this, order.terms.trail!.amount);
  }

  /** The best execution price since entry: the highest for a sell stop, the lowest for a buy. */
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
  private readonly byMark: Ladder<Ticket<Group>>;
  /** By the stop price of each group's smallest trail. */
  private readonly byStop: Ladder<Ticket<Group>>;
  /** Those that have seen no execution yet, and so have no mark. */
  private unmarked = new Group();

  constructor(
    private readonly instrument: Instrument,
    private readonly side: Side,
  ) {
    this.byMark = new Ladder(side === 'sell' ? 'lowest-first' : 'highest-first');
    this.byStop = new Ladder(side === 'sell' ? 'highest-first' : 'lowest-first');
  }

  add(order: Order, mark: number): Trailer {
    const trailer = new Trailer(order, mark === NO_PRICE ? this.unmarked : this.groupAt(mark));
    this.join(trailer, trailer.group);
    this.file(trailer.group);
    return trailer;
  }

  remove(trailer: Trailer): void {
    trailer.group.trails.remove(trailer.ticket);
    trailer.group.size--;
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
    const level = this.byStop.best;
    if (!level || this.byStop.isBetter(price, level.price)) return undefined;
    return level.first!.item.trails.best!.first!.item.order;
  }

  /** Makes this price the mark of every stop that has not seen a better one. */
  follow(price: number): void {
    const { byMark } = this;
    if (this.unmarked.size === 0 && !(byMark.best && byMark.isBetter(byMark.best.price, price)))
      return;
    let merged = this.unmarked;
    this.unmarked = new Group();
    while (byMark.best && !byMark.isBetter(price, byMark.best.price)) {
      const passed = byMark.best.first!.item;
      this.unfile(passed);
      merged = passed.size > merged.size ? this.merge(merged, passed) : this.merge(passed, merged);
    }
    merged.mark = price;
    this.file(merged);
  }

  /** To be called when the ticks have changed, since relative trails are rounded to them. */
  refile(): void {
    for (const ticket of [...this.byMark]) this.file(ticket.item);
  }

  private groupAt(mark: number): Group {
    const level = this.byMark.atOrBetter(mark);
    if (level?.price === mark) return level.first!.item;
    const group = new Group();
    group.mark = mark;
    return group;
  }

  private join(trailer: Trailer, group: Group): void {
    trailer.group = group;
    group.trails.add(trailer.ticket);
    group.size++;
  }

  /** The smaller group moves, so a stop moves only when its group at least doubles. */
  private merge(smaller: Group, larger: Group): Group {
    for (const ticket of [...smaller.trails]) {
      smaller.trails.remove(ticket);
      this.join(ticket.item, larger);
    }
    return larger;
  }

  private unfile(group: Group): void {
    if (!group.byMark.level) return;
    this.byMark.remove(group.byMark);
    this.byStop.remove(group.byStop);
  }

  private file(group: Group): void {
    this.unfile(group);
    if (group.size === 0 || group.mark === NO_PRICE) return;
    group.byMark.price = group.mark;
    group.byStop.price = this.trailedPrice(group.trails.best!.first!.item)!;
    this.byMark.add(group.byMark);
    this.byStop.add(group.byStop);
  }
}
