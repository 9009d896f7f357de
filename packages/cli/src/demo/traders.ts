import type { Client } from '@parkett/client';
import type { Report, Side } from '@parkett/protocol';
import type { DemoShare } from './shares.js';

export interface Trader {
  open?(shares: DemoShare[]): Promise<void>;
  act(share: DemoShare): Promise<void>;
}

const ORDERS_PER_SIDE = 8;

function between(least: number, most: number): number {
  return least + Math.floor(Math.random() * (most - least + 1));
}

function anySide(): Side {
  return Math.random() < 0.5 ? 'buy' : 'sell';
}

/** Keeps a few orders on each side of the fair price, and replaces the oldest first. */
export class Maker implements Trader {
  private sent = 0;
  /** The ids of its live orders, oldest first, by side and instrument. */
  private readonly live = new Map<string, Set<string>>();

  constructor(private readonly client: Client) {
    client.on('report', (report) => this.see(report));
  }

  async open(shares: DemoShare[]): Promise<void> {
    await Promise.all(
      shares.flatMap((share) => [this.fill(share, 'buy'), this.fill(share, 'sell')]),
    );
  }

  async act(share: DemoShare): Promise<void> {
    const side = anySide();
    const live = this.liveIn(share.id, side);
    const [oldest] = live;
    if (oldest !== undefined) {
      live.delete(oldest);
      await this.client.cancel({ instrument: share.id, id: oldest });
    }
    await this.fill(share, side);
  }

  private async fill(share: DemoShare, side: Side): Promise<void> {
    const missing = ORDERS_PER_SIDE - this.liveIn(share.id, side).size;
    const orders = Array.from({ length: Math.max(0, missing) }, () =>
      this.client.order({
        instrument: share.id,
        id: `m${++this.sent}`,
        side,
        quantity: between(2, 50) * 10,
        price: share.priceAt(between(1, 12) * (side === 'buy' ? -1 : 1)),
      }),
    );
    await Promise.all(orders);
  }

  private see(report: Report): void {
    if (report.event === 'accepted') this.liveIn(report.instrument, report.side).add(report.id);
    if (report.event === 'cancelled') this.liveIn(report.instrument, report.side).delete(report.id);
    if (report.event !== 'trade') return;
    for (const side of ['buy', 'sell'] as const) {
      const own = report[side];
      if (own?.remaining === 0) this.liveIn(report.instrument, side).delete(own.id);
    }
  }

  private liveIn(instrument: string, side: Side): Set<string> {
    const key = `${side} ${instrument}`;
    if (!this.live.has(key)) this.live.set(key, new Set());
    return this.live.get(key)!;
  }
}

/** Takes what is offered near the fair price, and leaves nothing in the book. */
export class Taker implements Trader {
  private sent = 0;

  constructor(private readonly client: Client) {}

  async act(share: DemoShare): Promise<void> {
    share.wander();
    const side = anySide();
    await this.client.order({
      instrument: share.id,
      id: `t${++this.sent}`,
      side,
      quantity: between(1, 20) * 10,
      price: share.priceAt(between(1, 6) * (side === 'buy' ? 1 : -1)),
      condition: 'ioc',
    });
  }
}
