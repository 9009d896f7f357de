import type { Actor } from './actor.js';
import { anySide, between, happens } from './chance.js';
import { pickByWeight, type Security } from './security.js';

/** The most orders that it leaves in one book. A new one replaces the oldest. */
export const RESTING_ORDERS = 12;

/** Takes what is offered near the fair price, and bids in auctions. */
export class Taker {
  private readonly sent = new Map<string, number>();

  /** @param best Whether its orders are a customer's, which go to its BEST executor first. */
  constructor(
    private readonly actor: Actor,
    private readonly securities: Security[],
    private readonly best = false,
  ) {}

  start(turnMs: number): void {
    this.actor.repeat(0, turnMs, async () => {
      const security = pickByWeight(this.securities);
      if (security.isShut) return;
      await (security.phase === 'continuous' ? this.take(security) : this.bid(security));
    });
  }

  private take(security: Security): Promise<unknown> {
    const side = anySide();
    const sweeps = !this.best && happens(0.05);
    return this.actor.send({
      op: 'order',
      instrument: security.id,
      id: 'take',
      side,
      quantity: security.quantity(sweeps ? 8 : 0.7),
      price: security.limitFor(side, -between(2, sweeps ? 12 : 5)),
      condition: 'ioc',
      account: 'A',
      ...(this.best && { best: true }),
    });
  }

  private bid(security: Security): Promise<unknown> {
    const { id: instrument } = security;
    const count = this.sent.get(instrument) ?? 0;
    this.sent.set(instrument, count + 1);
    const id = `call-${count % RESTING_ORDERS}`;
    const side = anySide();
    const order = {
      side,
      quantity: security.quantity(security.hasProvider ? 1 : 2),
      price: security.limitFor(side, -between(3, 12)),
    };
    return Promise.all([
      count >= RESTING_ORDERS && this.actor.send({ op: 'cancel', instrument, id }),
      this.actor.send({ op: 'order', instrument, id, ...order, account: 'A', persistent: false }),
    ]);
  }
}
