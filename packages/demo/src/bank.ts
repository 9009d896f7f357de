import type { PublicBook, PublicBookEntry } from '@parkett/schema';
import type { Actor } from './actor.js';
import { between } from './chance.js';
import type { Security } from './security.js';

const HALF_SPREAD_TICKS = 3;
/** In typical orders. */
const QUOTE_SIZE = 20;
const TURN_MS = 2000;
const BEST_TURN_MS = 30_000;

/** Quotes as issuer and as specialist, and executes the broker's BEST orders. */
export class Bank {
  constructor(
    private readonly actor: Actor,
    private readonly securities: Security[],
  ) {}

  start(): void {
    const { actor, securities } = this;
    for (const security of securities.filter(({ hasProvider }) => hasProvider)) {
      actor.repeat(0, TURN_MS, async () => {
        if (security.isShut) return;
        if (security.model === 'specialist') await this.makePrice(security);
        await this.quote(security, security.phase === 'call' ? 'matching' : 'standard');
      });
    }
    actor.client.on('report', (report) => {
      if (report.event !== 'matching-quote-request') return;
      const security = securities.find(({ id }) => id === report.instrument);
      if (security) actor.after(between(300, 900), () => this.quote(security, 'matching', 10));
    });
    const side = { size: 200, reserve: 100_000 };
    actor.repeat(0, BEST_TURN_MS, () =>
      actor.send({
        op: 'best-quote',
        instrument: 'ACME',
        id: 'best',
        bid: { offset: '0.001', ...side },
        ask: { offset: '-0.001', ...side },
      }),
    );
  }

  private quote(security: Security, kind: 'standard' | 'matching', times = 1): Promise<unknown> {
    const quantity = security.listing.size * QUOTE_SIZE * times;
    return this.actor.send({
      op: 'quote',
      instrument: security.id,
      id: 'quote',
      kind,
      bid: { price: security.limitFor('buy', HALF_SPREAD_TICKS), quantity },
      ask: { price: security.limitFor('sell', HALF_SPREAD_TICKS), quantity },
    });
  }

  /** Only a specialist's freeze leads to a price, so it looks for orders that could execute. */
  private async makePrice(security: Security): Promise<void> {
    const { actor } = this;
    const { id: instrument } = security;
    const book = await actor.send({ op: 'book', instrument, depth: 5 });
    if (book?.event !== 'book' || !this.couldExecute(security, book)) return;
    await actor.send({ op: 'freeze', instrument });
    await actor.pause(between(300, 900));
    await this.quote(security, 'matching');
    // The fair price may have moved away, and a quote that makes no price may leave the book frozen.
    if (security.phase === 'freeze') await actor.send({ op: 'unfreeze', instrument });
  }

  private couldExecute(security: Security, { bids, asks }: PublicBook): boolean {
    const bestOf = (orders: PublicBookEntry[], sign: number): number => {
      const best = orders.find(({ member }) => member !== this.actor.name);
      if (!best) return -sign * Infinity;
      return best.price === null ? sign * Infinity : security.ticksOf(best.price);
    };
    const fair = Math.round(security.fair);
    const bid = Math.max(bestOf(bids, 1), fair - HALF_SPREAD_TICKS);
    return bid >= Math.min(bestOf(asks, -1), fair + HALF_SPREAD_TICKS);
  }
}
