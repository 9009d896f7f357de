import { formatPrice, parsePrice, type Phase, type Side } from '@parkett/schema';
import { normal, pick } from './chance.js';
import type { DemoListing } from './listings.js';

/** How long a fair price takes to find its way back home. */
const PULL_SECONDS = 1800;
/** How far from home an earlier run's last price may be, and still be taken up. */
const MAX_CARRIED = 0.1;
/** The share of each move's variance that the whole market has in common. */
const COMMON = 0.3;

/** An instrument as the simulated members see it. Its prices are in ticks, and are only opinions. */
export class Security {
  readonly id: string;
  readonly model: string;
  phase: Phase = 'closed';
  fair: number;
  private home: number;
  private readonly tick: number;

  constructor(
    readonly listing: DemoListing,
    private readonly underlying?: Security,
  ) {
    const { id, model = 'continuous', tick, referencePrice } = listing.definition;
    this.id = id;
    this.model = model;
    this.tick = parsePrice(tick)!;
    this.fair = this.home = this.ticksOf(referencePrice);
  }

  get hasProvider(): boolean {
    return this.listing.definition.provider !== undefined;
  }

  /** The demo leaves alone what the operator has stopped. */
  get isShut(): boolean {
    return ['halted', 'suspended', 'closed', 'post-trading'].includes(this.phase);
  }

  goOnFrom(lastPrice: string | null): void {
    const last = lastPrice === null ? this.home : this.ticksOf(lastPrice);
    if (Math.abs(last / this.home - 1) <= MAX_CARRIED) this.fair = last;
  }

  /** A random walk that is drawn back home. `market` is the draw that all instruments share. */
  wander(seconds: number, market: number): void {
    const { follows, volatility } = this.listing;
    if (follows && this.underlying) {
      const price = (Number(this.underlying.priceAt(0)) - follows.strike) * follows.ratio;
      this.fair = price / Number(this.listing.definition.tick);
      return;
    }
    const draw = Math.sqrt(COMMON) * market + Math.sqrt(1 - COMMON) * normal();
    this.fair += ((this.home - this.fair) * seconds) / PULL_SECONDS;
    this.fair += volatility * Math.sqrt(seconds) * draw;
  }

  /** News moves the price at once, towards the one that it was listed at. */
  jump(share: number): void {
    const listed = this.ticksOf(this.listing.definition.referencePrice);
    const move = listed * share * (this.fair > listed ? -1 : 1);
    this.fair += move;
    this.home = this.fair;
  }

  ticksOf(price: string): number {
    return parsePrice(price)! / this.tick;
  }

  /** The price that lies so many ticks above the fair one. */
  priceAt(ticks: number): string {
    return formatPrice(Math.max(Math.round(this.fair + ticks), 1) * this.tick);
  }

  /** The limit so many ticks behind the fair price; a negative number crosses it. */
  limitFor(side: Side, ticks: number): string {
    return this.priceAt(side === 'buy' ? -ticks : ticks);
  }

  /** Mostly near `times` the typical quantity, and now and then far above it. */
  quantity(times = 1): number {
    const { size, definition } = this.listing;
    const lot = definition.lot ?? 1;
    return Math.ceil((size * times * Math.exp(0.7 * normal())) / lot) * lot;
  }
}

export function pickByWeight(securities: Security[]): Security {
  return pick(securities.flatMap((one) => Array<Security>(one.listing.weight).fill(one)));
}
