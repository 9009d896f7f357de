import type { MemberCommand } from '@parkett/protocol';
import type { Order } from './order.js';
import { compareText } from './text-order.js';

class Member {
  selfMatchPrevention = true;
  readonly tradeAtCloseUsers = new Set<string>();
  /** Non-persistent orders and quotes by session, so that ending a session searches nothing. */
  readonly transient = new Map<number, Set<Order>>();
}

/** What the market knows of members, across its instruments. */
export class Members {
  private readonly byId = new Map<string, Member>();

  update({ id, selfMatchPrevention, users = [] }: MemberCommand): void {
    const member = this.member(id);
    member.selfMatchPrevention = selfMatchPrevention ?? member.selfMatchPrevention;
    for (const user of users) {
      if (user.tradeAtClose === true) member.tradeAtCloseUsers.add(user.id);
      if (user.tradeAtClose === false) member.tradeAtCloseUsers.delete(user.id);
    }
  }

  /** Commands that bring a new market to the same settings. */
  *settings(): Generator<MemberCommand> {
    for (const id of [...this.byId.keys()].sort(compareText)) {
      const { selfMatchPrevention, tradeAtCloseUsers } = this.member(id);
      if (!selfMatchPrevention) yield { op: 'member', id, selfMatchPrevention };
      for (const user of [...tradeAtCloseUsers].sort(compareText)) {
        yield { op: 'member', id, users: [{ id: user, tradeAtClose: true }] };
      }
    }
  }

  preventsSelfMatch(member: string): boolean {
    return this.byId.get(member)?.selfMatchPrevention ?? true;
  }

  tradesAtClose(member: string, user: string): boolean {
    return this.byId.get(member)?.tradeAtCloseUsers.has(user) ?? false;
  }

  addTransient(order: Order): void {
    const { transient } = this.member(order.holdings.member);
    const orders = transient.get(order.session);
    if (orders) orders.add(order);
    else transient.set(order.session, new Set([order]));
  }

  removeTransient(order: Order): void {
    const { transient } = this.member(order.holdings.member);
    const orders = transient.get(order.session)!;
    orders.delete(order);
    if (orders.size === 0) transient.delete(order.session);
  }

  /** The non-persistent orders and quotes of one session of the member, or of all. */
  transientOrders(member: string, session?: number): Order[] {
    const transient = this.byId.get(member)?.transient;
    if (!transient) return [];
    if (session !== undefined) return [...(transient.get(session) ?? [])];
    return [...transient.values()].flatMap((orders) => [...orders]);
  }

  private member(id: string): Member {
    let member = this.byId.get(id);
    if (!member) this.byId.set(id, (member = new Member()));
    return member;
  }
}
