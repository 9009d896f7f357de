import { formatPrice, parsePrice } from '@parkett/protocol';

export interface ShareDefinition {
  id: string;
  name: string;
  tick: string;
  referencePrice: string;
}

export const DEMO_SHARES: ShareDefinition[] = [
  { id: 'ACME', name: 'Acme (demo)', tick: '0.01', referencePrice: '100' },
  { id: 'BIRKE', name: 'Birke (demo)', tick: '0.005', referencePrice: '24.5' },
  { id: 'EICHE', name: 'Eiche (demo)', tick: '0.05', referencePrice: '310' },
  { id: 'ULME', name: 'Ulme (demo)', tick: '0.002', referencePrice: '8.4' },
];

/** How far the fair price may wander from where it started. */
const MAX_DRIFT_TICKS = 50;

/** What the simulated members believe a share is worth: a random walk that is drawn back home. */
export class DemoShare {
  readonly id: string;
  private readonly tick: number;
  private readonly homeTicks: number;
  private driftTicks: number;

  constructor({ id, tick, referencePrice }: ShareDefinition, lastPrice: string | null) {
    this.id = id;
    this.tick = parsePrice(tick)!;
    this.homeTicks = parsePrice(referencePrice)! / this.tick;
    const drift = Math.round(parsePrice(lastPrice ?? referencePrice)! / this.tick) - this.homeTicks;
    this.driftTicks = Math.abs(drift) <= MAX_DRIFT_TICKS ? drift : 0;
  }

  wander(): void {
    const chanceOfRise = 0.5 - this.driftTicks / (2 * MAX_DRIFT_TICKS);
    this.driftTicks += Math.random() < chanceOfRise ? 1 : -1;
  }

  /** The price that lies so many ticks above the fair one. */
  priceAt(ticks: number): string {
    return formatPrice((this.homeTicks + this.driftTicks + ticks) * this.tick);
  }
}
