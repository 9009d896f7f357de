import { MAKER, TAKER, type Resting } from '@parkett/files/recordings';
import { parsePrice, type CommandInput, type Report } from '@parkett/schema';

type Held = Pick<Resting, 'price' | 'open'>;

/** One instrument's recorded orders as they should rest, and as they do after what other members have done. */
export class Mirror {
  /** While no other member has had an order here, the two are the same. */
  hasOthers = false;
  private readonly wanted = new Map<string, Resting>();
  private readonly held = new Map<string, Held>();
  private readonly changed = new Set<string>();

  constructor(readonly instrument: string) {}

  expect(orders: Resting[]): void {
    for (const order of orders) {
      if (order.open > 0) this.wanted.set(order.id, order);
      else this.wanted.delete(order.id);
      if (this.held.has(order.id)) this.changed.add(order.id);
    }
  }

  see(report: Report): void {
    if (report.event === 'trade') {
      for (const party of [report.buy, report.sell])
        if (party) this.note(party.member, party.id, party.remaining);
    } else if (report.event === 'accepted' || report.event === 'modified') {
      this.note(report.member, report.id, report.remaining, report.price);
    } else if (report.event === 'cancelled') {
      this.note(report.member, report.id, 0);
    }
  }

  /** Takes off what the recording has executed, and the replay could not. All commands must be answered. */
  takeExcess(): CommandInput[] {
    const ids = [...this.changed];
    this.changed.clear();
    return ids.flatMap((id): CommandInput[] => {
      const [wanted, held] = [this.wanted.get(id), this.held.get(id)];
      const order = { instrument: this.instrument, member: MAKER, id };
      if (held === undefined) return [];
      if (wanted === undefined || parsePrice(wanted.price) !== parsePrice(held.price))
        return [{ op: 'cancel', ...order }];
      return held.open > wanted.open ? [{ op: 'modify', ...order, remaining: wanted.open }] : [];
    });
  }

  /** For the end: puts back what others have taken, unless it would trade with them. */
  restore(): CommandInput[] {
    return [...this.wanted.values()].flatMap(({ id, side, price, open }): CommandInput[] => {
      const order = { instrument: this.instrument, member: MAKER, id };
      const held = this.held.get(id);
      if (held === undefined)
        return [{ op: 'order', ...order, side, price, quantity: open, condition: 'boc' }];
      return held.open < open ? [{ op: 'modify', ...order, remaining: open }] : [];
    });
  }

  private note(member: string | undefined, id: string, open: number, price?: string | null): void {
    if (member !== MAKER) return void (this.hasOthers ||= member !== TAKER);
    if (open === 0) this.held.delete(id);
    else this.held.set(id, { open, price: price ?? this.held.get(id)?.price ?? '' });
    if (open === 0) this.changed.delete(id);
    else this.changed.add(id);
  }
}
