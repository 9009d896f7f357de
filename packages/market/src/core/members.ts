import { Participants } from '@parkett/access';
import type { Order } from './order.js';

/** What the market knows of members, across its instruments. */
export class Members extends Participants {
  /** Non-persistent orders and quotes by member and session, so that ending one searches nothing. */
  private readonly transient = new Map<string, Map<number, Set<Order>>>();

  tradesAtClose(member: string, user: string): boolean {
    return this.user(member, user).tradeAtClose;
  }

  isBestExecutor(member: string): boolean {
    return [...this.all()].some(({ bestExecutor }) => bestExecutor === member);
  }

  addTransient(order: Order): void {
    const { member } = order.holdings;
    let sessions = this.transient.get(member);
    if (!sessions) this.transient.set(member, (sessions = new Map()));
    const orders = sessions.get(order.session);
    if (orders) orders.add(order);
    else sessions.set(order.session, new Set([order]));
  }

  removeTransient(order: Order): void {
    const sessions = this.transient.get(order.holdings.member)!;
    const orders = sessions.get(order.session)!;
    orders.delete(order);
    if (orders.size === 0) sessions.delete(order.session);
  }

  /** The non-persistent orders and quotes of one session of the member, or of all. */
  transientOrders(member: string, session?: number): Order[] {
    const sessions = this.transient.get(member);
    if (!sessions) return [];
    if (session !== undefined) return [...(sessions.get(session) ?? [])];
    return [...sessions.values()].flatMap((orders) => [...orders]);
  }
}
