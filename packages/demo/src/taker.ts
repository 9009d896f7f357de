import type { Side } from '@parkett/schema';
import type { Actor } from './actor.js';
import { anySide, between, happens } from './chance.js';
import { pickByWeight, type Security } from './security.js';

/** The most orders that it leaves in one book. A new one replaces the oldest. */
const RESTING_ORDERS = 12;
const TURN_MS = 300;

export interface Habits {
  /** The side that it takes in auctions, so that it does not meet itself there. */
  bidsTo: Side;
  /** Its orders are small customers', and go to its BEST executor first. */
  retail: boolean;
}

/** Takes what is offered near the fair price, and bids in auctions. */
export class Taker {
  private readonly sent = new Map<string, number>();

  constructor(
    private readonly actor: Actor,
    private readonly securities: Security[],
    private readonly habits: Habits,
  ) {}

  /** It opens with the first instrument, so that this has a trade at once. */
  start(): void {
    const { actor, securities } = this;
    void this.trade(securities[0]!);
    actor.repeat(TURN_MS, TURN_MS, () => this.trade(pickByWeight(securities)));
  }

  private async trade(security: Security): Promise<void> {
    if (security.isShut) return;
    await (security.phase === 'continuous' ? this.take(security) : this.bid(security));
  }

  private take(security: Security): Promise<unknown> {
    const side = anySide();
    const { retail } = this.habits;
    const sweeps = !retail && happens(0.08);
    return this.actor.send({
      op: 'order',
      instrument: security.id,
      id: 'take',
      side,
      quantity: security.quantity(sweeps ? 8 : 0.7),
      price: security.limitFor(side, sweeps ? -12 : -between(3, 6)),
      condition: 'ioc',
      account: 'A',
      ...(retail && security.id === 'ACME' && { best: true }),
    });
  }

  private bid(security: Security): Promise<unknown> {
    const { id: instrument } = security;
    const count = this.sent.get(instrument) ?? 0;
    this.sent.set(instrument, count + 1);
    const id = `call-${count % RESTING_ORDERS}`;
    const side = this.habits.bidsTo;
    const order = {
      side,
      quantity: security.quantity(security.hasProvider ? 1 : 2),
      price: security.limitFor(side, -between(2, 12)),
    };
    return Promise.all([
      count >= RESTING_ORDERS && this.actor.send({ op: 'cancel', instrument, id }),
      this.actor.send({ op: 'order', instrument, id, ...order, account: 'A', persistent: false }),
    ]);
  }
}
